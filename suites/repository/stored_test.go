package repository

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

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

func TestWhatAReleaseSavedOpensWhole(t *testing.T) {
	names, err := filepath.Glob("testdata/release-*.json")
	require.NoError(t, err)
	require.NotEmpty(t, names)
	builtins := append(richtext.All(),
		history.New(history.Options{}), mentions.New(mentions.Options{}), embeds.New(embeds.Options{}), uploads.New(uploads.Options{}))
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
		for _, shown := range []string{
			"<h1", "<h2", "<h3", "<h4", "<h5", "<h6", "text-align:center", "<strong>bold", "<em>italic", "<u>underline", "<s>struck", "<code>code",
			`href="https://example.com/a?b=1&amp;c=2"`, "badge", "@Ada Lovelace", "#go", "<blockquote", "<pre", "<ul", `<ol start="3"`, "checked",
			`src="https://example.com/rock.png"`, `src="https://player.vimeo.com/video/1"`, "notes.pdf",
		} {
			assert.Contains(t, html, shown)
		}
	}
}
