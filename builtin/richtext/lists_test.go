package richtext_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/mentions"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

func TestTogglingLists(t *testing.T) {
	ul, ol, todo := toggle(richtext.BulletedList), toggle(richtext.NumberedList), toggle(richtext.CheckListItem)
	play(t, []script{
		{"each line becomes an item", `<p>[a</p><h1>b]</h1>`, ul, `<ul><li>[a</li><li>b]</li></ul>`},
		{"a line that is only touched stays", `<p>a[b</p><p>]c</p>`, ul, `<ul><li>a[b</li></ul><p>]c</p>`},
		{"it joins the lists around", `<ol><li>a</li></ol><p>b|</p><ol><li>c</li></ol>`, ol, `<ol><li>a</li><li>b|</li><li>c</li></ol>`},
		{"off splits the list", `<ul><li>a</li><li>b|</li><li>c</li></ul>`, ul, `<ul><li>a</li></ul><p>b|</p><ul><li>c</li></ul>`},
		{"off leaves every level", `<ul><li><p>a</p><ul><li>b|</li><li>c</li></ul></li><li>d</li></ul>`, ul,
			`<ul><li>a</li></ul><p>b|</p><ul><li>c</li><li>d</li></ul>`},
		{"off over levels", `<ul><li><p>[a</p><ul><li>b</li></ul></li><li>c]</li></ul>`, ul, `<p>[a</p><p>b</p><p>c]</p>`},
		{"another type changes that level", `<ul><li><p>a</p><ul><li>b|</li><li>c</li></ul></li></ul>`, ol,
			`<ul><li><p>a</p><ol><li>b|</li><li>c</li></ol></li></ul>`},
		{"a mixed selection becomes one list", `<p>[a</p><ol><li>b</li></ol><ul><li>c</li></ul><p>d]</p>`, ul,
			`<ul><li>[a</li><li>b</li><li>c</li><li>d]</li></ul>`},
		{"a void stays", `<p>[a</p><image/><p>b]</p>`, ul, `<ul><li>[a</li></ul><image/><ul><li>b]</li></ul>`},
		{"inside a quote", `<q>a|</q>`, ul, `<q><ul><li>a|</li></ul></q>`},
		{"a heading leaves the list", `<ul><li>a</li><li>b|</li></ul>`, toggle(richtext.HeadingOne), `<ul><li>a</li></ul><h1>b|</h1>`},
		{"check items keep their depth", `<todo checked>[a</todo><todo indent=1>b</todo><todo indent=2>c</todo><todo indent=1>d</todo><todo>e]</todo>`, ul,
			`<ul><li><p>[a</p><ul><li><p>b</p><ul><li>c</li></ul></li><li>d</li></ul></li><li>e]</li></ul>`},
		{"and so do list items", `<ul><li><p>[a</p><ul><li>b]</li></ul></li></ul>`, todo,
			`<todo checked=false>[a</todo><todo checked=false indent=1>b]</todo>`},
		{"a check item back to a paragraph", `<todo checked indent=1 id=7>a|</todo>`, todo, `<p id=7>a|</p>`},
		{"a hotkey", `a|`, press("Mod+Shift+7"), `<ol><li>a|</li></ol>`},
	})
}

