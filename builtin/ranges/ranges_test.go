package ranges_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/mentions"
	"github.com/shale-editor/shale/builtin/ranges"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/internal/testsupport/notation"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

var notes = ranges.NewSet[string]("notes")

func others() []ext.Extension {
	return []ext.Extension{history.New(history.Options{}), mentions.New(mentions.Options{})}
}

func listed() []ext.Extension { return append(others(), notes.Extension(ranges.Options{})) }

func addSelection(id string) func(*editor.Editor) error {
	return func(ed *editor.Editor) error {
		at, ok := ed.Selection()
		if _, taken := notes.Get(ed, id); taken || !ok {
			return nil
		}
		return notes.Add(ed, id, at, "data of "+id)
	}
}

// noted returns an editor with the range "n" over the markup's selection.
func noted(t *testing.T, markup string) *exttest.Harness {
	return exttest.New(t, markup, listed()...).Do(addSelection("n"))
}

// wantNote asserts the document, with the range "n" shown as a selection.
func wantNote(t *testing.T, h *exttest.Harness, markup string) {
	t.Helper()
	r, ok := notes.Get(h.Editor, "n")
	require.True(t, ok)
	assert.Equal(t, markup, notation.Format(h.Editor.Value(), &r.At))
}

func idsOf(ed *editor.Editor, at model.Location) (ids []string) {
	for r := range notes.At(ed, at) {
		ids = append(ids, r.ID)
	}
	return ids
}

func unsaved(edit func(*editor.Editor) error) func(*editor.Editor) error {
	return func(ed *editor.Editor) error { return history.WithoutSaving(ed, func() error { return edit(ed) }) }
}

func deleting(from, to int) func(*editor.Editor) error {
	return func(ed *editor.Editor) error { return ed.Delete(editor.DeleteOptions{At: within(from, to)}) }
}

func inserting(text string, offset int) func(*editor.Editor) error {
	return func(ed *editor.Editor) error {
		return ed.InsertTextAt(text, editor.InsertOptions{At: within(offset, offset)})
	}
}

func moving(from, to int) func(*editor.Editor) error {
	return func(ed *editor.Editor) error {
		return ed.MoveNodes(model.Path{to}, editor.MoveNodesOptions{At: model.Path{from}})
	}
}

func TestAnEditAndItsUndo(t *testing.T) {
	removing := func(ed *editor.Editor) error { return ed.RemoveNodes(editor.RemoveOptions{At: model.Path{1}}) }
	for name, c := range map[string]struct {
		before string
		edit   func(*editor.Editor) error
		after  string
	}{
		"typing at the start":    {"<p>a[bc]d</p>", inserting("x", 1), "<p>ax[bc]d</p>"},
		"typing at the end":      {"<p>a[bc]d</p>", inserting("x", 3), "<p>a[bc]xd</p>"},
		"typing inside":          {"<p>a[bc]d</p>", inserting("x", 2), "<p>a[bxc]d</p>"},
		"typing at a collapsed":  {"<p>a|d</p>", inserting("x", 1), "<p>a|xd</p>"},
		"typing over it":         {"<p>a[bc]d</p>", func(ed *editor.Editor) error { return ed.InsertText("x") }, "<p>a|xd</p>"},
		"deleting an edge":       {"<p>a[bc]d</p>", deleting(0, 2), "<p>[c]d</p>"},
		"deleting around it":     {"<p>ab[c]de</p>", deleting(1, 4), "<p>a|e</p>"},
		"its text in one block":  {"<p>a[b</p><p>c]d</p>", deleting(1, 2), "<p>a</p><p>[c]d</p>"},
		"removing its block":     {"<p>a</p><p>[b]</p><p>c</p>", removing, "<p>a|</p><p>c</p>"},
		"removing its end":       {"<p>[a</p><p>b]c</p>", removing, "<p>[a]</p>"},
		"moving its block":       {"<p>[a]</p><p>b</p>", moving(0, 1), "<p>b</p><p>[a]</p>"},
		"moving past its end":    {"<p>a[b</p><p>c]d</p>", moving(0, 1), "<p>cd</p><p>a[b]</p>"},
		"leaving only a mention": {`<p>[a<mention character="A">]</mention></p>`, deleting(0, 1), `<p><mention character="A">|</mention></p>`},
	} {
		t.Run(name, func(t *testing.T) {
			h := noted(t, c.before).Do(c.edit)
			for range 3 {
				wantNote(t, h, c.after)
				wantNote(t, h.Undo(), c.before)
				h.Redo()
			}
		})
	}
}

