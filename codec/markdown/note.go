package markdown

import (
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// note is the value of [schema.MarkdownNote]: what Markdown said of a node that the vocabulary cannot.
// The importer makes one only where the exporter would otherwise write something that renders differently.
type note struct {
	// before and after are the tags and comments beside the node that stand for no node of their own.
	before, after string
	// tag is the node's own, if it has to be written as HTML, with the attributes that no property holds.
	tag string
	// bare says that a line or an image stood in HTML with no paragraph around it.
	bare bool
	// literal says that a text only looks like a URL, a formula, a footnote or an alert.
	literal bool
	// apart keeps a text, or a check item's list, from becoming one with the one before it.
	apart bool

	// footnote says that a block is part of the footnote that it starts or follows.
	footnote bool
	// spacing is loose or tight.
	spacing string
	// info is what follows the language after a fence.
	info        string
	frontMatter bool
	// hardBreak says that one ends the first line of an alert, which is the quote.
	hardBreak bool

	// A list that has tasks is cut into siblings, since a check item stands outside any list. level is how many items
	// are around a block, goesOn says that a list's last item has such blocks, and joins that the list before goes on.
	level         int
	goesOn, joins bool
	// number is that of a check item in a numbered list.
	number string
}

// The spacings of a list.
const (
	loose = "loose"
	tight = "tight"
)

func (n *note) texts() map[string]*string {
	return map[string]*string{"before": &n.before, "after": &n.after, "tag": &n.tag, "spacing": &n.spacing, "info": &n.info, "number": &n.number}
}

func (n *note) flags() map[string]*bool {
	return map[string]*bool{
		"bare": &n.bare, "literal": &n.literal, "apart": &n.apart, "footnote": &n.footnote, "frontMatter": &n.frontMatter,
		"goesOn": &n.goesOn, "joins": &n.joins, "hardBreak": &n.hardBreak,
	}
}

func noteOf(n *model.Node) note {
	if fields := n.Prop(schema.MarkdownNote).Fields(); fields.Len() > 0 {
		return readNote(fields)
	}
	return note{}
}

func readNote(fields model.Props) (n note) {
	for name, text := range n.texts() {
		*text = fields.Get(name).Text()
	}
	for name, flag := range n.flags() {
		*flag = fields.Get(name).Truthy()
	}
	n.level = int(min(max(fields.Get("level").Int(), 0), schema.MaxIndent))
	return n
}

func (n *note) value() model.Value {
	var fields model.Props
	for name, text := range n.texts() {
		if *text != "" {
			fields = fields.With(name, model.String(*text))
		}
	}
	for name, flag := range n.flags() {
		if *flag {
			fields = fields.With(name, model.Bool(true))
		}
	}
	if n.level > 0 {
		fields = fields.With("level", model.Int(int64(n.level)))
	}
	return model.Object(fields)
}

func countNotes(n *model.Node) (count int) {
	if n.Props().Has(schema.MarkdownNote) {
		count++
	}
	for _, child := range n.Children() {
		count += countNotes(child)
	}
	return count
}
