package properties

import (
	"fmt"
	"slices"
	"testing"

	"github.com/shale-editor/shale/builtin/tables"

	"github.com/stretchr/testify/assert"

	"github.com/shale-editor/shale/builtin/embeds"
	"github.com/shale-editor/shale/builtin/highlights"
	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/mentions"
	"github.com/shale-editor/shale/builtin/placeholder"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/builtin/slash"
	"github.com/shale-editor/shale/builtin/suggest"
	"github.com/shale-editor/shale/builtin/uploads"
	"github.com/shale-editor/shale/codec/paste"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/view"
)

type build = func() ext.Extension

func variants[O any](construct func(O) ext.Extension, options ...O) (builds []build) {
	for _, opts := range options {
		builds = append(builds, func() ext.Extension { return construct(opts) })
	}
	return builds
}

// Each builtin's own tests check it alone. Here it is checked beside all the others.
func TestEveryBuiltinKeepsTheContractAmongTheOthers(t *testing.T) {
	people := mentions.Labels("Ada", "Alan")
	subjects := [][]build{
		variants(history.New, history.Options{}, history.Options{Depth: 2}),
		variants(mentions.New, mentions.Options{Items: people}, mentions.Options{Items: people, Limit: 1}),
		variants(suggest.New, suggest.Options{Trigger: "#", Items: []suggest.Item{{Label: "a"}}}, suggest.Options{Trigger: "#", MinQuery: 1}),
		variants(slash.New, slash.Options{}, slash.Options{Limit: 1}),
		variants(highlights.New, highlights.Options{Term: "e"}, highlights.Options{Term: "one", WholeWord: true}),
		variants(embeds.New, embeds.Options{}, embeds.Options{Providers: []embeds.Provider{}}),
		variants(uploads.New, uploads.Options{Transport: offline}, uploads.Options{Transport: offline, MinResizeWidth: 400}),
		variants(placeholder.New, placeholder.Options{}, placeholder.Options{Text: "Type"}),
		variants(paste.New, paste.Options{}),
		variants(tables.New, tables.Options{}, tables.Options{Rows: 1}),
	}
	for _, plain := range []build{
		richtext.InlineMarkdown, richtext.AutoLinks, richtext.HorizontalRules, richtext.Scripts, richtext.LinkTitles, embeds.InlineImages, embeds.ImageTexts,
	} {
		subjects = append(subjects, []build{plain})
	}
	for i := range richtext.All() {
		subjects = append(subjects, []build{func() ext.Extension { return richtext.All()[i] }})
	}
	opts := exttest.CheckOptions{
		Docs: []string{
			`<p>one <mention character="Ada"/>|</p><image url="https://example.com/a.png" width=300 height=200/>`,
			`<check-list-item checked>a|</check-list-item><code-block>b\nc</code-block><video url="https://player.vimeo.com/video/1"/>`,
		},
		Text:     []string{" @a", " /", "# ", "1. ", "https://youtu.be/dQw4w9WgXcQ"},
		Data:     []*view.Data{view.NewData(view.HTMLText, "<h1>x</h1><ul><li>y</ul>")},
		Commands: map[string]func(*editor.Editor) error{"next": highlights.Next, "indent": richtext.Indent},
		State: func(ed *editor.Editor) string {
			list, open := mentions.Current(ed)
			return fmt.Sprint(list, open, highlights.Count(ed), history.CanUndo(ed), history.CanRedo(ed))
		},
		Runs: 4,
	}
	for i, builds := range subjects {
		t.Run(builds[0]().Name, func(t *testing.T) {
			opts := opts
			opts.Seed = uint64(i)
			for _, other := range slices.Concat(subjects[:i], subjects[i+1:]) {
				opts.With = append(opts.With, other[0]())
			}
			assert.NoError(t, exttest.Check(opts, builds[0], builds[1:]...))
		})
	}
}
