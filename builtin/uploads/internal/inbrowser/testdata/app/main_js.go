// The app is an editor with uploads. Its first document is the global "initial", as JSON.
package main

import (
	"context"
	"log"
	"syscall/js"
	"time"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/uploads"
	"github.com/shale-editor/shale/dom"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/view"
)

func main() {
	window := js.Global()
	value, err := model.Parse([]byte(window.Get("initial").String()))
	check(err)
	p, err := pipeline.New(pipeline.Options{Value: value, OnError: check}, history.New(history.Options{Pause: -1}), uploads.New(uploads.Options{
		MaxInitialSize: uploads.Size{Width: 400},
		StallTimeout:   time.Duration(window.Get("stall").Int()) * time.Millisecond,
		TokenFunc:      func(context.Context) (string, error) { return window.Get("tokens").Call("shift").String(), nil },
	}))
	check(err)
	document := window.Get("document")
	_, err = dom.Mount(document.Call("getElementById", "editor"), p, dom.Options{})
	check(err)
	bar := document.Get("body").Call("appendChild", document.Call("createElement", "div"))
	_, err = dom.Show(bar, p, func() *view.Node {
		return view.El("button", view.Attr("id", "pick"), view.Text("Pick"), view.On("click", func(*view.Event) error { return uploads.Pick(p.Editor()) }))
	})
	check(err)

	window.Set("save", js.FuncOf(func(_ js.Value, args []js.Value) any {
		window.Delete("saved")
		go func() {
			ctx, cancel := context.WithTimeout(context.Background(), time.Duration(args[0].Int())*time.Millisecond)
			defer cancel()
			result := uploads.Save(ctx, p.Editor())
			window.Set("saved", map[string]any{"outcome": string(result.Outcome), "value": result.Value.String(), "failed": len(result.Failed)})
		}()
		return nil
	}))
	select {}
}

func check(err error) {
	if err != nil {
		js.Global().Get("console").Call("error", err.Error())
		log.Fatal(err)
	}
}
