package schema

import (
	"slices"

	"github.com/shale-editor/shale/internal/schemalink"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// linked lets Shale's own packages reach a schema's inner part, without exporting it.
type linked = schemalink.Mark //nolint:unused // it is embedded in Schema

// inner is a schema as [schemalink.Inner], which documents its methods.
type inner struct{ *Schema }

func init() {
	schemalink.Of = func(s schemalink.Schema) schemalink.Inner { return inner{s.(*Schema)} }
}

func (s inner) Repair(ed schemalink.Editor, entry model.Entry, changed schemalink.Changed, line *model.Node) error {
	j := judge{Schema: s.Schema, editor: ed, line: line.Type()}
	if j.isSoundIn(entry.Node, changed) {
		return nil
	}
	t := &editorTree{Editor: ed}
	(&mender{judge: j, tree: t, lineBlock: line.WithChildren()}).mend(entry.Path)
	return t.err
}

func (s inner) Soundness(ed schemalink.Editor, line *model.Node) func(*model.Node) bool {
	return (&judge{Schema: s.Schema, editor: ed, line: line.Type()}).isSound
}

func (s inner) Call(name, function string, call func()) bool { return s.call(name, function, call) }

func (s inner) AddShared(n *model.Node, look *view.Node) *view.Node { return s.addSharedLook(n, look) }

func (s inner) WithoutRivals(marks model.Props, name string) model.Props {
	return s.withoutRivals(marks, name)
}

// isID tells a property that a split takes away from one that it gives a default, or a flag, which is state.
func isID(p Prop) bool {
	return p.ResetOnSplit && p.Type != Bool && p.Default.Kind() == model.KindAbsent
}

func (s inner) IDs(typ string) (names []string) {
	for _, p := range s.Props(typ) {
		if isID(p) {
			names = append(names, p.Name)
		}
	}
	return names
}

func (s inner) HasIDs() bool {
	if s.Schema == nil {
		return false
	}
	for _, props := range s.sharedOn {
		if slices.ContainsFunc(props, isID) {
			return true
		}
	}
	return slices.ContainsFunc(s.elements, func(el *element) bool { return slices.ContainsFunc(el.props, isID) })
}
