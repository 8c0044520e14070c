package notation

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/shale-editor/shale/model"
)

// Format writes a document, or any node, and a selection, which may be nil.
func Format(n *model.Node, selection *model.Range) string {
	w := &writer{selection: selection}
	if n.IsDocument() {
		w.children(n, model.Path{})
	} else {
		w.node(n, model.Path{}, false)
	}
	if selection != nil && (n.CheckPoint(selection.Anchor) != nil || n.CheckPoint(selection.Focus) != nil) {
		w.WriteString(" (selection outside the text: " + selection.String() + ")")
	}
	return w.String()
}

// Selected returns a selection as Format takes it.
func Selected(selection model.Range, ok bool) *model.Range {
	if !ok {
		return nil
	}
	return &selection
}

type writer struct {
	strings.Builder
	selection *model.Range
}

func (w *writer) children(n *model.Node, path model.Path) {
	for i, child := range n.Children() {
		previous, next := n.Child(i-1), n.Child(i+1)
		// Without a tag, these would be lost in the text beside them.
		hidden := previous.IsText() && previous.Props().Len() == 0 ||
			child.IsText() && child.Text() == "" && (previous.IsText() || next.IsText())
		w.node(child, path.Child(i), hidden)
	}
}

func (w *writer) node(n *model.Node, path model.Path, tagged bool) {
	if n.IsText() {
		w.marked(n, path, tagged)
		return
	}
	tag, props := n.Type(), n.Props().Without("type")
	if meant, isMark := meaning(tag, props); isMark || !isName(tag) || !meant.Equal(n.Props()) {
		tag, props = "element", n.Props()
	} else if tag == "paragraph" {
		tag = "p"
	}
	content := &writer{selection: w.selection}
	content.children(n, path)
	w.open(tag, props)
	if content.Len() == 0 {
		w.WriteString("/>")
		return
	}
	w.WriteString(">" + content.String() + "</" + tag + ">")
}

func isName(s string) bool { return s != "" && namePattern.FindString(s) == s }

func (w *writer) open(tag string, props model.Props) {
	w.WriteString("<" + tag)
	for key, value := range props.All() {
		if !isName(key) {
			key = model.String(key).String()
		}
		w.WriteString(" " + key)
		if !value.Equal(model.Bool(true)) {
			w.WriteString("=" + value.String())
		}
	}
}

func (w *writer) marked(n *model.Node, path model.Path, tagged bool) {
	marks, closing := n.Props(), ""
	for _, short := range markTags {
		if marks.Get(short.mark).Equal(model.Bool(true)) {
			w.WriteString("<" + short.tag + ">")
			marks, closing = marks.Without(short.mark), "</"+short.tag+">"+closing
		}
	}
	if marks.Len() > 0 || tagged && closing == "" {
		w.open("text", marks)
		w.WriteString(">")
		closing = "</text>" + closing
	}
	offset := 0
	for _, r := range n.Text() {
		w.point(model.Point{Path: path, Offset: offset})
		w.character(r)
		offset += utf16.RuneLen(r)
	}
	w.point(model.Point{Path: path, Offset: offset})
	w.WriteString(closing)
}

func (w *writer) point(p model.Point) {
	if w.selection == nil {
		return
	}
	switch anchor, focus := w.selection.Anchor.Equal(p), w.selection.Focus.Equal(p); {
	case anchor && focus:
		w.WriteByte('|')
	case anchor:
		w.WriteByte('[')
	case focus:
		w.WriteByte(']')
	}
}

func (w *writer) character(r rune) {
	const joiner = '\u200d' // it shows, as the emoji that it joins
	switch {
	case strings.ContainsRune(`<|[]\`, r):
		w.WriteString(`\` + string(r))
	case unicode.IsPrint(r) || r == joiner:
		w.WriteRune(r)
	default:
		w.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
	}
}
