package embeds_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/embeds"
	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/view"
)

func TestContract(t *testing.T) {
	with := func(opts embeds.Options) func() ext.Extension {
		return func() ext.Extension { return embeds.New(opts) }
	}
	require.NoError(t, exttest.Check(exttest.CheckOptions{
		With:    []ext.Extension{history.New(history.Options{})},
		Docs:    []string{selected, `<p>a|b</p><video url="` + vimeo + `"/>`},
		Hotkeys: []string{"Down", "Up"},
		Data:    []*view.Data{view.NewData(view.PlainText, png), view.NewData(view.URIList, youTube+"\r\n"+vimeo)},
		Commands: map[string]func(*editor.Editor) error{
			"insert": func(ed *editor.Editor) error { return embeds.InsertImage(ed, embeds.Image{URL: "/7"}) },
		},
	}, with(embeds.Options{}), with(embeds.Options{Providers: []embeds.Provider{embeds.YouTube()}}),
		with(embeds.Options{IsImage: func(string) bool { return false }})))
}
