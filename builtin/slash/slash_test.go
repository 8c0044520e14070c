package slash_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/highlights"
	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/mentions"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/builtin/slash"
	"github.com/shale-editor/shale/builtin/suggest"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
)

func others() []ext.Extension {
	return append(richtext.All(), history.New(history.Options{}), highlights.New(highlights.Options{Term: "a"}),
		mentions.New(mentions.Options{Items: mentions.Labels("Ada")}))
}

func start(t *testing.T, markup string, opts slash.Options) *exttest.Harness {
	t.Helper()
	return exttest.New(t, markup, append(others(), slash.New(opts))...)
}

func listed(h *exttest.Harness) (names []string) {
	list, _ := suggest.Current(h.Editor)
	for _, item := range list.Items {
		names = append(names, item.Value)
	}
	return names
}

func TestWhatIsListedByDefault(t *testing.T) {
	own := ext.Extension{Name: "own", Commands: []ext.Command{{Name: "own", Group: "own", Run: (*editor.Editor).InsertBreak}}}
	names := listed(exttest.New(t, `|`, append(others(), own, slash.New(slash.Options{}))...).Type("a /"))
	for _, name := range []string{"undo", "next-match", "link", "outdent"} {
		assert.NotContains(t, names, name)
	}
	some := []string{"heading-one", "bulleted-list", "mention", "own", "bold", "align-center"}
	assert.Equal(t, some, slices.DeleteFunc(names, func(name string) bool { return !slices.Contains(some, name) }))
	assert.Contains(t, listed(start(t, `|`, slash.Options{}).Type("- /")), "outdent")
}

func TestWhatATextFinds(t *testing.T) {
	for typed, want := range map[string][]string{
		"/heading 2": {"heading-two"}, "/h2": {"heading-two"}, "/heading-tw": {"heading-two"}, "a /QUO": {"block-quote"},
		"and/or": nil, "a/b": nil, "http://": nil, "1 / b": nil, "(/b": nil, "/usr/b": nil, "/bold move": nil, "@a\n/h2": {"heading-two"},
	} {
		h := start(t, `|`, slash.Options{}).Type(typed)
		_, open := suggest.Current(h.Editor)
		assert.Equal(t, want, listed(h), typed)
		assert.Equal(t, want != nil, open, typed)
	}
}

func TestOptions(t *testing.T) {
	names := func(opts slash.Options, typed string) []string { return listed(start(t, `|`, opts).Type(typed)) }
	assert.Equal(t, []string{"mention", "undo"}, names(slash.Options{Groups: []string{"insert", "history"}}, "/"))
	assert.Equal(t, []string{"bold"}, names(slash.Options{Filter: func(c ext.CommandState) bool { return c.Name == "bold" || c.Name == "undo" }}, "/"))
	assert.Equal(t, []string{"heading-one", "heading-two"}, names(slash.Options{Trigger: ";", Limit: 2}, ";head"))
}

func TestPickingRunsTheCommandAsOneStep(t *testing.T) {
	start(t, `|`, slash.Options{}).Type("a /h1\n").Want(`<heading-one>a |</heading-one>`).Undo().Want(`a /h1|`).Redo().Want(`<heading-one>a |</heading-one>`)
	start(t, `|`, slash.Options{}).Type("a /bold\nb /bold\nc").Want(`a <b>b </b>c|`)
	start(t, `|`, slash.Options{}).Type("/ment\n\n").Want(`<mention character="Ada"/>|`)
}

func TestEveryListedCommandRunsAndIsUndone(t *testing.T) {
	for _, markup := range []string{`<p>%s|</p>`, `<p>a %s| b</p>`, `<bulleted-list><list-item>a</list-item><list-item>%s|</list-item></bulleted-list>`} {
		open := func() *exttest.Harness { return start(t, fmt.Sprintf(markup, ""), slash.Options{}).Type("/") }
		for i, name := range listed(open()) {
			h := open()
			require.NoError(t, suggest.Pick(h.Editor, i), name)
			assert.NotContains(t, h.Editor.Value().Text(), "/", name)
			h.Undo().Want(fmt.Sprintf(markup, "/"))
		}
	}
}

func TestTheListFollowsTheExtensions(t *testing.T) {
	menu := slash.New(slash.Options{})
	h := exttest.New(t, `|`, menu).Type("/quo")
	assert.Equal(t, []string{"block-quote"}, listed(h.Update(menu, richtext.Quotes())))
	assert.Empty(t, listed(h.Update(menu)))
}

func TestACommandThatNeedsTheQueryIsRefused(t *testing.T) {
	send := ext.Extension{Name: "send", Commands: []ext.Command{{
		Name: "send", Run: func(ed *editor.Editor) error { return ed.InsertText("sent") },
		Enabled: func(ed *editor.Editor) bool { return ed.Value().Text() != "" },
	}}}
	exttest.New(t, `|`, send, slash.New(slash.Options{})).Type("/se\n").Want(`/se|`)
}

func TestOrderDoesNotMatter(t *testing.T) {
	require.NoError(t, exttest.CheckOrder(exttest.OrderOptions{}, func(h *exttest.Harness) {
		h.Type("- a\n/nest").Press("Tab").Type("b /men\n\n").
			Want(`<bulleted-list><list-item><p>a</p><bulleted-list><list-item>b <mention character="Ada"/>|</list-item></bulleted-list></list-item></bulleted-list>`)
	}, slash.New(slash.Options{}), richtext.Lists(), richtext.Shortcuts(richtext.ShortcutOptions{}), mentions.New(mentions.Options{Items: mentions.Labels("Ada")})))
}

func TestContract(t *testing.T) {
	with := func(opts slash.Options) func() ext.Extension { return func() ext.Extension { return slash.New(opts) } }
	notBold := func(c ext.CommandState) bool { return c.Name != "bold" }
	require.NoError(t, exttest.Check(exttest.CheckOptions{
		Runs: 12, With: others(), Docs: []string{`a /|`}, Text: []string{" /", " /b", " /h1"}, Hotkeys: []string{"Down", "Up", "Tab", "Escape"},
		State: func(ed *editor.Editor) string { return fmt.Sprint(suggest.Current(ed)) },
	}, with(slash.Options{}), with(slash.Options{Groups: []string{"marks"}}), with(slash.Options{Filter: notBold}), with(slash.Options{Limit: 2})))
}
