// Wasm is the playground in the browser: it puts package app on the page. The playground's server builds it.
package main

import (
	"strings"
	"syscall/js"

	"github.com/shale-editor/shale/dom"
	"github.com/shale-editor/shale/examples/playground/internal/app"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

var (
	window   = js.Global()
	document = window.Get("document")
)

func find(selector string) js.Value { return document.Call("querySelector", selector) }

func listen(target js.Value, event string, handle func(ev js.Value)) {
	captures := event == "scroll" // which does not bubble
	target.Call("addEventListener", event, js.FuncOf(func(_ js.Value, args []js.Value) any {
		handle(args[0])
		return nil
	}), captures)
}

type page struct {
	app     *app.App
	editor  *dom.View
	panels  map[string]*dom.Panel
	popover popover
	mac     bool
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
		Focus:       focus,
		FocusEditor: func() { p.editor.Focus() },
		Reveal:      func(r model.Range) { p.editor.ScrollIntoView(r) },
		Mac:         p.mac,
	})
	if err != nil {
		return err
	}
	if p.editor, err = dom.Mount(find("#editor"), p.app.Pipeline, dom.Options{Label: "Document"}); err != nil {
		return err
	}
	p.popover = popover{app: p.app, editor: p.editor, element: find("#popover")}
	for selector, draw := range map[string]func() *view.Node{
		"#actions": p.app.Actions, "#notices": p.app.Notices, "#toolbar": p.app.Toolbar, "#search": p.app.Search,
		"#extensions": p.app.Extensions, "#inspector": p.app.Inspector, "#popover": p.popover.draw,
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

func focus(selector string) {
	if element := find(selector); element.Truthy() {
		if element.Call("focus"); element.Get("select").Truthy() {
			element.Call("select")
		}
	}
}

func (p *page) listen() {
	listen(window, "keydown", func(ev js.Value) {
		key := view.KeyEvent{Key: ev.Get("key").String(), Code: ev.Get("code").String(), Mac: p.mac, Modifiers: view.Modifiers{
			Ctrl: ev.Get("ctrlKey").Truthy(), Alt: ev.Get("altKey").Truthy(), Shift: ev.Get("shiftKey").Truthy(), Meta: ev.Get("metaKey").Truthy(),
		}}
		if !ev.Get("defaultPrevented").Bool() && p.app.Hotkey(key) {
			ev.Call("preventDefault")
		}
	})
	listen(find("#editor"), "focus", func(js.Value) { p.app.EditorFocused() })
	listen(find("#editor"), "blur", func(js.Value) { holdSelection() })
	listen(window, "scroll", func(js.Value) { p.popover.place() })
	listen(window, "resize", func(js.Value) { p.popover.place() })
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
