package history_test

import (
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
)

type edit = func(*editor.Editor) error

func at(offset int, path ...int) model.Point { return model.Point{Path: path, Offset: offset} }

func between(a, b model.Point) model.Range { return model.Range{Anchor: a, Focus: b} }

func inserts(text string, where model.Location) edit {
	return func(ed *editor.Editor) error { return ed.InsertTextAt(text, editor.InsertOptions{At: where}) }
}

func deletes(where model.Location) edit {
	return func(ed *editor.Editor) error { return ed.Delete(editor.DeleteOptions{At: where, Hanging: true}) }
}

func splits(where model.Point) edit {
	return func(ed *editor.Editor) error { return ed.SplitNodes(editor.SplitOptions{At: where, Always: true}) }
}

func merges(path ...int) edit {
	return func(ed *editor.Editor) error { return ed.MergeNodes(editor.MergeOptions{At: model.Path(path)}) }
}

func moves(from, to model.Path) edit {
	return func(ed *editor.Editor) error { return ed.MoveNodes(to, editor.MoveNodesOptions{At: from}) }
}

func sets(props model.Props, path ...int) edit {
	return func(ed *editor.Editor) error { return ed.SetNodes(props, editor.SetOptions{At: model.Path(path)}) }
}

func marks(mark string, on bool, where model.Range) edit {
	value := map[bool]model.Value{true: model.Bool(true), false: model.Null()}[on]
	return func(ed *editor.Editor) error {
		return ed.SetNodes(model.Prop(mark, value), editor.SetOptions{At: where, Match: editor.MatchText, Split: true})
	}
}

func adds(markup string, path ...int) edit {
	return func(ed *editor.Editor) error {
		return ed.InsertNodes(exttest.Doc(markup).ChildSlice(), editor.InsertNodesOptions{At: model.Path(path)})
	}
}

func wraps(where model.Location) edit {
	return func(ed *editor.Editor) error {
		return ed.WrapNodes(model.Element("box"), editor.WrapOptions{At: where})
	}
}

func TestUndoTakesBackWhatIsLeftOfAStep(t *testing.T) {
	const two = `<p>ab</p><p>cd</p>`
	for name, c := range map[string]struct {
		start        string
		mine, theirs edit
		undone       string
	}{
		"typing that they typed in":     {`a`, inserts("xy", at(1, 0, 0)), inserts("T", at(2, 0, 0)), `<p>aT</p>`},
		"typing that they split":        {`a`, inserts("xy", at(1, 0, 0)), splits(at(2, 0, 0)), `<p>a</p><p/>`},
		"typing that they cut into":     {`ab`, inserts("xy", at(1, 0, 0)), deletes(between(at(2, 0, 0), at(4, 0, 0))), `<p>a</p>`},
		"typing that they moved":        {two, inserts("x", at(1, 0, 0)), moves(model.Path{0}, model.Path{1}), `<p>cd</p><p>ab</p>`},
		"a block that they typed in":    {`a`, adds(`<h>xy</h>`, 1), inserts("T", at(1, 1, 0)), `<p>a</p><h>T</h>`},
		"a block that they split":       {`a`, adds(`<h>xy</h>`, 1), splits(at(1, 1, 0)), `<p>a</p>`},
		"a block that they merged":      {`a`, adds(`<h>xy</h>`, 1), merges(1), `<p>a</p>`},
		"a deletion that they moved":    {two, deletes(between(at(0, 1, 0), at(1, 1, 0))), merges(1), `<p>abcd</p>`},
		"a deletion in what they took":  {two, deletes(between(at(0, 1, 0), at(1, 1, 0))), deletes(model.Path{1}), `<p>ab</p>`},
		"a line that they tidied away":  {two, deletes(between(at(0, 1, 0), at(2, 1, 0))), deletes(model.Path{1}), two},
		"a block between two of theirs": {two + `<p>e</p>`, deletes(model.Path{1}), merges(1), two + `<p>e</p>`},
		"a split that they typed in":    {`abcd`, splits(at(2, 0, 0)), inserts("T", at(0, 1, 0)), `<p>abTcd</p>`},
		"a split that they came into":   {`ab`, splits(at(2, 0, 0)), adds(`<p>T</p>`, 1), `<p>ab</p><p>T</p>`},
		"a merge that they split":       {two, merges(1), splits(at(3, 0, 0)), `<p>ab</p><p>c</p><p>d</p>`},
		"a merge that they marked":      {two, merges(1), marks("bold", true, between(at(0, 0, 0), at(4, 0, 0))), `<p><b>ab</b></p><p><b>cd</b></p>`},
		"a move that they split":        {two, moves(model.Path{0}, model.Path{1}), splits(at(1, 1, 0)), `<p>a</p><p>b</p><p>cd</p>`},
		"a wrapper that they added to":  {two, wraps(between(at(1, 0, 0), at(1, 1, 0))), adds(`<p>T</p>`, 0, 1), `<p>ab</p><p>T</p><p>cd</p>`},
		"a mark that they extended":     {`abc`, marks("bold", true, between(at(0, 0, 0), at(1, 0, 0))), marks("bold", true, between(at(0, 0, 1), at(1, 0, 1))), `<p>a<b>b</b>c</p>`},
		"a mark that they added to":     {`abc`, marks("bold", true, between(at(0, 0, 0), at(2, 0, 0))), marks("italic", true, between(at(1, 0, 0), at(1, 0, 1))), `<p>a<i>bc</i></p>`},
		"properties that they changed":  {`a`, sets(model.Prop("x", 1).Merge(model.Prop("y", 1)), 0), sets(model.Prop("y", 2), 0), `<p y=2>a</p>`},
		"a type that they split":        {`ab`, sets(model.Prop("type", "h"), 0), splits(at(1, 0, 0)), `<p>a</p><p>b</p>`},
	} {
		t.Run(name, func(t *testing.T) {
			h := exttest.New(t, c.start, plain).Do(sets(model.Prop("first", true), 0)).Do(c.mine).Do(in(history.WithoutSaving, c.theirs))
			both := h.Editor.Value()
			for history.CanUndo(h.Editor) {
				h.Undo()
			}
			assert.Equal(t, c.undone, exttest.Markup(h.Editor.Value()))
			for history.CanRedo(h.Editor) {
				h.Redo()
			}
			assert.Equal(t, both.String(), h.Editor.Value().String())
		})
	}
}