func TestAddTrims(t *testing.T) {
	wantNote(t, noted(t, "<p>a]</p><p>b</p><p>[c</p>"), "<p>a</p><p>[b]</p><p>c</p>")
}

func TestUndoAfterUnsavedEdits(t *testing.T) {
	h := noted(t, "<p>a[bcd]e</p>").Do(deleting(2, 3)).Do(unsaved(deleting(1, 3))).Do(unsaved(inserting("xy", 0)))
	wantNote(t, h, "<p>xya|e</p>")
	wantNote(t, h.Undo(), "<p>xya[c]e</p>")
	wantNote(t, h.Redo(), "<p>xya|e</p>")
}

func TestARangeOverTypingThatIsUndone(t *testing.T) {
	h := exttest.New(t, "<p>a|</p>", listed()...).Type("bcd").Select("<p>ab[c]d</p>").Do(addSelection("n"))
	wantNote(t, h.Undo(), "<p>a|</p>")
	wantNote(t, h.Redo(), "<p>ab[c]d</p>")
}

func TestARemovedRangeNeverComesBack(t *testing.T) {
	h := noted(t, "<p>a[bc]d</p>").Do(deleting(1, 3))
	require.NoError(t, notes.Remove(h.Editor, "n"))
	require.NoError(t, notes.Add(h.Editor, "n", within(0, 1), ""))
	wantNote(t, h.Undo(), "<p>[a]bcd</p>")
}

func TestReadingInsideAnAction(t *testing.T) {
	h := noted(t, "<p>a[bc]d</p>")
	heard := 0
	h.Pipeline.Subscribe(func() { heard++ })
	require.Error(t, h.Editor.Do(func() error {
		require.NoError(t, deleting(0, 2)(h.Editor))
		wantNote(t, h, "<p>[c]d</p>")
		require.NoError(t, notes.Update(h.Editor, "n", "other"))
		return errHost
	}))
	r, _ := notes.Get(h.Editor, "n")
	assert.Equal(t, ranges.Range[string]{ID: "n", At: within(1, 3), Data: "data of n"}, r)
	assert.Zero(t, heard)

	require.NoError(t, notes.Update(h.Editor, "n", "other"))
	r, _ = notes.Get(h.Editor, "n")
	assert.Equal(t, "other", r.Data)
	assert.Equal(t, 1, heard)
}

func TestADocumentThatWasNotFollowed(t *testing.T) {
	count := func(h *exttest.Harness) int { return len(slices.Collect(notes.All(h.Editor))) }

	h := noted(t, "<p>a[bc]d</p>").Update(others()...)
	require.Error(t, notes.Add(h.Editor, "m", within(0, 1), ""))
	wantNote(t, h.Update(listed()...).Do(inserting("x", 0)), "<p>xa[bc]d</p>")
	require.NoError(t, h.Editor.Reset(exttest.Doc("xabcd")))
	wantNote(t, h, "<p>xa[bc]d</p>")

	h.Update(others()...).Do(inserting("y", 0))
	assert.Zero(t, count(h))
	assert.Zero(t, count(h.Update(listed()...).Undo()))

	h = noted(t, "<p>a[bc]d</p><p>e</p>")
	require.Contains(t, must(h.Pipeline.Render()).HTML(), "<mark")
	require.NoError(t, h.Pipeline.SetValue(h.Editor.Value().Splice(1, 2)))
	assert.Zero(t, count(h))
	assert.NotContains(t, must(h.Pipeline.Render()).HTML(), "<mark")
}

