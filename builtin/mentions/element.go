package mentions

import (
	"cmp"
	"fmt"
	"iter"
	"strings"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// Type is the type of a mention element. Its properties are "character", which is the label,
// "id" if it has one, and "trigger" unless that is "@".
const Type = "mention"

// Mention is what a mention element holds.
type Mention struct {
	// Trigger defaults to "@".
	Trigger   string
	Label, ID string
}

// String returns the mention as it is shown, such as "@Ada Lovelace".
func (m Mention) String() string { return cmp.Or(m.Trigger, defaultTrigger) + m.Label }

// All yields the mentions at and below a node, in order, with their paths from it. It needs no editor.
func All(root *model.Node) iter.Seq2[model.Path, Mention] {
	return func(yield func(model.Path, Mention) bool) {
		for entry := range root.Elements() {
			if entry.Node.Type() == Type && !yield(entry.Path, read(entry.Node)) {
				return
			}
		}
	}
}

// read also understands other Slate apps, which keep the label in "value" or in the text, and number their ids.
func read(n *model.Node) Mention {
	m := Mention{
		Trigger: cmp.Or(n.Prop("trigger").Text(), defaultTrigger),
		Label:   cmp.Or(n.Prop("character").Text(), n.Prop("value").Text()),
		ID:      n.Prop("id").Text(),
	}
	if m.Label == "" {
		m.Label = strings.TrimPrefix(n.Text(), m.Trigger)
	}
	if id := n.Prop("id"); id.Kind() == model.KindNumber {
		m.ID = id.String()
	}
	return m
}

func (m Mention) element(marks model.Props) *model.Node {
	props := model.Prop("character", m.Label)
	if m.ID != "" {
		props = props.With("id", model.String(m.ID))
	}
	if m.Trigger != "" && m.Trigger != defaultTrigger {
		props = props.With("trigger", model.String(m.Trigger))
	}
	return model.Element(Type, model.Text("", marks)).With(props)
}

// Insert puts a mention in place of the selection, or else at the document's end, and the caret after it.
// It is one undo step.
func Insert(ed *editor.Editor, m Mention) error { return insertAt(ed, nil, m) }

func insertAt(ed *editor.Editor, at model.Location, m Mention) error {
	if m.Label == "" {
		return fmt.Errorf("%w mention: it has no label", ErrInvalid)
	}
	// The text after the mention holds the caret, and carries the marks on to what is typed next.
	marks := ed.Marks()
	nodes := []*model.Node{m.element(marks), model.Text("", marks)}
	if void, inVoid := ed.Void(at); inVoid {
		if at = void.Path.Next(); !ed.IsInline(void.Node) {
			nodes = []*model.Node{model.Element("paragraph", nodes...)}
		}
	}
	return history.WithoutMerging(ed, func() error {
		return ed.InsertNodes(nodes, editor.InsertNodesOptions{At: at, Select: editor.SelectAlways})
	})
}

var markTags = [...]struct{ mark, tag string }{
	{"code", "code"}, {"strikethrough", "s"}, {"underline", "u"}, {"italic", "em"}, {"bold", "strong"},
}

func render(_ *editor.Editor, el ext.Element) *view.Node {
	if el.Node.Type() != Type {
		return nil
	}
	m := read(el.Node)
	content := view.Text(m.String())
	for _, known := range markTags {
		if el.Node.Child(0).Prop(known.mark).Truthy() {
			content = view.El(known.tag, content)
		}
	}
	parts := []view.Part{view.Class("shale-mention"), view.Attr("data-mention", m.Label), content}
	if m.Trigger != defaultTrigger {
		parts = append(parts, view.Attr("data-trigger", m.Trigger))
	}
	if m.ID != "" {
		parts = append(parts, view.Attr("data-id", m.ID))
	}
	return view.El("span", parts...)
}

// copyLabels spells mentions out in the plain text of a copy, where a void element would leave a gap.
func copyLabels(ed *editor.Editor, data *view.Data, next func(*view.Data) error) error {
	if err := next(data); err != nil || data.Get(view.SlateFragment) == "" {
		return err
	}
	fragment := model.Document(ed.GetFragment()...)
	for range All(fragment) {
		data.Set(view.PlainText, spell(ed, fragment))
		break
	}
	return nil
}

func spell(ed *editor.Editor, n *model.Node) string {
	switch {
	case n.IsText():
		return n.Text()
	case n.Type() == Type:
		return read(n).String()
	}
	var b strings.Builder
	for i, child := range n.Children() {
		if i > 0 && ed.IsBlock(child) {
			b.WriteByte('\n')
		}
		b.WriteString(spell(ed, child))
	}
	return b.String()
}
