package uploads

import (
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
)

// settle writes into the document what the uploads have come to. It is a repair: no undo step, but a change that
// the host hears of.
func settle(ed *editor.Editor) error {
	return ed.DoAs(editor.FromRepair, func() error {
		return ed.WithoutNormalizing(func() error {
			if err := finishDrafts(ed); err != nil {
				return err
			}
			return writeURLs(ed)
		})
	})
}

func writeURLs(ed *editor.Editor) error {
	s := state.Get(ed)
	for entry := range ed.Value().Walk(model.WalkOptions{}) {
		// A draft needs its key to be finished. Its upload has just ended, and that news is on its way.
		if len(entry.Path) == 0 || isDraft(entry.Node) {
			continue
		}
		op := model.Operation{Type: model.SetNode, Path: entry.Path}
		for name, value := range entry.Node.Props().All() {
			if resolved, ok := mapValue(name, value, func(_, text string) string { return mapKeys(text, s.urlOrKey) }); ok {
				op.Props, op.NewProps = op.Props.With(name, value), op.NewProps.With(name, resolved)
			}
		}
		if op.Props.Len() == 0 {
			continue
		}
		if err := ed.Apply(op); err != nil {
			return err
		}
	}
	return nil
}

// urlOrKey leaves the keys of Options.Initial, which are there to be shown.
func (s *session) urlOrKey(key string) string {
	if j := s.jobs[key]; j != nil && !j.given {
		if u := s.queue.read(j); u.Status == Done {
			return u.URL
		}
	}
	return key
}

func (s *session) isStored(key string) bool { return s.urlOrKey(key) != key }

// bringsBack reports whether a change, such as a redo, a paste or a new value, may have brought what has to be settled.
func (s *session) bringsBack(change editor.Change) bool {
	return change.Origin == editor.FromLoad || slices.ContainsFunc(change.Operations, func(op model.Operation) bool {
		if op.Type != model.InsertNode {
			return holdsKey(op.NewProps, s.isStored) || op.Type == model.SplitNode && holdsKey(op.Props, s.isStored)
		}
		for entry := range op.Node.Walk(model.WalkOptions{}) {
			if j := s.jobs[entry.Node.Prop("url").Text()]; j != nil && isDraft(entry.Node) && j.isMeasured() || holdsKey(entry.Node.Props(), s.isStored) {
				return true
			}
		}
		return false
	})
}
