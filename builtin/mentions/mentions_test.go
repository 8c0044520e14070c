package mentions_test

import (
	"errors"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/mentions"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/view"
)

const (
	ada  = `<mention character="Ada Lovelace"/>`
	alan = `<mention character="Alan Turing"/>`
)

func people() ext.Extension {
	return mentions.New(mentions.Options{Items: mentions.Labels("Ada Lovelace", "Alan Turing", "José", "Иван", "山田 太郎")})
}

func tags() ext.Extension {
	return mentions.New(mentions.Options{Trigger: "#", Items: []mentions.Item{{Label: "go", ID: "7"}}})
}

func start(t *testing.T, markup string) *exttest.Harness {
	t.Helper()
	return exttest.New(t, markup, history.New(history.Options{}), people(), tags())
}

// shown describes the list as "@query: first, second", and is "" while it is closed.
func shown(h *exttest.Harness) string {
	list, open := mentions.Current(h.Editor)
	if !open {
		return ""
	}
	var labels []string
	for _, item := range list.Items {
		labels = append(labels, item.Label)
	}
	return strings.TrimSpace(list.Trigger + list.Query + ": " + strings.Join(labels, ", "))
}

func TestWhatOpensTheList(t *testing.T) {
	for typed, want := range map[string]string{
		"@":           "@: Ada Lovelace, Alan Turing, José, Иван, 山田 太郎",
		"@Ив":         "@Ив: Иван",
		"@José":       "@José: José",
		"@jose":       "@jose: José",
		"@Jose\u0301": "@Jose\u0301: José",
		"@田":          "@田: 山田 太郎",
		"@Ada L":      "@Ada L: Ada Lovelace",
		"@Ada\u00a0L": "@Ada\u00a0L: Ada Lovelace",
		"@tur":        "@tur: Alan Turing",
		"@zz":         "@zz:",
		"(@al":        "@al: Alan Turing",
		"“@al":        "@al: Alan Turing",
		"😀@al":        "@al: Alan Turing",
		"❤️@al":       "@al: Alan Turing",
		"你好@al":       "@al: Alan Turing",
		"＠al":         "@al: Alan Turing",
		"- @al":       "@al: Alan Turing",
		"@Ada #g":     "#g: go",
		"#go @al":     "@al: Alan Turing",

		"bob@ex": "", "bob.@al": "", "bob_@al": "", "иван@al": "", "jose\u0301@al": "", "7@al": "", "example.com/@al": "",
		"@ al": "", "@Ada  L": "", "@Ada is here": "", "C#": "", "@" + strings.Repeat("x", 65): "",
	} {
		assert.Equal(t, want, shown(start(t, `|`).Type(typed)), typed)
	}
}

func TestWhereTheListOpens(t *testing.T) {
	link := ext.Extension{Name: "link", IsInline: func(_ *editor.Editor, n *model.Node, next func(*model.Node) bool) bool {
		return n.Type() == "link" || next(n)
	}}
	for markup, opens := range map[string]bool{
		`<b>@</b><i>a|</i>`: true, `@a|word`: true, ada + `@a|`: true, `x\n@a|`: true, `<link>x</link> @a|`: true,
		`<b>bob</b>@a|`: false, `<link>bob</link>@a|`: false, `<link>@a|</link>`: false, `@` + ada + `a|`: false, `@\na|`: false,
		`<code>@a|</code>`: false, `<code-block>@a|</code-block>`: false, `<p>@</p><p>a|</p>`: false,
	} {
		assert.Equal(t, opens, shown(exttest.New(t, markup, people(), link).Type("d")) != "", markup)
	}
}

func TestPickingReplacesTheQuery(t *testing.T) {
	for _, c := range []struct{ from, typed, want string }{
		{`|`, "@ad\nx", ada + `x|`},
		{`😀 | b`, "@al\n", `😀 ` + alan + `| b`},
		{`|`, "@Ada L\n", ada + `|`},
		{`|`, "@ad\n@al\n", ada + alan + `|`},
		{`|`, "#\n", `<mention character="go" id="7" trigger="#"/>|`},
		{`a <b>@</b><i>a|</i> b`, "d\n", `a <mention character="Ada Lovelace"><i></i></mention>| b`},
		{`<b>a |</b>`, "@ad\nx", `<b>a </b><mention character="Ada Lovelace"><b></b></mention><b>x|</b>`},
	} {
		h := start(t, c.from).Type(c.typed).Want(c.want)
		assert.Empty(t, shown(h))
	}
}

