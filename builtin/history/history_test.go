package history_test

import (
	"errors"
	"fmt"
	"log"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
)

func Example() {
	p, err := pipeline.New(pipeline.Options{}, history.New(history.Options{}))
	if err != nil {
		log.Fatal(err)
	}
	ed := p.Editor()
	if err := p.Type("mine"); err != nil {
		log.Fatal(err)
	}
	err = history.WithoutSaving(ed, func() error {
		return ed.InsertTextAt("theirs, ", editor.InsertOptions{At: model.Point{Path: model.Path{0, 0}}})
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(history.Undo(ed), p.Value().Text())
	// Output: <nil> theirs,
}

var plain = history.New(history.Options{})

func TestGrouping(t *testing.T) {
	bold := func(ed *editor.Editor) error { return ed.AddMark("bold", model.Bool(true)) }
	exttest.New(t, `|`, plain).Type("one two").Undo().Want(`|`).Redo().Want(`one two|`)
	exttest.New(t, `abc|`, plain).Press("Backspace", "Backspace").Undo().Want(`abc|`)
	exttest.New(t, `|`, plain).Type("ab").Press("Left", "Enter").Undo().Want(`a|b`)
	exttest.New(t, `|`, plain).Type("hi").Press("Mod+a").Do(bold).Undo().Want(`[hi]`)
	exttest.New(t, `|`, plain).Type("ab").Press("Left").Type("x").Undo().Want(`a|b`)
	exttest.New(t, `|`, plain).Type("a").Paste("b").Undo().Want(`a|`)
	exttest.New(t, `a]bc[`, plain).Type("x").Undo().Want(`a]bc[`)
	exttest.New(t, `|`, plain).Type("a").Undo().Type("b").Redo().Want(`b|`)
}

func TestARunOfTypingGoesOnAcrossRepairsAndFromNewMarks(t *testing.T) {
	bold := func(ed *editor.Editor) error { return ed.AddMark("bold", model.Bool(true)) }
	exttest.New(t, `<p>1[23</p><p>4]5</p>`, plain).Type("wxy").Undo().Want(`<p>1[23</p><p>4]5</p>`)
	exttest.New(t, `|z`, plain).Type("a").Do(bold).Type("bc").Undo().Want(`a|z`)
	exttest.New(t, `|`, plain).Do(bold).Type("bc").Undo().Want(`|`)
	exttest.New(t, `|`, history.New(history.Options{AsSlate: true})).Do(bold).Type("bc").Undo().Want(`<b>b|</b>`)
}

func TestAnEditThatAFilterTrimsAwayIsNoStep(t *testing.T) {
	limit := ext.Extension{Name: "limit", Filter: func(ed *editor.Editor, change editor.Change, next func(editor.Change) error) error {
		if len(change.Value.Text()) > 3 {
			return ed.DeleteBackward(editor.Character)
		}
		return next(change)
	}}
	exttest.New(t, `|`, plain, limit).Type("abcdef").Undo().Want(`|`)
	exttest.New(t, `abc|`, plain, limit).Press("Backspace").Undo().Type("x").Redo().Want(`ab|`)
}

func TestHotkeys(t *testing.T) {
	exttest.New(t, `|`, plain).Type("a").
		Press("Mod+z").Want(`|`).Press("Mod+Shift+z").Want(`a|`).Press("Mod+z", "Ctrl+y").Want(`a|`)
}

func in(mode func(*editor.Editor, func() error) error, edit func(*editor.Editor) error) func(*editor.Editor) error {
	return func(ed *editor.Editor) error { return mode(ed, func() error { return edit(ed) }) }
}

func typing(text string) func(*editor.Editor) error {
	return func(ed *editor.Editor) error { return ed.InsertText(text) }
}

func TestMergingCanBeForcedOrRefused(t *testing.T) {
	exttest.New(t, `|`, plain).Type("a").Do(in(history.WithMerging, (*editor.Editor).InsertBreak)).Undo().Want(`|`)
	exttest.New(t, `|`, plain).Type("a").Do(in(history.WithoutMerging, typing("b"))).Type("c").
		Undo().Want(`ab|`).Undo().Want(`a|`)
}

type clock struct{ now time.Time }

func (c *clock) Now() time.Time { return c.now }

func TestAPauseEndsAStep(t *testing.T) {
	c := &clock{}
	h := exttest.New(t, `|`, history.New(history.Options{Pause: time.Second, Clock: c}))
	for i, wait := range []time.Duration{0, 900, 900, 1000, 10} {
		c.now = c.now.Add(wait * time.Millisecond)
		h.Type(fmt.Sprint(i))
	}
	h.Undo().Want(`012|`).Undo().Want(`|`)
}

func TestAsSlateLeavesTheCaretOfARedoToTheOperations(t *testing.T) {
	typeAndMove := func(ed *editor.Editor) error {
		return ed.Do(func() error { return errors.Join(ed.InsertText("x"), ed.Move(editor.MoveOptions{})) })
	}
	exttest.New(t, `|a`, plain).Do(typeAndMove).Undo().Redo().Want(`xa|`)
	exttest.New(t, `|a`, history.New(history.Options{AsSlate: true})).Do(typeAndMove).Undo().Redo().Want(`x|a`)
}

func TestDepthIsBounded(t *testing.T) {
	h := exttest.New(t, `|`, history.New(history.Options{Depth: 2})).Type("a\nb\n").Undo().Undo()
	assert.False(t, history.CanUndo(h.Editor))
	assert.Equal(t, "a", h.Editor.Value().Text())
}

func TestSurvivesReappliesAndBeingOff(t *testing.T) {
	other := ext.Extension{Name: "other"}
	h := exttest.New(t, `|`, plain).Type("a").Update(other, plain).Update(other)
	assert.False(t, history.CanUndo(h.Editor))
	h.Update(plain).Undo().Want(`|`)
}

func TestNeverAppliesAStaleStep(t *testing.T) {
	exttest.New(t, `|`, plain).Type("abc").Update().Press("Backspace").Update(plain).
		Undo().Want(`ab|`).Type("x").Undo().Undo().Want(`ab|`)

	h := exttest.New(t, `|`, plain).Type("abc")
	require.NoError(t, h.Pipeline.SetValue(exttest.Doc(`<p>xyz</p><p>a</p><p>b</p>`).Splice(2, 3, model.Element("paragraph"))))
	h.Undo().Want(`<p>xyz</p><p>a</p><p></p>`)
}

func TestRecordsWhatAnInnerExtensionMadeOfAnOperation(t *testing.T) {
	doubling := ext.Extension{Name: "doubling", Apply: func(_ *editor.Editor, op model.Operation, next func(model.Operation) error) error {
		if op.Type == model.InsertText {
			op.Text += op.Text
		}
		return next(op)
	}}
	exttest.New(t, `x|`, plain, doubling).Type("a").Want(`xaa|`).Undo().Want(`x|`)
}

func TestStepsAreAdjustedToUnsavedEdits(t *testing.T) {
	blockAbove := func(ed *editor.Editor) error {
		return ed.InsertNodes(exttest.Doc(`<p>theirs</p>`).ChildSlice(), editor.InsertNodesOptions{At: model.Path{0}})
	}
	exttest.New(t, `<p>a|</p>`, plain).Type("b\nc").Undo().Do(in(history.WithoutSaving, blockAbove)).
		Redo().Want(`<p>theirs</p><p>ab</p><p>c|</p>`).Undo().Undo().Undo().Want(`<p>theirs</p><p>a|</p>`)

	inside := func(ed *editor.Editor) error {
		return ed.InsertTextAt("X", editor.InsertOptions{At: model.Point{Path: model.Path{0, 0}, Offset: 1}})
	}
	exttest.New(t, `|`, plain).Paste("ab").Do(in(history.WithoutSaving, inside)).Undo().Want(`|X`).Redo().Want(`aXb|`)
}

func TestUndoingAmongUnsavedTypingRemovesOnlyOwnText(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for range 200 {
		h := exttest.New(t, `<p>..|</p><p>..</p>`, plain)
		theirs := 0
		for range 12 {
			points := slices.Collect(h.Editor.Positions(editor.PositionsOptions{At: model.Path{}}))
			require.NoError(t, h.Editor.Select(points[random.IntN(len(points))]))
			switch random.IntN(5) {
			case 0:
				h.Do(in(history.WithoutSaving, typing("T")))
				theirs++
			case 1:
				h.Press("Enter")
			case 2:
				h.Undo()
			default:
				h.Type("m")
			}
		}
		for history.CanUndo(h.Editor) {
			h.Undo()
		}
		text := h.Editor.Value().Text()
		require.Equal(t, "....", strings.ReplaceAll(text, "T", ""))
		require.Equal(t, theirs, strings.Count(text, "T"))
		require.Equal(t, 2, h.Editor.Value().ChildCount())
	}
}

func TestContract(t *testing.T) {
	with := func(opts history.Options) func() ext.Extension {
		return func() ext.Extension { return history.New(opts) }
	}
	require.NoError(t, exttest.Check(exttest.CheckOptions{
		Hotkeys: []string{"Mod+z", "Mod+Shift+z"},
		State:   func(ed *editor.Editor) string { return fmt.Sprint(history.CanUndo(ed), history.CanRedo(ed)) },
	}, with(history.Options{}), with(history.Options{Depth: 1})))
}
