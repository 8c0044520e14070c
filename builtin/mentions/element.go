package mentions

import (
	"cmp"
	"fmt"
	"iter"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// Type is the type of a mention element. Its properties are "character", which is the label,
// "id" if it has one, and "trigger" unless that is "@".
const Type = schema.MentionType

// Mention is what a mention element holds.
type Mention struct {
	// Trigger defaults to "@".
	Trigger   string
	Label, ID string
}

// String returns the mention as it is shown, such as "@Ada Lovelace".
func (m Mention) String() string { return cmp.Or(m.Trigger, defaultTrigger) + m.Label }

// All yields the mentions at and below a node, in order, with their paths from it. It needs no editor.
// One inside a void element of the standard vocabulary is left out, since no page shows it.
func All(root *model.Node) iter.Seq2[model.Path, Mention] {
	return func(yield func(model.Path, Mention) bool) {
		for entry := range root.Walk(model.WalkOptions{Skip: isVoid}) {
			if entry.Node.Type() == Type && !yield(entry.Path, read(entry.Node)) {
				return
			}
		}
	}
}

func isVoid(entry model.Entry) bool {
	el := schema.Standard().Element(entry.Node.Type())
	return el != nil && el.Void
}

func read(n *model.Node) Mention {
	label, _ := schema.Standard().Element(Type).FromContent(n)
	m := Mention{Trigger: cmp.Or(n.Prop("trigger").Text(), defaultTrigger), Label: label.Get("character").Text(), ID: n.Prop("id").Text()}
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
func Insert(ed *editor.Editor, m Mention) error {
	if m.Label == "" {
		return fmt.Errorf("%w mention: it has no label", ErrInvalid)
	}
	// The text after the mention holds the caret, and carries the marks on to what is typed next.
	marks := ed.Marks()
	nodes := []*model.Node{m.element(marks), model.Text("", marks)}
	var at model.Location
	if void, inVoid := ed.Void(nil); inVoid {
		if at = void.Path.Next(); !ed.IsInline(void.Node) {
			nodes = []*model.Node{ed.EmptyBlock().WithChildren(nodes...)}
		}
	}
	return history.WithoutMerging(ed, func() error {
		return ed.InsertNodes(nodes, editor.InsertNodesOptions{At: at, Select: editor.SelectAlways})
	})
}