func TestOverlapsAndSeveralSets(t *testing.T) {
	var seen [][]string
	h := exttest.New(t, "abcd", notes.Extension(ranges.Options{}), Comments.Extension(ranges.Options{Hidden: true}),
		ext.Extension{Name: "onlooker", RenderLeaf: func(_ *editor.Editor, leaf ext.Leaf) *view.Node {
			seen = append(seen, slices.Concat(notes.IDs(leaf), Comments.IDs(leaf)))
			return nil
		}})
	ed := h.Editor
	require.NoError(t, errors.Join(notes.Add(ed, "z", within(0, 2), ""), notes.Add(ed, "y", within(1, 3), ""), Comments.Add(ed, "z", within(3, 4), Note{})))
	h.WantHTML(`<p><mark class="shale-range" data-set="notes" data-ranges="z">a</mark>` +
		`<mark class="shale-range shale-range-overlap" data-set="notes" data-ranges="y z">b</mark>` +
		`<mark class="shale-range" data-set="notes" data-ranges="y">c</mark>d</p>`)
	assert.Equal(t, [][]string{{"z"}, {"y", "z"}, {"y"}, nil}, seen[len(seen)-4:])
	assert.Equal(t, []string{"z", "y"}, idsOf(ed, model.Path{0}))
	assert.Equal(t, []string{"y"}, idsOf(ed, within(3, 4)))
	assert.Empty(t, idsOf(ed, within(4, 4)))
	assert.Empty(t, idsOf(ed, model.Path{7}))
	assert.Equal(t, []string{"z"}, idsOf(h.Select("|abcd").Editor, nil))
}

func TestALookThatShowsTheDataIsRedrawn(t *testing.T) {
	look := func(ed *editor.Editor, leaf ext.Leaf, ids []string) *view.Node {
		r, _ := notes.Get(ed, ids[0])
		return view.El("u", view.Attr("title", r.Data), leaf.Children)
	}
	h := exttest.New(t, "<p>a[b😀]d</p>", notes.Extension(ranges.Options{Render: look})).Do(addSelection("n"))
	drawn := func() string { return must(h.Pipeline.Render()).HTML() }
	assert.Contains(t, drawn(), `title="data of n"`)
	require.NoError(t, notes.Update(h.Editor, "n", "other"))
	assert.Contains(t, drawn(), `title="other"`)
	require.NoError(t, notes.Load(h.Editor, []byte(stored), decodeText))
	assert.Contains(t, drawn(), `title="data of n"`)
}

// stored is in the format of version 1, which every later release must read.
const stored = `{"version":1,"document":"77f68ac041b18fb6","ranges":[` +
	`{"id":"n","at":{"anchor":{"path":[0,0],"offset":1},"focus":{"path":[0,0],"offset":4}},"data":"data of n"}]}`

func decodeText(v model.Value) (string, error) {
	if v.Kind() != model.KindString {
		return "", errHost
	}
	return v.Text(), nil
}

func TestTheStoredFormat(t *testing.T) {
	assert.JSONEq(t, stored, string(notes.Save(noted(t, "<p>a[b😀]d</p>").Editor, model.String)))

	h := exttest.New(t, `<p align="right">ab😀d</p>`, listed()...)
	require.NoError(t, notes.Add(h.Editor, "old", within(0, 1), ""))
	require.Contains(t, must(h.Pipeline.Render()).HTML(), `data-ranges="old"`)
	require.NoError(t, notes.Load(h.Editor, []byte(stored), decodeText))
	assert.Equal(t, []ranges.Range[string]{{ID: "n", At: within(1, 4), Data: "data of n"}}, slices.Collect(notes.All(h.Editor)))
	assert.Contains(t, must(h.Pipeline.Render()).HTML(), `data-ranges="n"`)
}

