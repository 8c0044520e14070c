package app

import (
	"testing"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/html"
	"github.com/shale-editor/shale/codec/markdown"
	"github.com/shale-editor/shale/codec/paste"
	"github.com/shale-editor/shale/codec/plaintext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

func TestOneDeclarationEditsPastesExportsAndValidates(t *testing.T) {
	h := exttest.New(t, `|`, Divider(), paste.New(paste.Options{})).
		PasteData(view.NewData(view.HTMLText, "<h1>a</h1><hr>")).Type("b").Want(`<p>a</p><divider/><p>b|</p>`)
	doc, opts := h.Editor.Value(), codec.Options{Schema: h.Editor.Schema()}
	for want, export := range map[string]func(*model.Node, codec.Options) (string, []codec.Warning){
		"<p>a</p>\n<hr>\n<p>b</p>\n": html.Export, "a\n\n---\n\nb\n": markdown.Export, "a\n---\nb\n": plaintext.Export,
	} {
		if got, warnings := export(doc, opts); got != want || len(warnings) > 0 {
			t.Errorf("got %q, %v; want %q", got, warnings, want)
		}
	}
	with, err := pipeline.Validate(doc, schema.Options{}, Divider())
	without, _ := pipeline.Validate(doc, schema.Options{})
	if err != nil || len(with) != 0 || len(without) != 1 {
		t.Errorf("with the extension: %v, %v; without it: %v", with, err, without)
	}
}
