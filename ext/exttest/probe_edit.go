package exttest

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/samber/lo"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/internal/segment"
	"github.com/shale-editor/shale/internal/testsupport/notation"
	"github.com/shale-editor/shale/internal/testsupport/script"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// The probes here watch one session.

func failure(fault Fault) func(*checker, script.Script) *Breach {
	return func(c *checker, s script.Script) *Breach {
		for _, err := range c.playOut(s).errs {
			if kind, culprit := classify(err); kind == fault {
				return &Breach{Culprit: culprit, Detail: err.Error()}
			}
		}
		return nil
	}
}

// playOut plays a session, reapplies and closes it.
func (c *checker) playOut(s script.Script) *session {
	e := c.open(s.Start, c.build()).play(s.Steps)
	e.reapply(c.build())
	e.close()
	return e
}

// classify tells what fault an error shows, if any: a hook may refuse an edit with an error of its own.
func classify(err error) (fault Fault, culprit string) {
	if unsettled, ok := errors.AsType[*editor.NormalizeError](err); ok {
		return NeverSettles, strings.Join(lo.Without(unsettled.Rules, "editor"), ", ")
	}
	var hook ext.Hook
	if failed, ok := errors.AsType[*pipeline.HookError](err); ok {
		culprit, hook = failed.Extension, failed.Hook
	}
	_, panicked := errors.AsType[*editor.PanicError](err)
	_, misfit := errors.AsType[*model.OperationError](err)
	misplaced := errors.Is(err, model.ErrPath) || errors.Is(err, model.ErrOffset)
	cannotRefuse := slices.Contains([]ext.Hook{ext.Setup, ext.Teardown, ext.Plugin, ext.RenderElement, ext.WrapElement, ext.RenderLeaf, ext.RenderPlaceholder}, hook)
	switch {
	case errors.Is(err, errFutile), isFailedDeclaration(err):
		return HookFails, culprit
	case (hook == ext.Decorate || hook == ext.Widgets || hook == ext.DecorateElements) && !panicked:
		return BadDecoration, culprit
	case errors.Is(err, editor.ErrRecursion) && hook == ext.NormalizeNode:
		return NeverSettles, culprit
	case panicked, misfit, misplaced, cannotRefuse, errors.Is(err, editor.ErrRecursion):
		return HookFails, culprit
	}
	return "", ""
}

// isFailedDeclaration tells a function of a declaration that failed from a declaration that is refused or misspelt.
func isFailedDeclaration(err error) bool {
	return errors.Is(err, schema.ErrDeclaration) && strings.Contains(err.Error(), schema.ErrDeclaration.Error()+": the ")
}

// badDecoration adds to the pipeline's own check, which lets a decoration part a letter from its accent.
func (c *checker) badDecoration(s script.Script) *Breach {
	var split *Breach
	watch := func(x ext.Extension) ext.Extension {
		if decorate := x.Decorate; decorate != nil {
			x.Decorate = func(ed *editor.Editor, entry model.Entry) []model.Range {
				ranges := decorate(ed, entry)
				for _, r := range ranges {
					if text, ok := splitText(ed.Value(), r); ok && split == nil {
						split = &Breach{Culprit: x.Name, Detail: fmt.Sprintf("the decoration %s has an end inside a character of %+q", r, text)}
					}
				}
				return ranges
			}
		}
		return x
	}
	watched := *c
	watched.with = lo.Map(c.with, func(x ext.Extension, _ int) ext.Extension { return watch(x) })
	watched.builds, watched.variant = []func() ext.Extension{func() ext.Extension { return watch(c.build()) }}, 0
	if refused := failure(BadDecoration)(&watched, s); refused != nil {
		return refused
	}
	return split
}

func splitText(doc *model.Node, r model.Range) (text string, split bool) {
	for _, p := range []model.Point{r.Anchor, r.Focus} {
		text = doc.Get(p.Path).Text()
		if i, err := model.ByteIndex(text, p.Offset); err == nil && !segment.IsBoundary(text, i) {
			return text, true
		}
	}
	return "", false
}

