package suggest_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/mentions"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/builtin/suggest"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/view"
)

// The tests of package mentions cover the rest: triggers, matching, keys, focus and sources.

var fruit = []suggest.Item{{Label: "apple", Value: "A"}, {Label: "apricot"}, {Label: "red pear", Value: "P", Keywords: "Birne"}}

func menu(opts suggest.Options) ext.Extension {
	opts.Trigger, opts.Items = ":", fruit
	return suggest.New(opts)
}

func people() ext.Extension {
	return mentions.New(mentions.Options{Items: mentions.Labels("Ada :x Lovelace")})
}

func start(t *testing.T, markup string, opts suggest.Options) *exttest.Harness {
	t.Helper()
	return exttest.New(t, markup, history.New(history.Options{}), menu(opts), people())
}

// shown describes the list as ":query=first,second", and is "" while it is closed.
func shown(h *exttest.Harness) string {
	list, open := suggest.Current(h.Editor)
	if !open {
		return ""
	}
	var labels []string
	for _, item := range list.Items {
		labels = append(labels, item.Label)
	}
	return list.Trigger + list.Query + "=" + strings.Join(labels, ",")
}

func TestWhatOpensTheList(t *testing.T) {
	for _, c := range []struct {
		opts suggest.Options
		want map[string]string
	}{
		{suggest.Options{}, map[string]string{
			":": ":=apple,apricot,red pear", "(:app": ":app=apple", ":z": ":z=", ":bir": ":bir=red pear", ":red p": "", "10:30": "", "http://": "",
			"@Ada :app": ":app=apple", "@Ada :x L": "@Ada :x L=Ada :x Lovelace", ":app @a": "@a=Ada :x Lovelace",
		}},
		{suggest.Options{AfterSpace: true}, map[string]string{
			":app": ":app=apple", "a\u00a0:app": ":app=apple", "(:app": "", "你好:app": "", "@a\n:app": ":app=apple", "@a\n :app": ":app=apple",
		}},
		{suggest.Options{Spaces: true}, map[string]string{":red p": ":red p=red pear", ":red pear b": "", ": red": ""}},
		{suggest.Options{MinQuery: 2}, map[string]string{":": "", ":a": "", ":é": "", ":ap": ":ap=apple,apricot"}},
		{suggest.Options{MinQuery: 6, Spaces: true}, map[string]string{":red p": "", ":red pe": ":red pe=red pear"}},
		{suggest.Options{HideEmpty: true, Limit: 1}, map[string]string{":z": "", ":a": ":a=apple"}},
	} {
		for typed, want := range c.want {
			assert.Equal(t, want, shown(start(t, `|`, c.opts).Type(typed)), "%q with %+v", typed, c.opts)
		}
	}
}

func TestAClosedListTakesNoKeys(t *testing.T) {
	for _, typed := range []string{":a", ":zz"} {
		for _, key := range []string{"Escape", "Down", "Tab"} {
			start(t, `|`, suggest.Options{MinQuery: 2, HideEmpty: true}).Type(typed).Press(key).WantConsumedBy(ext.KeyDown, "")
		}
	}
	h := start(t, `|`, suggest.Options{MinQuery: 2}).Type(":ap").Press("Escape", "Backspace").Type("p\n")
	h.Want(`<p>:ap</p><p>|</p>`)
}

func TestPickingInsertsInTheMarksOfTheQuery(t *testing.T) {
	for _, c := range [][3]string{
		{`a | b`, ":app\nx", `a Ax| b`},
		{`|`, ":apr\n", `apricot|`},
		{`<b>a </b>:a|`, "p\n", `<b>a </b>A|`},
		{`a <i>:a|</i> b`, "p\nx", `a <i>Ax|</i> b`},
	} {
		start(t, c[0], suggest.Options{}).Type(c[1]).Want(c[2])
	}
}

func TestAPickIsOneStepApartFromTheTypingAroundIt(t *testing.T) {
	twice := func(ed *editor.Editor, item suggest.Item) error {
		return errors.Join(ed.InsertText(item.Value), ed.InsertBreak(), history.WithoutMerging(ed, func() error { return ed.InsertText(item.Value) }))
	}
	start(t, `|`, suggest.Options{Pick: twice}).Type("a :app\nb").Undo().Want(`<p>a A</p><p>A|</p>`).Undo().Want(`a :app|`)
}

func TestAFailedPickChangesNothing(t *testing.T) {
	failure := errors.New("no")
	h := start(t, `|`, suggest.Options{Pick: func(*editor.Editor, suggest.Item) error { return failure }}).Type(":app")
	require.ErrorIs(t, h.Pipeline.Press("Enter"), failure)
	assert.Equal(t, ":app=apple", shown(h.Want(`:app|`)))
}