func TestALongStreamOfUnsavedEditsLosesNoStep(t *testing.T) {
	h := exttest.New(t, `<p>|</p><p></p>`, plain).Type("mine")
	for range 20_000 {
		require.NoError(t, in(history.WithoutSaving, inserts("t", at(0, 1, 0)))(h.Editor))
		require.NoError(t, in(history.WithoutSaving, deletes(at(0, 1, 0)))(h.Editor))
	}
	h.Do(in(history.WithoutSaving, inserts("T", at(2, 0, 0)))).Undo().Want(`<p>|T</p><p></p>`).Redo().Want(`<p>miTne|</p><p></p>`)
}

var runs = flag.Int("runs", 1500, "how many random sessions two writers have")

// writer makes edits in which each new character is one that was never used before.
type writer struct {
	*rand.Rand
	next rune
}

const firstOfMine, firstOfTheirs = '一', '가'

func (w *writer) word() string {
	w.next += 2
	return string([]rune{w.next - 2, w.next - 1})
}

func (w *writer) draw(ed *editor.Editor, removes bool) (string, edit) {
	points := slices.Collect(ed.Positions(editor.PositionsOptions{At: model.Path{}, Unit: editor.Offset}))
	i := w.IntN(len(points))
	p, q := points[i], points[min(i+w.IntN(8), len(points)-1)]
	selected := func(do edit) edit {
		return func(ed *editor.Editor) error { return errors.Join(ed.Select(between(p, q)), do(ed)) }
	}
	switch block, n := p.Path[:1], w.IntN(14); {
	case n < 3:
		return fmt.Sprint("type at ", p), inserts(w.word(), p)
	case n < 5 && removes:
		return fmt.Sprint("delete ", p, q), deletes(between(p, q))
	case n < 7:
		return fmt.Sprint("split at ", p), splits(p)
	case n < 8 && block.HasPrevious():
		return fmt.Sprint("merge ", block), merges(block...)
	case n < 9:
		to := model.Path{w.IntN(ed.Value().ChildCount())}
		return fmt.Sprint("move ", block, to), moves(block, to)
	case n < 10:
		return fmt.Sprint("add at ", block), adds("<p>"+w.word()+"<b>"+w.word()+"</b></p>", block...)
	case n < 11:
		return fmt.Sprint("link ", p, q), selected(func(ed *editor.Editor) error { return richtext.ToggleBadge(ed) })
	case n < 12:
		typ := []string{richtext.BulletedList, richtext.BlockQuote, richtext.HeadingOne}[w.IntN(3)]
		return fmt.Sprint(typ, p, q), selected(func(ed *editor.Editor) error { return richtext.ToggleBlock(ed, typ) })
	}
	mark := []string{"bold", "italic"}[w.IntN(2)]
	return fmt.Sprint(mark, p, q), marks(mark, w.IntN(3) > 0, between(p, q))
}

func sorted(text string) string { return string(slices.Sorted(slices.Values([]rune(text)))) }

func TestTwoWritersNeverLoseEachOthersText(t *testing.T) {
	for seed := range uint64(*runs) {
		r := rand.New(rand.NewPCG(seed, 9))
		h := exttest.New(t, `<p>ab|c</p><p>d<b>ef</b></p>`, ext.Bundle(richtext.All()).With(plain)...)
		ed, journal := h.Editor, []string{fmt.Sprint("seed ", seed)}
		do := func(name string, edit edit) {
			err := edit(ed)
			journal = append(journal, fmt.Sprint(name, " → ", h))
			require.NoError(t, err, strings.Join(journal, "\n"))
		}
		me, they, kept := &writer{r, firstOfMine}, &writer{r, firstOfTheirs}, "abcdef"
		for range 2 + seed%24 {
			switch n := r.IntN(12); {
			case n < 5:
				do(me.draw(ed, true))
			case n < 8:
				name, edit := they.draw(ed, false)
				do("they "+name, in(history.WithoutSaving, edit))
			case n < 10:
				do("undo", history.Undo)
			case n < 11:
				do("redo", history.Redo)
			default:
				journal = append(journal, "undo twice, and fail")
				require.Error(t, ed.Do(func() error { return errors.Join(history.Undo(ed), history.Undo(ed), assert.AnError) }))
			}
		}
		end, undos := ed.Value(), 0
		for ; history.CanUndo(ed); undos++ {
			do("undo", history.Undo)
		}
		for c := firstOfTheirs; c < they.next; c++ {
			kept += string(c)
		}
		require.Equal(t, kept, sorted(ed.Value().Text()), strings.Join(journal, "\n"))
		for ; undos > 0 && !ed.Value().Equal(end); undos-- {
			do("redo", history.Redo)
		}
		require.Equal(t, end.String(), ed.Value().String(), strings.Join(journal, "\n"))
	}
}
