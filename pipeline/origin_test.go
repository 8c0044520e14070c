package pipeline_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/view"
)

func second[T any](_ T, err error) error { return err }

func TestAChangeSaysWhereItCameFrom(t *testing.T) {
	type pipe = pipeline.Pipeline
	text, start := view.NewData(view.PlainText, "x"), model.Point{Path: model.Path{0, 0}}
	input := func(typ string) func(*pipe) error {
		return func(p *pipe) error { return second(p.BeforeInput(view.InputEvent{Type: typ, Text: "x"})) }
	}
	key := func(hotkey string) func(*pipe) error {
		return func(p *pipe) error {
			ev, err := view.ParseHotkey(hotkey, false)
			return errors.Join(err, second(p.KeyDown(ev)))
		}
	}
	insert := func(p *pipe) error { return p.Editor().InsertText("x") }
	for i, c := range []struct {
		want editor.Origin
		do   func(*pipe) error
	}{
		{editor.FromTyping, input("insertText")},
		{editor.FromTyping, input("deleteContentBackward")},
		{editor.FromTyping, key("Enter")},
		{editor.FromTyping, key("Backspace")},
		{editor.FromComposition, func(p *pipe) error { return second(p.CompositionEnd(view.CompositionEvent{Text: "語"})) }},
		{editor.FromPaste, func(p *pipe) error { return second(p.Paste(view.ClipboardEvent{Data: text})) }},
		{editor.FromPaste, func(p *pipe) error {
			return second(p.BeforeInput(view.InputEvent{Type: "insertFromPaste", Data: text}))
		}},
		{editor.FromDrop, func(p *pipe) error { return second(p.Drop(view.DragEvent{Data: text, At: &start})) }},
		{editor.FromCommand, insert},
		{editor.FromUndo, key("Mod+z")},
		{editor.FromUndo, input("historyUndo")},
		{editor.FromRedo, key("Mod+Shift+z")},
		{editor.FromUnsaved, func(p *pipe) error {
			return history.WithoutSaving(p.Editor(), func() error { return input("insertText")(p) })
		}},
		{editor.FromUnsaved, func(p *pipe) error { return p.Revise(exttest.Doc(`new`)) }},
	} {
		t.Run(fmt.Sprint(i, c.want), func(t *testing.T) {
			var during, hook, host editor.Origin
			spy := ext.Extension{Name: "spy",
				Apply: func(ed *editor.Editor, op model.Operation, next func(model.Operation) error) error {
					if op.Type != model.SetSelection {
						during = ed.Origin()
					}
					return next(op)
				},
				AfterChange: func(_ *editor.Editor, change editor.Change) { hook = change.Origin },
			}
			opts := pipeline.Options{OnChange: func(change editor.Change) { host = change.Origin }}
			h := exttest.NewWith(t, opts, `|`, history.New(history.Options{}), spy).Type("ab").Paste("c").Undo()
			during, hook, host = 99, 99, 99
			require.NoError(t, c.do(h.Pipeline))
			assert.Equal(t, []editor.Origin{c.want, c.want, c.want}, []editor.Origin{during, hook, host})
		})
	}
}

func TestLoadingAndRepairsHaveOriginsOfTheirOwn(t *testing.T) {
	var seen []string
	spy := ext.Extension{Name: "spy", AfterChange: func(_ *editor.Editor, change editor.Change) {
		seen = []string{change.Origin.String()}
		for _, cause := range change.Causes {
			seen = append(seen, fmt.Sprint(cause.Origin, " ", cause.Reaction))
		}
	}}
	tagging := ext.Extension{Name: "tagging", NormalizeNode: func(ed *editor.Editor, entry model.Entry, next func(model.Entry) error) error {
		if len(entry.Path) != 1 || entry.Node.Prop("tag").Text() == entry.Node.Text() {
			return next(entry)
		}
		return ed.SetNodes(model.Prop("tag", entry.Node.Text()), editor.SetOptions{At: entry.Path})
	}}
	h := exttest.New(t, `a`, spy)
	require.NoError(t, h.Pipeline.SetValue(exttest.Doc(`b`)))
	assert.Equal(t, "load", seen[0])
	h.Update(spy, tagging).Do((*editor.Editor).Normalize)
	assert.Equal(t, []string{"repair", "repair true"}, seen)
	h.Select(`<p tag="b">b|</p>`).Type("c")
	assert.Equal(t, []string{"typing", "typing false", "repair true"}, seen)
}

func TestMetadataRidesOnOneAction(t *testing.T) {
	author := editor.NewMeta[string]()
	var seen []string
	opts := pipeline.Options{OnChange: func(change editor.Change) {
		name, ok := author.Of(change)
		seen = append(seen, fmt.Sprint(name, " ", ok))
	}}
	h := exttest.NewWith(t, opts, `|`)
	seen = nil
	signed := func(outcome error) error {
		return h.Editor.Do(func() error {
			author.Set(h.Editor, "Ada")
			name, _ := author.Get(h.Editor)
			return errors.Join(h.Editor.InsertText(name), outcome)
		})
	}
	require.NoError(t, signed(nil))
	require.Error(t, signed(assert.AnError))
	author.Set(h.Editor, "outside an action")
	h.Type("!").Want(`Ada!|`)
	assert.Equal(t, []string{"Ada true", " false"}, seen)
}

func TestAFilterRefusesOrTrimsOnlyTheUsersEdits(t *testing.T) {
	filter := ext.Extension{Name: "filter", Filter: func(ed *editor.Editor, change editor.Change, next func(editor.Change) error) error {
		switch excess := len(change.Value.Text()) - 3; {
		case excess > 0 && change.Origin == editor.FromPaste:
			return ed.Delete(editor.DeleteOptions{Distance: excess, Reverse: true})
		case excess > 0:
			return editor.ErrRefused
		}
		return next(change)
	}}
	var reported []error
	h := exttest.NewWith(t, pipeline.Options{OnError: func(err error) { reported = append(reported, err) }}, `a|`, history.New(history.Options{}), filter)
	h.Paste("bcde").Want(`abc|`).Type("x").Want(`abc|`).Undo().Want(`a|`).Redo().Want(`abc|`)
	require.ErrorIs(t, h.Editor.InsertText("x"), editor.ErrRefused)
	require.NoError(t, history.WithoutSaving(h.Editor, func() error { return h.Editor.InsertText("de") }))
	h.Press("Left").Want(`abcd|e`)
	assert.Empty(t, reported)
}

func TestAfterChangeHearsOnceAndCannotEdit(t *testing.T) {
	swallowing := ext.Extension{Name: "swallowing", OnChange: func(ed *editor.Editor, change editor.Change, _ func(editor.Change) error) error {
		if change.Value.Text() == "a" {
			return ed.InsertText("b")
		}
		return nil
	}}
	var heard []string
	h := exttest.New(t, `|`, swallowing, ext.Extension{Name: "last", AfterChange: func(ed *editor.Editor, change editor.Change) {
		if heard = append(heard, change.Value.Text()); change.Value.Text() == "abc" {
			assert.ErrorIs(t, ed.InsertText("d"), editor.ErrEnded)
		}
	}})
	heard = nil
	h.Type("a")
	assert.Equal(t, []string{"ab"}, heard)
	h.Type("c").Want(`abc|`)
}
