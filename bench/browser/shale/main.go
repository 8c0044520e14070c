//go:build js

// Shale is the benchmark's editor: every builtin, with a search and its bar.
package main

import (
	"log"
	"syscall/js"

	"github.com/shale-editor/shale/builtin/embeds"
	"github.com/shale-editor/shale/builtin/highlights"
	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/mentions"
	"github.com/shale-editor/shale/builtin/placeholder"
	"github.com/shale-editor/shale/builtin/ranges"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/builtin/slash"
	"github.com/shale-editor/shale/builtin/tables"
	"github.com/shale-editor/shale/builtin/uploads"
	"github.com/shale-editor/shale/codec/paste"
	"github.com/shale-editor/shale/dom"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/view"
)

var comments = ranges.NewSet[string]("comments")

func must[T any](value T, err error) T {
	if err != nil {
		log.Panic(err)
	}
	return value
}

func mount(_ js.Value, args []js.Value) any {
	element, json, term := args[0], args[1].String(), args[2].String()
	p := must(pipeline.New(pipeline.Options{Value: must(model.Parse([]byte(json)))}, append(richtext.All(),
		richtext.AutoLinks(), richtext.HorizontalRules(), richtext.InlineMarkdown(), richtext.LinkTitles(), richtext.Scripts(),
		tables.New(tables.Options{}), slash.New(slash.Options{}), comments.Extension(ranges.Options{}),
		history.New(history.Options{}), mentions.New(mentions.Options{Items: mentions.Labels("Ada", "Alan")}),
		highlights.New(highlights.Options{Term: term}), embeds.New(embeds.Options{}), embeds.InlineImages(), embeds.ImageTexts(), uploads.New(uploads.Options{}),
		placeholder.New(placeholder.Options{}), paste.New(paste.Options{}),
	)...))
	mounted := must(dom.Mount(element, p, dom.Options{}))
	must(dom.Show(js.Global().Get("document").Call("getElementById", "bar"), p, func() *view.Node {
		return view.Group(highlights.View(p.Editor(), highlights.ViewOptions{}), mentions.View(p.Editor()))
	}))
	mounted.Focus()
	return js.FuncOf(func(js.Value, []js.Value) any { return p.Value().String() })
}

func main() {
	js.Global().Get("probe").Call("start", js.FuncOf(mount))
	select {}
}
