package suggest_test

import (
	"context"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/mentions"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/builtin/slash"
	"github.com/shale-editor/shale/builtin/suggest"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
)

func pages(labels ...string) ext.Extension {
	opts := suggest.Options{Trigger: "[[", Spaces: true, Pick: func(ed *editor.Editor, page suggest.Item) error {
		return ed.InsertNode(model.Element(richtext.Link, model.Text(page.Label)).With(model.Prop("url", "/")))
	}}
	for _, label := range labels {
		opts.Items = append(opts.Items, suggest.Item{Label: label})
	}
	return suggest.New(opts)
}

// server answers every query with the same items. A headless editor takes the answer in only when it is awaited.
func server(items ...suggest.Item) ext.Extension {
	return suggest.New(suggest.Options{Trigger: "[[", Spaces: true, Source: func(context.Context, string) ([]suggest.Item, error) { return items, nil }})
}

func answered(h *exttest.Harness) *exttest.Harness {
	return h.Await(func() bool {
		list, _ := suggest.Current(h.Editor)
		return !list.Loading
	})
}

func writing(t *testing.T, more ...ext.Extension) *exttest.Harness {
	t.Helper()
	return exttest.New(t, `|`, richtext.Bundle().With(richtext.InlineMarkdown(), richtext.AutoLinks(), history.New(history.Options{})).With(more...)...)
}

func TestARefusedPickClosesTheList(t *testing.T) {
	filter := ext.Extension{Name: "filter", Filter: func(_ *editor.Editor, change editor.Change, next func(editor.Change) error) error {
		if strings.Contains(change.Value.Text(), "A") {
			return editor.ErrRefused
		}
		return next(change)
	}}
	refuses := menu(suggest.Options{Pick: func(*editor.Editor, suggest.Item) error { return editor.ErrRefused }})
	for _, list := range [][]ext.Extension{{filter, menu(suggest.Options{})}, {menu(suggest.Options{}), filter}, {refuses}} {
		exttest.New(t, `|`, list...).Type(":ap\n").Want(`:ap|`).Type("\n").Want(`<p>:ap</p><p>|</p>`)

		h := exttest.New(t, `|`, list...).Type(":ap")
		seen := shown(h)
		h.Pipeline.Subscribe(func() { seen = shown(h) })
		require.ErrorIs(t, suggest.Pick(h.Editor, 0), editor.ErrRefused)
		assert.Empty(t, seen)
	}
}

func TestAnOpenQueryKeepsOtherTriggers(t *testing.T) {
	for typed, want := range map[string]string{
		"[[in /b": "[[in /b=in /bold", "[[in / o": "[[in / o=in / out", "[[:a": "[[:a=", "[[in :ap": ":ap=apple,apricot",
		"[[x /quo": "/quo=Quote", "[[in [[in /b": "[[in /b=in /bold", "@#": "#=",
	} {
		h := writing(t, pages("in /bold", "in / out"), slash.New(slash.Options{}), menu(suggest.Options{}), people(), mentions.New(mentions.Options{Trigger: "#"}))
		assert.Equal(t, want, shown(h.Type(typed)), typed)
	}
	assert.Equal(t, "[[a /quo=page", shown(answered(writing(t, server(suggest.Item{Label: "page"}), slash.New(slash.Options{})).Type("[[a /quo"))))
	assert.Equal(t, "/quo=Quote", shown(answered(writing(t, server(), slash.New(slash.Options{})).Type("[[a /quo"))))
	assert.Equal(t, "/quo=Quote", shown(writing(t, server(), slash.New(slash.Options{})).Type("[[a").Press("Escape").Type(" /quo")))
	assert.Equal(t, ":>=", shown(writing(t, menu(suggest.Options{}), suggest.New(suggest.Options{Trigger: ":>"})).Type(":>")))
}

func TestTypingRulesLeaveAnOpenQueryAlone(t *testing.T) {
	for _, typed := range []string{"[[*a*", "[[a `b` c", "[[www.a.io b"} {
		assert.Equal(t, typed+"=", shown(writing(t, server()).Type(typed).Want(strings.ReplaceAll(typed, "[", `\[`)+`|`)))
	}
	assert.Equal(t, "[[a_=a_b", shown(writing(t, pages("a_b")).Type("_see [[a_")))
	writing(t, people()).Type("*see @bob* x").Want(`<i>see @bob</i> x|`)
	writing(t, people()).Type("@bob *a*").Want(`@bob <i>a|</i>`)
	writing(t, people()).Type("@").Press("Escape").Type("*a*").Want(`@<i>a|</i>`)
	closing := ext.Extension{Name: "closing", Rules: []ext.Rule{{Pattern: regexp.MustCompile(`:apple:$`), Replace: "🍎"}}}
	writing(t, menu(suggest.Options{}), closing).Type(":apple:").Want(`🍎|`)
}

func TestATriggerCountsStraightAfterAPick(t *testing.T) {
	for _, opts := range []suggest.Options{{}, {AfterSpace: true}} {
		start(t, `|`, opts).Type(":apr\n:apr\n:app\n").Want(`apricotapricotA|`)
		assert.NotEmpty(t, shown(start(t, `|`, opts).Type(":apr\n:").Press("Backspace").Type(":")))
		assert.Empty(t, shown(start(t, `|`, opts).Type(":apr\ns:")))
		assert.Empty(t, shown(start(t, `|`, opts).Type(":apr\n").Press("Backspace").Type(":")))
	}
	writing(t, pages("a", "b")).Type("[[a\n[[b\n!").Want(`<link url="/">a</link><link url="/">b</link>!|`)
}

func TestEnterWaitsForTheFirstItems(t *testing.T) {
	h := writing(t, server(suggest.Item{Label: "page"})).Type("[[p").Press("Enter", "Tab").Want(`\[\[p|`)
	answered(h).Press("Enter").Want(`page|`)
	answered(writing(t, server()).Type("[[p")).Press("Enter").Want(`<p>\[\[p</p><p>|</p>`)
	writing(t, server()).Type("[[p").Press("Escape", "Enter").Want(`<p>\[\[p</p><p>|</p>`)
}