func TestKeysInLists(t *testing.T) {
	enter, backspace, tab, back := press("Enter"), press("Backspace"), press("Tab"), press("Shift+Tab")
	play(t, []script{
		{"Enter splits an item", `<ul><li>a|b</li></ul>`, enter, `<ul><li>a</li><li>|b</li></ul>`},
		{"Enter on an empty item leaves", `<ul><li>a</li><li>|</li></ul>`, enter, `<ul><li>a</li></ul><p>|</p>`},
		{"one level at a time", `<ul><li><p>a</p><ul><li>|</li></ul></li></ul>`, enter, `<ul><li>a</li><li>|</li></ul>`},
		{"Enter over a whole item's text stays in", `<ul><li>[a]</li></ul>`, enter, `<ul><li></li><li>|</li></ul>`},
		{"Enter above a nested list", `<ul><li><p>a|b</p><ul><li>c</li></ul></li></ul>`, enter,
			`<ul><li>a</li><li><p>|b</p><ul><li>c</li></ul></li></ul>`},
		{"Enter on an item's empty last paragraph", `<ul><li><h1>a</h1><p>|</p></li></ul>`, enter, `<ul><li><h1>a</h1></li><li>|</li></ul>`},
		{"Backspace lifts", `<ul><li>a</li><li>|b</li></ul>`, backspace, `<ul><li>a</li></ul><p>|b</p>`},
		{"also from inside a link", `<ul><li><link url="u">|b</link></li></ul>`, backspace, `<p><link url="u">|b</link></p>`},
		{"but not after a mention", `<ul><li><mention/>|b</li></ul>`, backspace, `<ul><li>|b</li></ul>`},
		{"twice mends the list", `<ol><li>a</li><li>|b</li><li>c</li></ol>`, press("Backspace", "Backspace"), `<ol><li>a|b</li><li>c</li></ol>`},
		{"Backspace into an empty item", `<ul><li></li></ul><p>|b</p>`, backspace, `<ul><li>|b</li></ul>`},
		{"Backspace in a list keeps the next list apart", `<ol><li>ab|</li></ol><ol><li>c</li></ol>`, backspace, `<ol><li>a|</li></ol><ol><li>c</li></ol>`},
		{"Delete on an empty line above a list", `<p>|</p><ol><li>a</li></ol>`, press("Delete"), `<ol><li>|a</li></ol>`},
		{"Delete pulls in an item, and its list follows", `<ul><li>a|</li><li><p>b</p><ul><li>c</li></ul></li></ul>`, press("Delete"),
			`<ul><li><p>a|b</p><ul><li>c</li></ul></li></ul>`},
		{"a first item's list rises", `<p>a|</p><ul><li><p>b</p><ul><li>c</li></ul></li></ul>`, press("Delete"), `<p>a|b</p><ul><li>c</li></ul>`},
		{"deleting all leaves a paragraph", `<p>[a</p><ol><li>b</li><li>c]</li></ol>`, backspace, `<p>|</p>`},
		{"Tab nests", `<ol><li>a</li><li>b|</li></ol>`, tab, `<ol><li><p>a</p><ol><li>b|</li></ol></li></ol>`},
		{"Tab adds to a nested list", `<ul><li><p>a</p><ol><li>b</li></ol></li><li>[c</li><li>d]</li></ul>`, tab,
			`<ul><li><p>a</p><ol><li>b</li><li>[c</li><li>d]</li></ol></li></ul>`},
		{"Shift+Tab takes the later siblings along", `<ul><li><p>a</p><ul><li>b|</li><li>c</li></ul><p>d</p></li></ul>`, back,
			`<ul><li>a</li><li><p>b|</p><ul><li>c</li></ul><p>d</p></li></ul>`},
		{"Tab and back keeps the alignment", `<ul><li align="right">a</li><li>b|</li></ul>`, then(tab, back), `<ul><li align="right">a</li><li>b|</li></ul>`},
		{"Tab after a list in a list", `<ul><li>a</li><ul><li>b</li></ul><li>c|</li></ul>`, tab, `<ul><li><p>a</p><ul><li>b</li><li>c|</li></ul></li></ul>`},
		{"Shift+Tab from a list in a list", `<ul><li>a</li><ul><li>b|</li></ul></ul>`, back, `<ul><li>a</li><li>b|</li></ul>`},
		{"Indent and Outdent", `<ul><li>a</li><li>b</li><li>c|</li></ul>`, then(run(richtext.Indent), run(richtext.Outdent), run(richtext.Outdent)),
			`<ul><li>a</li><li>b</li></ul><p>c|</p>`},
	})
}

func TestPastingInAndAroundLists(t *testing.T) {
	play(t, []script{
		{"lines become items", `<ul><li>|</li></ul>`, paste("a\nb"), `<ul><li>a</li><li>b|</li></ul>`},
		{"paragraphs become items", `<ul><li>x|y</li></ul>`, pasteBlocks(`<p>a</p><p>b</p><p>c</p>`), `<ul><li>xa</li><li>b</li><li>c|y</li></ul>`},
		{"a list joins the list", `<ul><li>x</li><li>|</li></ul>`, pasteBlocks(`<ol><li>a</li><li>b</li></ol>`), `<ul><li>x</li><li>a</li><li>b|</li></ul>`},
		{"a list in a paragraph stays a list", `x|y`, pasteBlocks(`<ol><li>a</li><li>b</li><li>c</li></ol>`),
			`<p>x</p><ol><li>a</li><li>b</li><li>c</li></ol><p>|y</p>`},
		{"a word from an item is a word", `x|y`, pasteBlocks(`<ol><li><ul><li>a</li></ul></li></ol>`), `xa|y`},
		{"items above a nested list", `<ul><li><p>x|</p><ul><li>y</li></ul></li></ul>`, pasteBlocks(`<ul><li>a</li><li>b</li></ul>`),
			`<ul><li>xa</li><li><p>b|</p><ul><li>y</li></ul></li></ul>`},
		{"an image gets an item", `<ul><li>x|</li></ul>`, with((*editor.Editor).InsertNode, model.Element("image")), `<ul><li>x</li><li><image>|</image></li></ul>`},
	})
}

