// Wasm is the playground in the browser: it puts package app on the page. The playground's server builds it.
package main

import (
	"strings"
	"syscall/js"

	"github.com/shale-editor/shale/dom"
	"github.com/shale-editor/shale/dom/controls"
	"github.com/shale-editor/shale/examples/playground/internal/app"
	"github.com/shale-editor/shale/view"
)

var (
	window   = js.Global()
	document = window.Get("document")
)

func find(selector string) js.Value { return document.Call("querySelector", selector) }

func listen(target js.Value, event string, handle func(ev js.Value)) {
	target.Call("addEventListener", event, js.FuncOf(func(_ js.Value, args []js.Value) any {
		handle(args[0])
		return nil
	}))
}

type page struct {
	app      *app.App
	controls *controls.Controls
	panels   map[string]*dom.Panel
	mac      bool
}

func main() {
	platform := window.Get("navigator").Get("platform").String()
	p := &page{panels: map[string]*dom.Panel{}, mac: strings.HasPrefix(platform, "Mac") || strings.HasPrefix(platform, "iP")}
	if err := p.mount(); err != nil {
		panic(err) // start.js says that the editor has stopped
	}
	p.listen()
	document.Get("body").Get("dataset").Set("state", "ready")
	select {}
}

func (p *page) mount() (err error) {
	p.app, err = app.New(app.Host{
		Storage: localStorage,
		Token:   fetchToken,
		Redraw:  p.redraw,
		RedrawTrace: func() {
			if panel := p.panels["#inspector"]; panel != nil {
				panel.Refresh()
			}
		},
		Focus: func(selector string) { find(selector).Call("focus") },
		Mac:   p.mac,
	})
	if err != nil {
		return err
	}
	editor, err := dom.Mount(find("#editor"), p.app.Pipeline, dom.Options{Label: "Document"})
	if err != nil {
		return err
	}
	if p.controls, err = controls.Mount(find("main"), editor, p.app.Pipeline, p.app.Controls()); err != nil {
		return err
	}
	for selector, draw := range map[string]func() *view.Node{
		"#actions": p.app.Actions, "#notices": p.app.Notices, "#extensions": p.app.Extensions, "#inspector": p.app.Inspector,
	} {
		if p.panels[selector], err = dom.Show(find(selector), p.app.Pipeline, draw); err != nil {
			return err
		}
	}
	return nil
}

func (p *page) redraw() {
	for _, panel := range p.panels {
		panel.Refresh()
	}
}

func (p *page) listen() {
	listen(window, "keydown", func(ev js.Value) {
		key := view.KeyEvent{Key: ev.Get("key").String(), Code: ev.Get("code").String(), Mac: p.mac, Modifiers: view.Modifiers{
			Ctrl: ev.Get("ctrlKey").Truthy(), Alt: ev.Get("altKey").Truthy(), Shift: ev.Get("shiftKey").Truthy(), Meta: ev.Get("metaKey").Truthy(),
		}}
		switch {
		case ev.Get("defaultPrevented").Bool():
			return
		case key.Is("Mod+s"):
			p.app.Save()
		case !key.Ctrl && !key.Meta && !key.Alt || !p.controls.KeyDown(key):
			return
		}
		ev.Call("preventDefault")
	})
	listen(document, "visibilitychange", func(js.Value) { p.app.Leave() }) // a phone may close a hidden page unannounced
	listen(window, "beforeunload", func(ev js.Value) {
		if p.app.Leave() {
			ev.Call("preventDefault")
		}
	})
	// A file that misses the editor would otherwise replace the page.
	for _, event := range []string{"dragover", "drop"} {
		listen(window, event, func(ev js.Value) {
			if data := ev.Get("dataTransfer"); data.Get("types").Call("includes", "Files").Bool() && !ev.Get("target").Call("closest", "#editor").Truthy() {
				ev.Call("preventDefault")
				data.Set("dropEffect", "none")
			}
		})
	}
}