func TestBadInputLosesNothing(t *testing.T) {
	h := noted(t, "<p>[a]b😀d</p>")
	ed := h.Editor
	load := func(from, to string) error {
		return notes.Load(ed, []byte(strings.Replace(stored, from, to, 1)), decodeText)
	}
	item := stored[strings.Index(stored, `{"id"`) : len(stored)-2]
	for i, c := range []struct{ got, want error }{
		{notes.Add(ed, "n", within(0, 2), ""), ranges.ErrID},
		{notes.Add(ed, "", within(0, 2), ""), ranges.ErrID},
		{notes.Add(ed, "a b", within(0, 2), ""), ranges.ErrID},
		{notes.Update(ed, "m", ""), ranges.ErrID},
		{notes.Add(ed, "m", within(0, 9), ""), model.ErrOffset},
		{notes.Add(ed, "m", within(0, 3), ""), model.ErrOffset},
		{notes.Add(ed, "m", model.Range{}, ""), model.ErrPath},
		{notes.Load(ed, nil, nil), model.ErrInvalid},
		{load(stored, "[]"), model.ErrInvalid},
		{load(stored, "{}"), model.ErrInvalid},
		{load("}]}", ""), model.ErrInvalid},
		{load(`"version":1`, `"version":2`), model.ErrInvalid},
		{load(`"document":"`, `"document":"0`), ranges.ErrOtherDocument},
		{load(item, "7"), model.ErrInvalid},
		{load(item, item+","+item), ranges.ErrID},
		{load(`"offset":4`, `"offset":40`), model.ErrOffset},
		{load(`[0,0]`, `[0]`), model.ErrInvalid},
		{load(`"data of n"`, `7`), errHost},
	} {
		require.ErrorIs(t, c.got, c.want, "case %d", i)
	}
	wantNote(t, h, "<p>[a]b😀d</p>")
	assert.Len(t, slices.Collect(notes.All(ed)), 1)
	assert.ErrorIs(t, notes.Load(noted(t, "<p>[a]b😀e</p>").Editor, []byte(stored), nil), ranges.ErrOtherDocument)
}

func TestManyBlocksGoAndComeBack(t *testing.T) {
	typist := newTypist(manyRanges/5, true)
	ed := typist.Editor()
	before := notes.Save(ed, nil)
	require.NoError(t, ed.Delete(editor.DeleteOptions{At: must(ed.Range(model.Path{}))}))
	for r := range notes.All(ed) {
		require.Equal(t, within(0, 0), r.At)
	}
	require.NoError(t, history.Undo(ed))
	assert.Equal(t, before, notes.Save(ed, nil))
}

func TestContract(t *testing.T) {
	underline := func(_ *editor.Editor, leaf ext.Leaf, _ []string) *view.Node { return view.El("u", leaf.Children) }
	with := func(opts ranges.Options) func() ext.Extension {
		return func() ext.Extension { return notes.Extension(opts) }
	}
	add := func(id string) func(*editor.Editor) error {
		return func(ed *editor.Editor) error {
			if err := addSelection(id)(ed); !strings.Contains(fmt.Sprint(err), "not in the editor's list") {
				return err
			}
			return nil
		}
	}
	require.NoError(t, exttest.Check(exttest.CheckOptions{
		With: others(),
		Docs: []string{`<p>a[b<b>c</b></p><p>d]e</p>`, `<p>[a<mention character="x"/>b]</p>`},
		Commands: map[string]func(*editor.Editor) error{
			"add m": add("m"), "add n": add("n"), "remove": func(ed *editor.Editor) error { return notes.Remove(ed, "n") },
		},
		State: func(ed *editor.Editor) string { return fmt.Sprint(slices.Collect(notes.All(ed))) },
	}, with(ranges.Options{}), with(ranges.Options{Hidden: true}), with(ranges.Options{Render: underline})))
}