func TestKeys(t *testing.T) {
	start(t, `|`).Type("@a").Press("Down", "Tab").Want(alan + `|`)
	start(t, `|`).Type("@a").Press("Down", "Down", "Enter").Want(ada + `|`)
	start(t, `|`).Type("@a").Press("Up", "Enter").Want(alan + `|`)
	start(t, `|`).Type("@").Press("Down", "Down").Type("a\n").Want(ada + `|`)
	start(t, `|`).Type("@zz\n").Want(`<p>@zz</p><p>|</p>`)
	start(t, `|`).Type("@a").Press("Shift+Enter").Want(`<p>@a</p><p>|</p>`)
	start(t, `|`).Type("@zz").Press("Down").WantConsumedBy(ext.KeyDown, "")

	h := start(t, `|`).Type("@a")
	handled, err := h.Pipeline.KeyDown(view.KeyEvent{Key: "Enter", Composing: true})
	require.NoError(t, err)
	assert.False(t, handled, "the input method owns the key")
}

func TestEscapeLastsUntilTheCaretLeavesTheQuery(t *testing.T) {
	h := start(t, `|`).Type("@a").Press("Escape").Type("d")
	assert.Empty(t, shown(h))
	h.Do(func(ed *editor.Editor) error {
		return ed.InsertTextAt("hi ", editor.InsertOptions{At: model.Point{Path: model.Path{0, 0}}})
	}).Update(tags(), people())
	assert.Empty(t, shown(h))
	assert.Equal(t, "@al: Alan Turing", shown(h.Type(" @al")))
	h.Press("Escape", "Enter").Want(`<p>hi @ad @al</p><p>|</p>`)
}

func TestTheListFollowsTheCaretAndTheFocus(t *testing.T) {
	h := start(t, `@ada x|`)
	assert.Empty(t, shown(h.Select(`@a|da x`)))
	assert.Equal(t, "@ada: Ada Lovelace", shown(h.Select(`@ada| x`)))
	list, _ := mentions.Current(h.Editor)
	assert.Equal(t, model.Range{Anchor: model.Point{Path: model.Path{0, 0}}, Focus: model.Point{Path: model.Path{0, 0}, Offset: 4}}, list.Range)

	_, err := h.Pipeline.Blur(view.FocusEvent{})
	require.NoError(t, err)
	assert.Empty(t, shown(h))
	_, err = h.Pipeline.Focus(view.FocusEvent{})
	require.NoError(t, err)
	assert.NotEmpty(t, shown(h))
	assert.Empty(t, shown(h.Press("Shift+Left")))

	h.Select(`@ada| x`)
	require.NoError(t, h.Pipeline.SetValue(exttest.Doc(`other text`)))
	assert.Empty(t, shown(h))
}

func TestBackspaceBringsTheListBack(t *testing.T) {
	h := start(t, `|`).Type("@Ada xy").Press("Backspace", "Backspace")
	assert.Equal(t, "@Ada : Ada Lovelace", shown(h))
}

func TestTheLongestTriggerWins(t *testing.T) {
	teams := mentions.New(mentions.Options{Trigger: "@@", Items: mentions.Labels("all")})
	assert.Equal(t, "@@a: all", shown(exttest.New(t, `|`, people(), teams).Type("@@a")))
	assert.Equal(t, "@@a: all", shown(exttest.New(t, `|`, teams, people()).Type("@@a")))
}

