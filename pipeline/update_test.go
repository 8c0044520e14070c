package pipeline_test

import (
	"errors"
	"math"
	"slices"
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

type names = []string

// suffix adds its text after whatever is typed.
func suffix(name, text string) ext.Extension {
	return ext.Extension{Name: name, Keys: ext.Keys{text}, InsertText: func(_ *editor.Editor, typed string, next func(string) error) error {
		return next(typed + text)
	}}
}

func suffixPlugin(text string) editor.Plugin {
	return func(ed *editor.Editor) {
		next := ed.Methods.InsertText
		ed.Methods.InsertText = func(typed string) error { return next(typed + text) }
	}
}

func TestReapplyingNeverPilesUp(t *testing.T) {
	post := ext.Extension{Name: "post", Plugin: suffixPlugin("P")}
	h := exttest.NewWith(t, pipeline.Options{Plugins: []editor.Plugin{suffixPlugin("B")}}, `|`)
	for _, text := range []string{"1", "2", "3"} {
		h.Update(suffix("a", text), post, suffix("b", "b"))
	}
	h.Type("x").Want(`x3PbB|`).WantSeenBy(ext.InsertText, "a", "post", "b").Update().Type("y").Want(`x3PbByB|`)
}

func TestOnlyAChangedKeyReapplies(t *testing.T) {
	type withSlice struct{ items any }
	closure := func(n int) func() int { return func() int { return n } }
	one, pointer := closure(1), new(1)
	for _, c := range []struct {
		old, key any
		changed  bool
	}{
		{1, 1, false}, {1, int64(1), true}, {nil, nil, false}, {nil, 0, true}, {math.NaN(), math.NaN(), false},
		{names{"a"}, names{"a"}, false}, {names{"a"}, names{"b"}, true},
		{map[string]int{"a": 1}, map[string]int{"a": 1}, false},
		{withSlice{names{"a"}}, withSlice{names{"a"}}, false}, {withSlice{1}, withSlice{names{}}, true},
		{one, one, false}, {one, closure(2), true}, {pointer, pointer, false}, {pointer, new(1), true},
	} {
		h := exttest.New(t, `|`, ext.Extension{Name: "x", Keys: ext.Keys{c.old}}).Update(ext.Extension{Name: "x", Keys: ext.Keys{c.key}})
		assert.Equal(t, c.changed, h.Pipeline.Explain().Reapplies == 1, "%#v to %#v", c.old, c.key)
	}

	people := names{"Ada"}
	x := ext.Extension{Name: "x", HookKeys: map[ext.Hook]ext.Keys{ext.Decorate: {0, people}}}
	h := exttest.New(t, `|`, x)
	people[0] = "Alan"
	assert.Contains(t, h.Update(x).Pipeline.Explain().Cause, `key 1 of "x", hook decorate, changed`)
}

func TestAnUnchangedUpdateAllocatesNothing(t *testing.T) {
	type options struct {
		term string
		on   bool
	}
	list := []ext.Extension{history.New(history.Options{}), {
		Name: "x", After: names{"history"}, Keys: ext.Keys{"a", options{"b", true}, names{"c"}, t.Name},
		HookKeys: map[ext.Hook]ext.Keys{ext.Decorate: {1.5}},
	}}
	p := exttest.New(t, `|`, list...).Pipeline
	assert.Zero(t, testing.AllocsPerRun(10, func() { _ = p.Update(list...) }))
	assert.Zero(t, p.Explain().Reapplies)
}

func TestOrderIsTheListsAdjustedByDeclarations(t *testing.T) {
	h := exttest.New(t, `|`,
		ext.Extension{Name: "a", After: names{"c", "absent"}}, ext.Extension{Name: "b", Requires: names{"a"}},
		ext.Extension{Name: "c"}, ext.Extension{Name: "d", Before: names{"b"}}, suffix("e", ""))
	assert.Equal(t, `order, outermost first:
  1. c: number 3 in the list; "a" is declared after "c"
  2. a: number 1 in the list; "a" is declared after "c"; "b" requires "a"
  3. d: number 4 in the list; "d" is declared before "b"
  4. b: number 2 in the list; "b" requires "a"; "d" is declared before "b"
  5. e: number 5 in the list
hooks:
  insertText: e
reapplies: 0`, h.Pipeline.Explain().String())
}

func TestARefusedListLeavesThePreviousInForce(t *testing.T) {
	broken := errors.New("broken")
	for _, c := range []struct {
		list  []ext.Extension
		cause error
		text  string
	}{
		{[]ext.Extension{{}}, pipeline.ErrName, "extension 1"},
		{[]ext.Extension{{Name: "a"}, {Name: "a"}}, pipeline.ErrName, `"a" is in the list twice`},
		{[]ext.Extension{{Name: "a", Requires: names{"b"}}}, pipeline.ErrMissing, `"a" requires "b"`},
		{[]ext.Extension{{Name: "a"}, {Name: "b", Conflicts: names{"a"}}}, pipeline.ErrConflict, `"b" cannot be used with "a"`},
		{[]ext.Extension{{Name: "a", Before: names{"b"}}, {Name: "b", Before: names{"a"}}}, pipeline.ErrCycle,
			`"a" is declared before "b", and "b" is declared before "a"`},
		{[]ext.Extension{{Name: "a", Plugin: func(*editor.Editor) { panic(broken) }}}, broken, `extension "a", hook plugin`},
		{[]ext.Extension{{Name: "a", Setup: func(*editor.Editor) error { return broken }}}, broken, `extension "a", hook setup`},
	} {
		h := exttest.New(t, `|`, suffix("old", "!"))
		err := h.Pipeline.Update(c.list...)
		assert.ErrorIs(t, err, c.cause)
		assert.ErrorContains(t, err, c.text)
		h.Type("x").Want(`x!|`)
		assert.Zero(t, h.Pipeline.Explain().Reapplies)
	}
}

func TestSetupAndTeardownFollowTheListNotTheReapplies(t *testing.T) {
	var log names
	logged := func(name string, key int) ext.Extension {
		note := func(what string) func(*editor.Editor) error {
			return func(*editor.Editor) error { log = append(log, what+name); return nil }
		}
		return ext.Extension{Name: name, Keys: ext.Keys{key}, Setup: note("+"), Teardown: note("-")}
	}
	h := exttest.New(t, `|`, logged("a", 0), logged("b", 0)).Update(logged("b", 1), logged("a", 1)).Update(logged("c", 0), logged("b", 1))
	failing := ext.Extension{Name: "failing", Setup: func(*editor.Editor) error { return errors.New("no") }}
	require.Error(t, h.Pipeline.Update(logged("d", 0), failing))
	require.NoError(t, h.Pipeline.Close())
	assert.Equal(t, names{"+a", "+b", "+c", "-a", "+d", "-d", "-b", "-c"}, log)
}

func TestAnUpdateFromAHookWaitsForTheActionsEnd(t *testing.T) {
	var h *exttest.Harness
	switcher := ext.Extension{Name: "switcher", KeyDown: func(ed *editor.Editor, _ view.KeyEvent, _ func(view.KeyEvent) error) error {
		return errors.Join(h.Pipeline.Update(suffix("s", "new")), ed.InsertText("1"))
	}}
	h = exttest.New(t, `|`, switcher, suffix("s", "old"))
	h.Type("x2").Want(`1old2new|`)
}

func TestStateBelongsToOneEditor(t *testing.T) {
	count := ext.NewState[int]()
	a, b := exttest.New(t, `|`), exttest.New(t, `|`)
	heard := 0
	cancel := a.Pipeline.Subscribe(func() { heard++ })
	count.Set(a.Editor, 1)
	cancel()
	count.For("second").Set(a.Editor, 2)
	a.Update(suffix("s", ""))
	assert.Equal(t, []int{1, 2, 0, 1}, []int{count.Get(a.Editor), count.For("second").Get(a.Editor), count.Get(b.Editor), heard})
}

func claims(types ...string) ext.Predicate {
	return func(_ *editor.Editor, n *model.Node, next func(*model.Node) bool) bool {
		return slices.Contains(types, n.Type()) || next(n)
	}
}

var voids = ext.Extension{Name: "voids", IsInline: claims("at"), IsVoid: claims("at", "img")}

func TestContentOutlivesItsExtension(t *testing.T) {
	undo := history.New(history.Options{})
	insert := func(ed *editor.Editor) error { return ed.InsertNode(model.Element("at")) }
	exttest.New(t, `<p>a|</p><img/>`, voids, undo).Do(insert).Press("Right").Update(undo).
		Type("b").Want(`<p>a<at/>b|</p><img/>`).
		Press("Backspace", "Backspace").Want(`<p>a|</p><img/>`).Undo().
		Press("Right").Type("hidden").Update(voids, undo).Want(`<p>a<at/></p><img>|</img>`)
}

func TestUnknownInlinesSurviveLoadingAndPasting(t *testing.T) {
	const doc = `<p>a<ref id=1>b</ref>c<emoji name="x"/>d|</p><aside><p>e</p></aside>`
	h := exttest.New(t, doc).Type("!").Press("Backspace").Want(doc).Press("Backspace", "Backspace")
	h.Want(`<p>a<ref id=1>b</ref>c|</p><aside><p>e</p></aside>`)
	exttest.New(t, `<p>x|</p>`).PasteData(h.Press("Mod+a").Copy()).Type("!").Want(`<p>xa<ref id=1>b</ref>c</p><aside><p>e!|</p></aside>`)
}

func TestAControlledValue(t *testing.T) {
	var h *exttest.Harness
	heard := 0
	h = exttest.NewWith(t, pipeline.Options{OnChange: func(change editor.Change) {
		if h == nil {
			return
		}
		heard++
		stored, err := model.Parse([]byte(change.Value.String()))
		require.NoError(t, errors.Join(err, h.Pipeline.SetValue(stored)))
	}}, `|`, history.New(history.Options{}))
	h.Type("ab").Undo().Want(`|`)
	assert.Equal(t, 3, heard)

	require.NoError(t, h.Pipeline.SetValue(exttest.Doc(`<p>set</p>`)))
	assert.Equal(t, 3, heard, "the host knows what it set")
	require.NoError(t, h.Pipeline.SetValue(model.Document()))
	assert.Equal(t, 4, heard, "but not how it was repaired")
	h.Want(`<paragraph>|</paragraph>`)
}
