//go:build js

// App gives the page openEditor, which mounts an editor with the built-in extensions.
package main

import (
	"context"
	"log"
	"syscall/js"

	"github.com/shale-editor/shale/builtin/embeds"
	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/mentions"
	"github.com/shale-editor/shale/builtin/placeholder"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/builtin/tables"
	"github.com/shale-editor/shale/builtin/uploads"
	"github.com/shale-editor/shale/codec/paste"
	"github.com/shale-editor/shale/dom"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/internal/testsupport/notation"
	"github.com/shale-editor/shale/internal/testsupport/probe"
	"github.com/shale-editor/shale/pipeline"
)

func extensions() []ext.Extension {
	store := func(context.Context, uploads.Request) (string, error) { return "/picture.svg", nil }
	return append(richtext.All(), richtext.Scripts(),
		history.New(history.Options{Pause: -1}), placeholder.New(placeholder.Options{Text: "Write"}),
		mentions.New(mentions.Options{Items: mentions.Labels("Ada", "Alan")}), tables.New(tables.Options{}),
		uploads.New(uploads.Options{Transport: store}), embeds.New(embeds.Options{}), paste.New(paste.Options{}),
	)
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func main() {
	js.Global().Set("openEditor", js.FuncOf(func(_ js.Value, args []js.Value) any {
		doc, selection, err := notation.Parse(args[1].String())
		report := func(err error) { log.Print(err) }
		p := must(notation.Open(pipeline.Options{OnError: report}, must(doc, err), selection, extensions()))
		view := must(dom.Mount(args[0], p, dom.Options{}))
		methods := probe.Of(p, args[0])
		for name, command := range map[string]func(){"focus": view.Focus, "unmount": view.Unmount} {
			methods[name] = js.FuncOf(func(js.Value, []js.Value) any {
				command()
				return nil
			})
		}
		return methods
	}))
	select {}
}
