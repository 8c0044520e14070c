package plaintext

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/schema/grid"
)

// Export writes the text of a document, or of any node of one. List items get their bullets, numbers and
// boxes. A mention reads "@name", and an image, video or attachment gives its name or else its URL.
// An inline image gives its alt text. A table's rows are lines of tab-separated cells. Superscript and subscript
// become Unicode's raised and lowered digits, or else get a "^" or a "_" and a warning. Other formatting is left
// out without a warning.
func Export(doc *model.Node, opts codec.Options) (string, []codec.Warning) {
	job := convert.New(opts)
	w := writer{Job: job, spellings: job.TextSpellings()}
	return w.setApart(w.content(w.Prepare(doc), convert.Form{})) + "\n", w.Warnings
}

type writer struct {
	*convert.Job
	spellings *convert.Spellings

	// table is the layout of the one whose row is being written, or nil.
	table                  *grid.Grid
	row                    int
	keepsColumns, isInCell bool
}

func (w writer) content(parent *model.Node, form convert.Form) (all convert.Layout) {
	switch {
	case w.table != nil:
		return w.fields(parent)
	case isTable(parent) && !w.isInCell:
		return w.rows(parent)
	}
	next := 0
	for i, n := range parent.Children() {
		if i < next {
			continue
		}
		if i > 0 && convert.HoldsBlocks(parent) {
			all.Add(convert.Plain("\n"))
		}
		bullet := "- "
		if form.Tag == "ol" {
			bullet = strconv.Itoa(form.Start+i) + ". "
		}
		w.Enter(i)
		if s := w.scriptOf(n); s != nil {
			var text string
			text, next = w.scripted(parent, i, s)
			all.Add(convert.Plain(text))
		} else if out := w.node(n, bullet); !out.IsZero() {
			all.Add(out)
		}
		w.Leave()
	}
	return all
}

// node is given the bullet that it has if it is a list's item.
func (w writer) node(n *model.Node, bullet string) (out convert.Layout) {
	if n.IsText() {
		return convert.Plain(w.text(n))
	}
	el, form := w.Known.Element(n.Type()), w.FormOf(n)
	for rule := range w.TypeRules(n.Type()) {
		if rule.ToText != nil {
			return convert.Plain(rule.ToText(n, w.setApart(w.content(n, form))))
		}
	}
	if el != nil {
		if text, ok := w.Written(n, "ToText", el.ToText, func() string { return w.setApart(w.content(n, form)) }); ok {
			return convert.Plain(text)
		}
	}
	if sign := w.spellings.Of(n); sign != nil {
		return spelt(sign, w.content(n, form))
	}
	substitute := func(parent *model.Node) {
		w.table = nil // what stands in for a row has no columns
		out = w.content(parent, convert.Form{})
	}
	if n.Type() == schema.InlineImageType && form.Tag == "img" {
		form.URL = "" // it would run into the words around it
	} else if !hasOwnSyntax(form) && w.Substitute(n, substitute) {
		return out
	}
	if out = written(form, bullet, w.content(n, form)); out.IsZero() && el == nil {
		w.WarnUnknown(n)
	} else if out.IsZero() && el.Void {
		w.Warn("plain text has no %s, so it was left out", n.Type())
	}
	return out
}

func hasOwnSyntax(form convert.Form) bool {
	return form.Exact && (form.Tag == "hr" || form.Tag == "li" || form.Tag == convert.CheckBox)
}

// written gives content what plain text can show of its form.
func written(form convert.Form, bullet string, content convert.Layout) convert.Layout {
	switch form.Tag {
	case "hr":
		return convert.Plain("---")
	case "img":
		if strings.HasPrefix(form.URL, "data:") {
			return convert.Plain(form.Alt)
		}
		return convert.Plain(cmp.Or(form.Alt, form.URL))
	case convert.CheckBox:
		if bullet = "[ ] "; form.Checked {
			bullet = "[x] "
		}
	case "li", convert.LoneItem:
	default:
		return content
	}
	bullet = strings.Repeat("  ", form.Indent) + bullet
	return convert.Hang(bullet, strings.Repeat(" ", len(bullet)), content)
}

func spelt(sign *convert.Sign, content convert.Layout) (out convert.Layout) {
	if sign.Element.Inline {
		out.Add(convert.Plain(beforeSign))
	}
	switch {
	case sign.IsVoid():
		out.Add(convert.Plain(sign.Text))
	case sign.IsFence() && !sign.Element.Inline:
		out.Add(convert.Plain(sign.Text+"\n"), content, convert.Plain("\n"+sign.Close))
	default:
		out.Add(convert.Plain(sign.Text), content, convert.Plain(sign.Close))
	}
	if sign.Element.Inline && sign.ClosesInWord("a") {
		out.Add(convert.Plain(afterSign))
	}
	return out
}

func (w writer) text(n *model.Node) string {
	text := strings.ToValidUTF8(n.Text(), "\uFFFD")
	for _, rule := range w.Rules {
		if rule.Mark != "" && rule.ToText != nil && text != "" && n.Prop(rule.Mark).Truthy() {
			text = rule.ToText(n, text)
		}
	}
	return text
}