func TestWhatAPickInsertsDoesNotOpenItsListAgain(t *testing.T) {
	tags := suggest.New(suggest.Options{Trigger: "#", Items: []suggest.Item{{Label: "go", Value: "#go"}}})
	exttest.New(t, `|`, tags).Type("#g\n\n#\n").Want(`<p>#go</p><p>#go|</p>`)
}

func TestHoldRepairs(t *testing.T) {
	untitled := ext.Extension{Name: "untitled", NormalizeNode: func(ed *editor.Editor, entry model.Entry, next func(model.Entry) error) error {
		if len(entry.Path) == 1 && ed.IsEmpty(entry.Node) {
			return ed.InsertTextAt("Untitled", editor.InsertOptions{At: model.Point{Path: entry.Path.Child(0)}})
		}
		return next(entry)
	}}
	exttest.New(t, `:a|`, menu(suggest.Options{}), untitled).Type("p\n").Want(`UntitledA|`)
	exttest.New(t, `:a|`, menu(suggest.Options{HoldRepairs: true}), untitled).Type("p\n").Want(`A|`)
	exttest.New(t, `@|`, people(), untitled).Type("a\n").Want(`<mention character="Ada :x Lovelace"/>|`)
}

func TestMentionsLeaveAnotherMenusListAlone(t *testing.T) {
	h := start(t, `|`, suggest.Options{}).Type(":ap")
	list, open := mentions.Current(h.Editor)
	assert.False(t, open)
	assert.Zero(t, list)
	assert.Nil(t, mentions.View(h.Editor))
	require.ErrorIs(t, mentions.Pick(h.Editor, 0), mentions.ErrNoItem)
	require.ErrorIs(t, mentions.Activate(h.Editor, 1), mentions.ErrNoItem)
	mentions.Dismiss(h.Editor)
	assert.Equal(t, ":ap=apple,apricot", shown(h))
}

func TestAListsKeysAreCreditedToItsMenu(t *testing.T) {
	exttest.New(t, `|`, people(), menu(suggest.Options{Name: "fruit"})).Type(":a").Press("Down").WantConsumedBy(ext.KeyDown, "fruit")
}

func TestItIsOffInCodeWhenReadOnlyAndWhileComposing(t *testing.T) {
	for _, markup := range []string{`<code>:a|</code>`, `<code-block>:a|</code-block>`} {
		assert.Empty(t, shown(start(t, markup, suggest.Options{}).Type("p")), markup)
	}
	h := start(t, `|`, suggest.Options{}).Type(":ap")
	for _, key := range []string{"Enter", "Tab", "Escape", "ArrowDown"} {
		handled, err := h.Pipeline.KeyDown(view.KeyEvent{Key: key, Composing: true})
		require.NoError(t, err)
		assert.False(t, handled, key)
	}
	h.Pipeline.SetReadOnly(true)
	assert.Empty(t, shown(h))
	require.ErrorIs(t, suggest.Pick(h.Editor, 0), suggest.ErrNoItem)
}

func TestItsKeysWinInEveryOrder(t *testing.T) {
	typeX := func(ed *editor.Editor) error { return ed.InsertText("x") }
	rival := ext.Extension{
		Name:     "rival",
		Commands: []ext.Command{{Name: "x", Hotkeys: []string{"Enter", "Down"}, Run: typeX}},
		Rules:    []ext.Rule{{Pattern: ext.Literal("ap\n"), OnEnter: true, Replace: "x"}, {Pattern: ext.Literal("->"), Replace: "→"}},
	}
	const before, after = `<bulleted-list><list-item>a</list-item><list-item>`, `</list-item></bulleted-list>`
	require.NoError(t, exttest.CheckOrder(exttest.OrderOptions{Doc: before + `|` + after}, func(h *exttest.Harness) {
		h.Type(":ap\n -> :ap").Press("Down", "Tab").Want(before + `A → apricot|` + after)
	}, menu(suggest.Options{}), people(), richtext.Lists(), richtext.CheckLists(), rival))
}

func TestTheSourceIsNotAskedAboutAShortQuery(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		asked := make(chan context.Context, 10)
		source := func(ctx context.Context, _ string) ([]suggest.Item, error) {
			asked <- ctx
			<-ctx.Done()
			return nil, nil
		}
		h := start(t, `|`, suggest.Options{MinQuery: 2, Source: source}).Type(":a")
		synctest.Wait()
		assert.Empty(t, asked)
		h.Type("p")
		ctx := <-asked
		assert.Empty(t, shown(h.Press("Backspace")))
		require.Error(t, ctx.Err())
	})
}