func TestEnterAndTabWinOverListsInEitherOrder(t *testing.T) {
	for _, key := range []string{"Enter", "Tab"} {
		for _, list := range [][]ext.Extension{
			{tags(), people(), richtext.Lists(), richtext.CheckLists()},
			{richtext.Lists(), richtext.CheckLists(), people(), tags()},
		} {
			const before, after = `<bulleted-list><list-item>a</list-item><list-item>`, `</list-item></bulleted-list>`
			exttest.New(t, before+`|`+after, list...).Type("@ad").Press(key).Want(before + ada + `|` + after)
			exttest.New(t, `<check-list-item checked>|</>`, list...).Type("#").Press(key).
				Want(`<check-list-item checked><mention character="go" id="7" trigger="#"/>|</>`)
		}
	}
}

func TestAMentionIsOneCharacter(t *testing.T) {
	start(t, `<p>a</p><p>`+ada+`| b</p>`).Press("Backspace").Want(`<p>a</p><p>| b</p>`)
	start(t, `<p>a |`+ada+`</p><p>b</p>`).Press("Delete").Want(`<p>a |</p><p>b</p>`)
	start(t, `<p>a|`+ada+`</p><p>b</p>`).Press("Right", "Right").Want(`<p>a` + ada + `|</p><p>b</p>`)
	start(t, `<p>a</p><p>`+ada+`|</p>`).Press("Left", "Left").Want(`<p>a</p><p>|` + ada + `</p>`)
}

func TestAPickIsOneUndoStep(t *testing.T) {
	start(t, `|`).Type("hi @adx").Press("Backspace", "Enter").Undo().Want(`hi @ad|`).Redo().Want(`hi ` + ada)
}

func TestUpdates(t *testing.T) {
	h := start(t, `|`).Type("@a").Press("Down").Update(tags(), people())
	list, _ := mentions.Current(h.Editor)
	assert.Equal(t, 1, list.Active, "another extension's change leaves the list alone")
	h.Update(mentions.New(mentions.Options{Items: mentions.Labels("Al", "Ann", "Amy"), Limit: 2}))
	assert.Equal(t, "@a: Al, Ann", shown(h))
	assert.Empty(t, shown(h.Update(tags())))

	start(t, `a`+ada+`|`).Update().Type("b").Update(people()).Want(`a` + ada + `b|`)
}

func TestAFailedActionLeavesTheList(t *testing.T) {
	h := start(t, `|`).Type("@a")
	require.Error(t, h.Editor.Do(func() error { return errors.Join(mentions.Pick(h.Editor, 1), errors.New("no")) }))
	assert.Equal(t, "@a: Ada Lovelace, Alan Turing", shown(h))
}

func TestPickAfterAnEditInTheSameAction(t *testing.T) {
	start(t, `|`).Type("@a").Do(func(ed *editor.Editor) error {
		return errors.Join(ed.InsertTextAt("hi ", editor.InsertOptions{At: model.Point{Path: model.Path{0, 0}}}), mentions.Pick(ed, 1))
	}).Want(`hi ` + alan + `|`)
}

func TestInsert(t *testing.T) {
	insert := func(ed *editor.Editor) error { return mentions.Insert(ed, mentions.Mention{Label: "Ada Lovelace"}) }
	start(t, `a[b]c`).Do(insert).Want(`a` + ada + `|c`)
	start(t, `a`).Do(insert).Want(`a` + ada + `|`)
	start(t, `|`+alan+`z`).Press("Right").Do(insert).Want(alan + ada + `|z`)
}

func TestBadInput(t *testing.T) {
	h := start(t, `|`)
	require.ErrorIs(t, mentions.Pick(h.Editor, 0), mentions.ErrNoItem)
	require.ErrorIs(t, mentions.Insert(h.Editor, mentions.Mention{}), mentions.ErrInvalid)
	h.Type("@a")
	require.ErrorIs(t, mentions.Pick(h.Editor, 2), mentions.ErrNoItem)
	require.ErrorIs(t, mentions.Activate(h.Editor, -1), mentions.ErrNoItem)

	_, err := pipeline.New(pipeline.Options{}, mentions.New(mentions.Options{Trigger: "a b"}))
	require.ErrorIs(t, err, mentions.ErrInvalid)
	_, err = pipeline.New(pipeline.Options{}, people(), people())
	require.ErrorIs(t, err, pipeline.ErrName)
}

