package pipeline_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/internal/testsupport/randomdoc"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/schema"
)

var linksAndVoids = ext.Extension{Name: "kinds", Elements: []schema.Element{
	{Type: "a", Inline: true}, {Type: "at", Inline: true, Void: true}, {Type: "img", Void: true}, {Type: "box"}, {Type: "h"}, {Type: "p"},
}}

func TestSetValueKeepsTheSelectionAtTheNearestPlace(t *testing.T) {
	numbered := func(format string, from, to int) string {
		var b strings.Builder
		for i := from; i < to; i++ {
			fmt.Fprintf(&b, format, i)
		}
		return b.String()
	}
	for name, c := range map[string][2]string{
		"a double letter":    {`hel|lo`, `he|lo`},
		"before Enter":       {`<p>ab</p><p>|cd</p>`, `<p>ab|cd</p>`},
		"before a new line":  {`<p>ab</p><p>|</p><p>cd</p>`, `<p>ab|</p><p>cd</p>`},
		"blocks added":       {`<p>a</p><p>b|c</p>`, `<p>x</p><p>y</p><p>a</p><p>b|c</p><p>z</p>`},
		"blocks removed":     {`<p>x</p><p>a</p><p>b|c</p>`, `<p>b|c</p>`},
		"text before it":     {`one t|wo three`, `😀 and one t|wo four`},
		"new marks":          {`one t|wo`, `one <a><b>t|wo</b></a>`},
		"its side of a mark": {`<b>one</b>|two`, `<b>x one</b>|two`},
		"its block moved":    {`<p>a|b</p><p>c</p><p>d</p>`, `<p>c</p><p>d</p><p>a|b</p>`},
		"its block gone":     {`<p>a</p><p>b|b</p><p>c</p>`, `<p>a</p><p>|c</p>`},
		"the last one gone":  {`<p>a</p><p>b|b</p>`, `<p>a|</p>`},
		"in a list":          {`<ul><li>one</li><li>t|wo</li></ul>`, `<p>x</p><ul><li>0</li><li>one</li><li>t|wo!</li></ul>`},
		"into a list":        {`<p>one</p><p>t|wo</p>`, `<ul><li>one</li><li>t|wo</li></ul>`},
		"in a void":          {`a<at>|</at>b`, `xa<at>|</at>b`},
		"backward":           {`<p>a]b</p><p>c[d</p>`, `<p>x</p><p>a]b</p><p>c[d</p>`},
		"unrelated":          {`<p>aaa</p><p>b|bb</p><p>ccc</p>`, `<p>xxx</p><p>y|yy</p><p>zzz</p>`},
		"all have changed": {numbered(`<p>line %d</p>`, 0, 200) + `<p>he|re</p>`,
			numbered(`<p id=1>line %d</p>`, -100, 200) + `<p id=1>he|re</p><p>end</p>`},
	} {
		t.Run(name, func(t *testing.T) {
			h := exttest.New(t, c[0], linksAndVoids)
			require.NoError(t, h.Pipeline.SetValue(exttest.Doc(c[1])))
			h.Want(c[1])
		})
	}
}

func TestAnyValueLeavesAValidSelection(t *testing.T) {
	for seed := range uint64(1500) {
		random := rand.New(rand.NewPCG(seed, 1))
		from, to := randomdoc.Pair(random)
		loaded, err := pipeline.New(pipeline.Options{Value: to}, linksAndVoids)
		require.NoError(t, err)
		for _, set := range []func(*pipeline.Pipeline, *model.Node) error{(*pipeline.Pipeline).SetValue, (*pipeline.Pipeline).Revise} {
			p, err := pipeline.New(pipeline.Options{Value: from}, linksAndVoids)
			require.NoError(t, err)
			texts := slices.Collect(p.Value().Texts())
			point := func() model.Point {
				text := texts[random.IntN(len(texts))]
				runes := []rune(text.Node.Text())
				return model.Point{Path: text.Path, Offset: model.Length(string(runes[:random.IntN(len(runes)+1)]))}
			}
			require.NoError(t, p.Editor().Select(model.Range{Anchor: point(), Focus: point()}))
			require.NoError(t, set(p, loaded.Value()), "seed %d", seed)
			require.Equal(t, loaded.Value().String(), p.Value().String(), "seed %d", seed)
			selection, ok := p.Editor().Selection()
			require.True(t, ok && p.Editor().HasRange(selection), "seed %d", seed)
		}
	}
}

// lastLine keeps an empty line at the end, and counts the changes that it hears of.
func lastLine(heard ext.State[int]) ext.Extension {
	return ext.Extension{Name: "last-line", OnChange: func(ed *editor.Editor, change editor.Change, next func(editor.Change) error) error {
		heard.Set(ed, heard.Get(ed)+1)
		if end := ed.Value().ChildCount(); ed.Value().Child(end-1).Text() != "" {
			return ed.Apply(model.Operation{Type: model.InsertNode, Path: model.Path{end}, Node: ed.EmptyBlock()})
		}
		return next(change)
	}}
}

