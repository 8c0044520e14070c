package repository

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/shale-editor/shale/builtin/tables"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/embeds"
	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/mentions"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/builtin/uploads"
	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/stored"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
)

// drawn is what a page shows of each release's document.
var drawn = map[string][]string{
	"release-1.json": {
		"<h1", "<h2", "<h3", "<h4", "<h5", "<h6", "text-align:center", "<strong>bold", "<em>italic", "<u>underline", "<s>struck", "<code>code",
		`href="https://example.com/a?b=1&amp;c=2"`, "badge", "@Ada Lovelace", "#go", "<blockquote", "<pre", "<ul", `<ol start="3"`, "checked",
		`src="https://example.com/rock.png"`, `src="https://player.vimeo.com/video/1"`, "notes.pdf",
	},
	"release-2.json": {
		"<sup>6", "<sub>2", `title="Runs"><img`, `title="Build"`, "<hr>", `title="A picture"`,
		`<th width="80">Size`, `colspan="2"`, `rowspan="2"`, "text-align:right", "<li>two",
	},
}

func TestWhatAReleaseSavedOpensWhole(t *testing.T) {
	names, err := filepath.Glob("testdata/release-*.json")
	require.NoError(t, err)
	require.NotEmpty(t, names)
	builtins := append(richtext.All(),
		history.New(history.Options{}), mentions.New(mentions.Options{}), embeds.New(embeds.Options{}), uploads.New(uploads.Options{}),
		tables.New(tables.Options{}), richtext.HorizontalRules(), richtext.Scripts(), embeds.InlineImages())
	for _, name := range names {
		data, err := os.ReadFile(name)
		require.NoError(t, err)
		saved := strings.TrimSpace(string(data))
		doc, err := model.Parse(data)
		require.NoError(t, err)

		imported, warnings, err := stored.Import(saved, codec.Options{})
		require.NoError(t, err)
		assert.Empty(t, warnings)
		assert.Equal(t, saved, imported.String())

		var p *pipeline.Pipeline
		for _, list := range [][]ext.Extension{nil, builtins} {
			p, err = pipeline.New(pipeline.Options{Value: doc}, list...)
			require.NoError(t, err)
			assert.Equal(t, saved, p.Value().String())
		}
		assert.Equal(t, saved, uploads.Snapshot(p.Editor()).Value.String())

		html, err := p.HTML()
		require.NoError(t, err)
		assert.NotContains(t, html, "data-type=", "an element that no builtin draws")
		require.NotEmpty(t, drawn[filepath.Base(name)])
		for _, shown := range drawn[filepath.Base(name)] {
			assert.Contains(t, html, shown)
		}
	}
}