func TestAllReadsOtherAppsMentions(t *testing.T) {
	doc := exttest.Doc(`<mention character="a" id=9007199254740993/><mention value="b" trigger="#"/><mention>@c</mention>`)
	var found []mentions.Mention
	for _, mention := range mentions.All(doc) {
		found = append(found, mention)
	}
	assert.Equal(t, []mentions.Mention{{Trigger: "@", Label: "a", ID: "9007199254740993"}, {Trigger: "#", Label: "b"}, {Trigger: "@", Label: "c"}}, found)
}

func TestMarksAndEscapingInHTML(t *testing.T) {
	start(t, `[a<mention character="<i>" trigger="#" id="7"/>b]`).
		Do(func(ed *editor.Editor) error { return ed.AddMark("bold", model.Bool(true)) }).
		WantHTML(`<p>a<span class="shale-mention" data-mention="&lt;i&gt;" data-trigger="#" data-id="7"><strong>#&lt;i&gt;</strong></span>b</p>`)
}

func TestACopySpellsMentionsOut(t *testing.T) {
	h := start(t, `<p>[hi `+ada+`!</p><p>bye]</p>`)
	data := h.Copy()
	assert.Equal(t, "hi @Ada Lovelace!\nbye", data.Get(view.PlainText))
	start(t, `|`).PasteData(data).Want(`<p>hi ` + ada + `!</p><p>bye|</p>`)
}

func TestView(t *testing.T) {
	h := exttest.New(t, `|`, mentions.New(mentions.Options{Items: []mentions.Item{{Label: "a<b", Detail: "x"}, {Label: "ac"}}}))
	assert.Nil(t, mentions.View(h.Editor))
	drawn := mentions.View(h.Type("@a").Editor)
	assert.Equal(t, `<div class="shale-mentions"><div id="shale-mentions" role="listbox" aria-label="Suggestions" aria-busy="false">`+
		`<div id="shale-mentions-0" role="option" aria-selected="true"><bdi>a&lt;b</bdi> <small>x</small></div>`+
		`<div id="shale-mentions-1" role="option" aria-selected="false"><bdi>ac</bdi></div></div></div>`, drawn.HTML())

	fire := func(n *view.Node, event string) bool {
		var ev view.Event
		require.NoError(t, maps.Collect(n.Handlers())[event](&ev))
		return ev.Handled
	}
	assert.True(t, fire(drawn, "mousedown"), "the editor keeps the focus")
	fire(drawn.Child(0).Child(1), "mousemove")
	list, _ := mentions.Current(h.Editor)
	assert.Equal(t, 1, list.Active)

	h.Type("c") // the drawn list is out of date now
	fire(drawn.Child(0).Child(0), "click")
	h.Want(`@ac|`)
	fire(drawn.Child(0).Child(1), "click")
	h.Want(`<mention character="ac"/>|`)
	assert.Equal(t, "No matches", mentions.View(h.Type(" @z").Editor).Text())
}

func TestTheHostCannotChangeTheList(t *testing.T) {
	h := start(t, `|`).Type("@a")
	list, _ := mentions.Current(h.Editor)
	slices.Reverse(list.Items)
	h.Press("Enter").Want(ada + `|`)
}

func TestAReadOnlyEditorHasNoList(t *testing.T) {
	h := start(t, `|`).Type("@a")
	h.Pipeline.SetReadOnly(true)
	assert.Empty(t, shown(h))
	require.ErrorIs(t, mentions.Pick(h.Editor, 0), mentions.ErrNoItem)
	assert.Empty(t, shown(h.Select(`|@a`).Select(`@a|`)))
}

func TestTheListClosesWhenAReapplyPutsTheCaretInAVoid(t *testing.T) {
	people := mentions.New(mentions.Options{Items: mentions.Labels("Ada")})
	voids := ext.Extension{Name: "voids", IsVoid: func(_ *editor.Editor, n *model.Node, next func(*model.Node) bool) bool {
		return n.Type() == "box" || next(n)
	}}
	h := exttest.New(t, `<box>|</box>`, people).Type("@").Update(people, voids)
	_, open := mentions.Current(h.Editor)
	assert.False(t, open)
	h.Press("Enter").WantConsumedBy(ext.KeyDown, "")
}