func TestAnUpdateBringsNewFunctions(t *testing.T) {
	typing := func(text string, keys ext.Keys) ext.Extension {
		return menu(suggest.Options{Keys: keys, Pick: func(ed *editor.Editor, item suggest.Item) error { return ed.InsertText(text + item.Label) }})
	}
	exttest.New(t, `|`, typing("1", nil)).Type(":a").Update(typing("2", nil)).Press("Enter").Want(`2apple|`)
	exttest.New(t, `|`, typing("1", ext.Keys{1})).Type(":a").Update(typing("2", ext.Keys{2})).Press("Enter").Want(`2apple|`)
	exttest.New(t, `|`, typing("1", ext.Keys{1})).Type(":a").Press("Down").Update(people(), typing("1", ext.Keys{1})).Press("Enter").Want(`1apricot|`)
}

func TestTheCommandOpensTheList(t *testing.T) {
	opts := suggest.Options{AfterSpace: true, Command: ext.Command{Name: "fruit"}}
	for from, want := range map[string]string{`|`: `:|`, `a |`: `a :|`, `(|`: `( :|`, `a[b]c`: `a :|c`} {
		h := start(t, from, opts)
		require.NoError(t, h.Pipeline.Run("fruit"))
		assert.Equal(t, ":=apple,apricot,red pear", shown(h.Want(want)))
		h.Undo().Want(from)
	}
	for _, markup := range []string{`a`, `<code>a|</code>`, `<code-block>|</code-block>`} {
		require.ErrorIs(t, start(t, markup, opts).Pipeline.Run("fruit"), ext.ErrDisabled, markup)
	}
	opts.Command.Enabled = func(*editor.Editor) bool { return false }
	require.ErrorIs(t, start(t, `|`, opts).Pipeline.Run("fruit"), ext.ErrDisabled)
}

func TestBadInput(t *testing.T) {
	for _, trigger := range []string{"", "a b"} {
		_, err := pipeline.New(pipeline.Options{}, suggest.New(suggest.Options{Trigger: trigger}))
		require.ErrorIs(t, err, suggest.ErrInvalid)
	}
	h := start(t, `|`, suggest.Options{})
	require.ErrorIs(t, suggest.Activate(h.Editor, 0), suggest.ErrNoItem)
	require.ErrorIs(t, suggest.Pick(h.Type(":ap").Editor, 2), suggest.ErrNoItem)
}

func TestView(t *testing.T) {
	items := []suggest.Item{{Label: "<b>", Detail: "<i>", Keywords: "hidden"}}
	h := exttest.New(t, `|`, suggest.New(suggest.Options{Trigger: ":", Items: items}), suggest.New(suggest.Options{Trigger: ";", Items: items}))
	assert.Nil(t, suggest.View(h.Editor))
	drawn := suggest.View(h.Type(":").Editor)
	assert.Equal(t, `<div class="shale-suggestions"><div id="`+suggest.ListID+`" role="listbox" aria-label="Suggestions" aria-busy="false">`+
		`<div id="`+suggest.OptionID(0)+`" role="option" aria-selected="true"><bdi>&lt;b&gt;</bdi> <small>&lt;i&gt;</small></div></div></div>`, drawn.HTML())

	click := func(list *view.Node) {
		require.NoError(t, maps.Collect(list.Child(0).Child(0).Handlers())["click"](new(view.Event)))
	}
	h.Type(" ;")
	click(drawn) // which is another menu's by now
	h.Want(`: ;|`)
	click(suggest.View(h.Editor))
	h.Want(`: \<b>|`)
}

func TestContract(t *testing.T) {
	with := func(opts suggest.Options) func() ext.Extension {
		opts.Command.Name = "fruit"
		return func() ext.Extension { return menu(opts) }
	}
	echo := func(_ context.Context, query string) ([]suggest.Item, error) {
		return []suggest.Item{{Label: query + "!"}}, nil
	}
	blocks := func(ed *editor.Editor) []suggest.Item {
		return []suggest.Item{{Label: fmt.Sprint("a", ed.Value().ChildCount())}}
	}
	split := func(ed *editor.Editor, _ suggest.Item) error { return ed.InsertBreak() }
	require.NoError(t, exttest.Check(exttest.CheckOptions{
		With: []ext.Extension{history.New(history.Options{}), people()},
		Docs: []string{`a :a|`}, Text: []string{" :", " :ap", " :red p", "(:a"}, Hotkeys: []string{"Down", "Up", "Tab", "Escape"},
		State: func(ed *editor.Editor) string { return fmt.Sprint(suggest.Current(ed)) },
		Busy: func(ed *editor.Editor) bool {
			list, _ := suggest.Current(ed)
			return list.Loading
		},
	}, with(suggest.Options{}), with(suggest.Options{AfterSpace: true}), with(suggest.Options{Spaces: true}), with(suggest.Options{MinQuery: 2}),
		with(suggest.Options{HideEmpty: true}), with(suggest.Options{Offer: blocks}), with(suggest.Options{Pick: split}),
		with(suggest.Options{Source: echo, Delay: time.Microsecond})))
}