// notUndone undoes the session: with the history in the list, or with none by applying inverse operations as one would.
func (c *checker) notUndone(s script.Script) *Breach {
	e := c.open(s.Start, c.build())
	defer e.close()
	if e.p == nil {
		return nil
	}
	hasHistory, _ := e.p.BeforeInput(undoInput)
	hasHistory = hasHistory && !e.swallowsInput()
	e.changes = nil // what Setup did is not an edit
	e.finishWork()
	for _, step := range s.Steps {
		before := len(e.changes)
		if _ = e.run(step); slices.ContainsFunc(e.changes[before:], startsAfresh) {
			e.changes = nil
		} else if hasHistory && len(e.changes) > before && !e.swallowsInput() {
			if breach := e.undoAndRedo(); breach != nil {
				return breach
			}
		}
	}
	if hasHistory {
		return nil
	}
	return e.invertAll()
}

// startsAfresh is true of a reset to an empty document, as after a message is sent, which is no edit to undo.
func startsAfresh(change editor.Change) bool {
	return len(change.Operations) == 0 && change.Value.Text() == ""
}

// swallowsInput is true where a hook takes every input, as in a locked region. It then takes undo too, and is no history.
func (e *session) swallowsInput() bool {
	handled, _ := e.p.BeforeInput(view.InputEvent{Type: strangeInput})
	return handled
}

func (e *session) restored(how string, want *model.Node, err error) *Breach {
	if err != nil {
		return &Breach{Detail: how + " failed: " + err.Error()}
	}
	if got := e.p.Value(); !e.sameDoc(want, got) {
		return &Breach{Detail: "after " + how + ", the document differs\n" + notation.Diff("want", Markup(want), "got", Markup(got))}
	}
	return nil
}

func (e *session) sameDoc(a, b *model.Node) bool {
	volatile := e.c.opts.Volatile
	return a.Equal(b) || volatile != nil && differ("", sight{{text: Markup(a)}}, "", sight{{text: Markup(b)}}, volatile) == ""
}

// undoAndRedo leaves the grouping to the history: undoing must reach some earlier document, and redoing this one.
func (e *session) undoAndRedo() *Breach {
	const maxUndos = 10 // one action may be several steps
	changes, now := slices.Clip(e.changes), e.p.Value()
	earlier := func(change editor.Change) bool { return e.sameDoc(change.Before, e.p.Value()) }
	undos, first := 0, now
	for reached := false; !reached; {
		before := e.p.Value()
		if _, err := e.p.BeforeInput(undoInput); err != nil {
			return e.restored("undo", nil, err)
		}
		if reached = slices.ContainsFunc(changes, earlier); e.p.Value() != before {
			if undos++; undos == 1 {
				first = e.p.Value()
			}
		}
		if !reached && (e.p.Value() == before || undos == maxUndos) {
			return &Breach{Detail: "after undo, the document differs\n" + notation.Diff("want", Markup(changes[len(changes)-1].Before), "got", Markup(first))}
		}
	}
	for range undos {
		// A history need not have redo.
		if handled, err := e.p.BeforeInput(redoInput); !handled || err != nil {
			return e.restored("redo", e.p.Value(), err)
		}
	}
	return e.restored("undo and redo", now, nil)
}

// invertAll undoes as a history does, so that a Filter is not asked and an Apply hook cannot rewrite what comes back.
func (e *session) invertAll() *Breach {
	ed := e.p.Editor()
	for _, change := range slices.Backward(e.changes) {
		err := ed.DoAs(editor.FromUndo, func() error {
			return ed.WithoutNormalizing(func() error {
				for i, op := range slices.Backward(change.Operations) {
					if op.Type != model.SetSelection {
						_ = ed.Revert(op.Inverse(), change.Causes[i].Version) // an error dooms the action, which returns it
					}
				}
				return nil
			})
		})
		if breach := e.restored("undo", change.Before, err); breach != nil {
			return breach
		}
	}
	return nil
}