func TestListsAreRepairedWithoutLosingText(t *testing.T) {
	for broken, repaired := range map[string]string{
		`<ul>a</ul>`:                                      `<ul><li>a</li></ul>`,
		`<ul></ul><p>a</p>`:                               `<p>a</p>`,
		`<li>a</li><li>b</li>`:                            `<ul><li>a</li><li>b</li></ul>`,
		`<ul><li><p>a</p></li></ul>`:                      `<ul><li>a</li></ul>`,
		`<ul><li>a</li><todo>b</todo></ul>`:               `<ul><li>a</li></ul><todo>b</todo>`,
		`<ul><li>a</li><li><ol><li>b</li></ol></li></ul>`: `<ul><li><p>a</p><ol><li>b</li></ol></li></ul>`,
		`<ul><li>a<ul><li>b</li></ul></li></ul>`:          `<ul><li><p>a</p><ul><li>b</li></ul></li></ul>`,
	} {
		t.Run(broken, func(t *testing.T) { open(t, broken).Want(long(repaired)) })
	}
}

func TestBlocksWhoseParentChangesAreRepairedToo(t *testing.T) {
	merge := func(at ...int) action {
		return with((*editor.Editor).MergeNodes, editor.MergeOptions{At: model.Path(at)})
	}
	retype := func(typ string) action {
		return run(func(ed *editor.Editor) error {
			return ed.SetNodes(model.Prop("type", typ), editor.SetOptions{At: model.Path{0}})
		})
	}
	play(t, []script{
		{"merged into a list", `<ul><li>a</li></ul><q><p>b</p><todo>c</todo><image/></q>`, merge(1),
			`<ul><li>a</li><li>b</li></ul><todo>c</todo><ul><li><image/></li></ul>`},
		{"merged into an item", `<ul><li><p>a</p><h1>b</h1><ol><li>c</li></ol></li></ul>`, merge(0, 0, 2), `<ul><li><p>a</p><h1>b</h1></li><li>c</li></ul>`},
		{"a list becomes something else", `<ul><li>a</li><li>b</li></ul>`, retype(richtext.BlockQuote), `<q><ul><li>a</li><li>b</li></ul></q>`},
		{"something else becomes a list", `<q><p>a</p><p>b</p></q>`, retype(richtext.NumberedList), `<ol><li>a</li><li>b</li></ol>`},
	})
}

func TestCheckLists(t *testing.T) {
	play(t, []script{
		{"Enter adds an open item", `<todo checked indent=1>a|</todo>`, press("Enter"), `<todo checked indent=1>a</todo><todo checked=false indent=1>|</todo>`},
		{"the tick stays with the text", `<todo checked>|a</todo>`, press("Enter"), `<todo checked=false></todo><todo checked>|a</todo>`},
		{"Enter on an empty item lifts, then leaves", `<todo indent=1>|</todo>`, press("Enter", "Enter"), `<p>|</p>`},
		{"Backspace lifts", `<todo>a</todo><todo indent=1>|b</todo>`, press("Backspace"), `<todo>a</todo><todo>|b</todo>`},
		{"Tab goes one deeper than the item above", `<todo>a</todo><todo>b|</todo><todo indent=1>c</todo><todo>d</todo>`, press("Tab", "Tab"),
			`<todo>a</todo><todo indent=1>b|</todo><todo indent=2>c</todo><todo>d</todo>`},
		{"Tab over several", `<todo>a</todo><todo>[b</todo><todo>c]</todo>`, press("Tab"), `<todo>a</todo><todo indent=1>[b</todo><todo indent=1>c]</todo>`},
		{"Mod+Enter ticks a mixed selection", `<todo checked>[a</todo><todo>b]</todo>`, press("Mod+Enter"), `<todo checked>[a</todo><todo checked>b]</todo>`},
		{"and clears", `<todo checked>a|</todo>`, press("Mod+Enter"), `<todo checked=false>a|</todo>`},
	})
}

func TestAClickTicksTheBoxAndKeepsTheSelection(t *testing.T) {
	h := open(t, `<p>[a]</p><todo>b</todo>`)
	tree, err := h.Pipeline.Render()
	require.NoError(t, err)
	for event, handle := range tree.Child(1).Child(0).Child(0).Handlers() {
		require.NoError(t, handle(&view.Event{Type: event, Path: model.Path{1}}))
	}
	h.Want(long(`<p>[a]</p><todo checked>b</todo>`))
}

func TestAnOpenMentionListGetsEnterAndTabInEitherOrder(t *testing.T) {
	picker := mentions.New(mentions.Options{Items: mentions.Labels("Al")})
	for _, list := range [][]ext.Extension{{picker, richtext.Lists()}, {richtext.Lists(), picker}} {
		for _, key := range []string{"Enter", "Tab"} {
			h := exttest.New(t, long(`<ul><li>a</li><li>|</li></ul>`), list...).Type("@a").Press(key)
			assert.Equal(t, mentions.Type, h.Editor.Value().Get(model.Path{0, 1, 1}).Type(), key)
			assert.Equal(t, 2, h.Editor.Value().Child(0).ChildCount(), key)
		}
	}
}