func TestTheSameDocumentInAnotherFormChangesNothing(t *testing.T) {
	shouted := ext.Extension{Name: "shouted", Provides: []ext.Contribution{ext.StoredForms.Of(
		func(*editor.Editor) *model.Node { return nil },
		func(ed *editor.Editor) *model.Node { return exttest.Doc(strings.ToUpper(ed.Value().Text())) },
	)}}
	split := func(a, b string) *model.Node { return model.Element("paragraph", model.Text(a), model.Text(b)) }
	forms := map[string]*model.Node{
		"not normalized":        model.Document(split("a", "b"), model.Element("paragraph")),
		"without its last line": exttest.Doc(`ab`),
		"stored":                exttest.Doc(`AB`),
		"stored, and split":     model.Document(split("A", "B")),
	}
	contexts := map[string]func(*editor.Editor, func() error) error{
		"alone":               func(_ *editor.Editor, fn func() error) error { return fn() },
		"in an action":        (*editor.Editor).Do,
		"without normalizing": (*editor.Editor).WithoutNormalizing,
		"posted":              func(ed *editor.Editor, fn func() error) error { ed.Post(fn); return ed.RunPosted() },
	}
	calls := map[string]func(*pipeline.Pipeline, *model.Node) error{"SetValue": (*pipeline.Pipeline).SetValue, "Revise": (*pipeline.Pipeline).Revise}
	for form, doc := range forms {
		for context, within := range contexts {
			for call, set := range calls {
				t.Run(call+", "+form+", "+context, func(t *testing.T) {
					told, heard := 0, ext.NewState[int]()
					h := exttest.NewWith(t, pipeline.Options{OnChange: func(editor.Change) { told++ }}, `a|`,
						history.New(history.Options{}), lastLine(heard), shouted).Type("b")
					ed := h.Editor
					require.NoError(t, ed.AddMark("bold", model.Bool(true)))
					h.Pipeline.Subscribe(func() { told++ })
					ref := editor.NewRef(ed, model.Path{1}, model.Forward)
					state := func() []any {
						at, live := ref.Current()
						return []any{h.String(), ed.Version(), at, live, told, heard.Get(ed)}
					}
					value, before := ed.Value(), state()

					require.NoError(t, within(ed, func() error { return set(h.Pipeline, doc) }))
					assert.Same(t, value, ed.Value())
					assert.Equal(t, before, state())
					h.Type("c").Want(`<p>ab<b>c|</b></p><p></p>`).Undo()
					assert.True(t, history.CanUndo(ed))
				})
			}
		}
	}
}

func TestAValueThatChangesNothingKeepsTheRestOfItsAction(t *testing.T) {
	var changes []editor.Change
	count := ext.NewState[int]()
	h := exttest.NewWith(t, pipeline.Options{OnChange: func(c editor.Change) { changes = append(changes, c) }}, `a|`,
		history.New(history.Options{}), lastLine(count))
	ed, ref := h.Editor, editor.NewRef(h.Editor, model.Point{Path: model.Path{0, 0}, Offset: 1}, model.Forward)
	edit := func() error {
		count.Set(ed, 100)
		return errors.Join(ed.InsertText("b"), h.Pipeline.SetValue(exttest.Doc(`ab`)), ed.InsertText("c"))
	}
	offset := func() int { at, _ := ref.Current(); return at.Offset }

	changes, failure := nil, errors.New("failure")
	require.ErrorIs(t, ed.Do(func() error { return errors.Join(edit(), failure) }), failure)
	assert.Equal(t, 1, offset())

	require.NoError(t, ed.Do(edit))
	require.Len(t, changes, 1)
	assert.Len(t, changes[0].Operations, 2)
	assert.Equal(t, editor.FromCommand, changes[0].Origin)
	assert.Equal(t, []int{3, 101}, []int{offset(), count.Get(ed)})
	h.Want(`<p>abc|</p><p></p>`).Undo().Want(`<p>a|</p><p></p>`)
}

func TestHooksHearOnceOfAValueThatDiffers(t *testing.T) {
	heard := 0
	h := exttest.New(t, `a|`, ext.Extension{Name: "ear", OnChange: func(_ *editor.Editor, c editor.Change, next func(editor.Change) error) error {
		heard++
		return next(c)
	}})
	heard = 0
	require.NoError(t, errors.Join(h.Pipeline.SetValue(exttest.Doc(`b`)), h.Pipeline.Revise(exttest.Doc(`c`))))
	assert.Equal(t, 2, heard)
}

func TestReviseIsAnUnsavedEdit(t *testing.T) {
	var origin editor.Origin
	h := exttest.NewWith(t, pipeline.Options{OnChange: func(c editor.Change) { origin = c.Origin }}, `<p>one|</p>`)
	require.NoError(t, h.Pipeline.Revise(exttest.Doc(`<p>a<note>b</note>c</p><p>one</p>`)))
	h.Want(`<p>a<note>b</note>c</p><p>one|</p>`)
	assert.Equal(t, editor.FromUnsaved, origin)

	note := h.Editor.Value().Child(0).Child(1)
	require.NoError(t, h.Pipeline.Revise(nil))
	assert.True(t, h.Want(`<p>|</p>`).Editor.IsInline(note), "an undo could bring it back")
	require.NoError(t, h.Pipeline.Revise(exttest.Doc(`<section><note>c</note></section>`)))
	assert.False(t, h.Editor.IsInline(note))
}

func TestReviseInsideATransformLeavesItsNormalizingToIt(t *testing.T) {
	h := exttest.New(t, `<p>a|b</p>`)
	require.NoError(t, h.Editor.WithoutNormalizing(func() error {
		err := h.Editor.Apply(model.Operation{Type: model.SplitNode, Path: model.Path{0, 0}, Position: 1})
		return errors.Join(err, h.Pipeline.Revise(h.Editor.Value().Splice(0, 0, h.Editor.EmptyBlock())))
	}))
	assert.Equal(t, 1, h.Want(`<p></p><p>a|b</p>`).Editor.Value().Child(1).ChildCount())
}
