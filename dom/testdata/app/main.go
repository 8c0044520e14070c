//go:build js

// App gives the browser tests openEditor, which mounts an editor and returns the means to inspect and drive it.
package main

import (
	"crypto/sha256"
	"fmt"
	"io"
	"runtime"
	"runtime/debug"
	"syscall/js"

	"github.com/shale-editor/shale/builtin/highlights"
	"github.com/shale-editor/shale/dom"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/internal/testsupport/notation"
	"github.com/shale-editor/shale/internal/testsupport/probe"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/view"
)

type app struct {
	p       *pipeline.Pipeline
	ed      *editor.Editor
	view    *dom.View
	panel   *dom.Panel
	element js.Value
	options js.Value
	log     js.Value
	reverse bool
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

func check(err error) {
	if err != nil {
		js.Global().Get("console").Call("error", err.Error())
	}
}

func (a *app) note(format string, args ...any) { a.log.Call("push", fmt.Sprintf(format, args...)) }

func (a *app) option(name string) string {
	if value := a.options.Get(name); value.Truthy() {
		return value.String()
	}
	return ""
}

func main() {
	js.Global().Set("openEditor", js.FuncOf(func(_ js.Value, args []js.Value) any {
		a := &app{element: args[0], options: args[2], log: js.Global().Get("Array").New()}
		doc, selection, err := notation.Parse(args[1].String())
		check(err)
		a.p = must(notation.Open(pipeline.Options{OnError: check, OnChange: a.changed}, doc, selection, a.extensions()))
		a.ed = a.p.Editor()
		if err := a.mount(); err != nil {
			return err.Error()
		}
		methods := probe.Of(a.p, a.element)
		methods["log"] = a.log
		for _, group := range []map[string]func(js.Value) any{a.queries(), a.commands()} {
			for name, method := range group {
				methods[name] = js.FuncOf(func(_ js.Value, args []js.Value) any { return method(append(args, js.Undefined())[0]) })
			}
		}
		return methods
	}))
	select {}
}

func (a *app) changed(editor.Change) {
	if hook := a.options.Get("onChange"); hook.Truthy() {
		hook.Invoke()
	}
}

func (a *app) mount() (err error) {
	a.view, err = dom.Mount(a.element, a.p, dom.Options{Label: a.option("label")})
	return err
}

func rangeOf(value js.Value) (r model.Range) {
	check(r.UnmarshalJSON([]byte(js.Global().Get("JSON").Call("stringify", value).String())))
	return r
}

func (a *app) queries() map[string]func(js.Value) any {
	return map[string]func(js.Value) any{
		"scramble": a.scramble,
		"collect": func(js.Value) any { // returns the collector's setting before it
			percent := debug.SetGCPercent(100)
			debug.SetGCPercent(percent)
			runtime.GC()
			return percent
		},
		"rect": func(r js.Value) any {
			if rect, ok := a.view.Rect(rangeOf(r)); ok {
				return map[string]any{"x": rect.X, "y": rect.Y, "width": rect.Width, "height": rect.Height}
			}
			return nil
		},
	}
}

func (a *app) commands() map[string]func(js.Value) any {
	commands := map[string]func(js.Value) any{}
	for name, command := range map[string]func(arg js.Value){
		"focus":    func(js.Value) { a.view.Focus() },
		"mount":    func(js.Value) { check(a.mount()) },
		"unmount":  func(js.Value) { a.view.Unmount() },
		"aria":     func(pair js.Value) { a.view.SetARIA(pair.Index(0).String(), pair.Index(1).String()) },
		"scrollTo": func(r js.Value) { a.view.ScrollIntoView(rangeOf(r)) },
		"select":   func(r js.Value) { check(a.ed.Select(rangeOf(r))) },
		"run":      func(name js.Value) { check(a.p.Run(name.String())) },
		"readOnly": func(on js.Value) { a.p.SetReadOnly(on.Bool()) },
		"setValue": func(markup js.Value) {
			doc, _, err := notation.Parse(markup.String())
			check(err)
			check(a.p.SetValue(doc))
		},
		"apply": func(text js.Value) { check(a.ed.Apply(operationOf(text))) },
		"post": func(text js.Value) {
			op := operationOf(text)
			go a.ed.Post(func() error {
				defer a.note("posted")
				return a.ed.Apply(op)
			})
		},
		"reorder": func(js.Value) {
			a.reverse = !a.reverse
			check(a.p.Update(a.extensions()...))
		},
		"search":     func(term js.Value) { check(a.search(highlights.Options{Term: term.String()})) },
		"showPanel":  func(element js.Value) { a.panel = must(dom.Show(element, a.p, a.drawPanel())) },
		"closePanel": func(js.Value) { a.panel.Unmount() },
	} {
		commands[name] = func(arg js.Value) any {
			command(arg)
			return nil
		}
	}
	return commands
}

func operationOf(text js.Value) (op model.Operation) {
	check(op.UnmarshalJSON([]byte(text.String())))
	return op
}

func (a *app) search(opts highlights.Options) error {
	a.options.Set("search", opts.Term)
	return a.p.Update(a.extensions()...)
}

// digest reads files as an upload would, and logs what they hold.
func (a *app) digest(files []view.File) {
	go func() {
		for _, file := range files {
			hash, content := sha256.New(), must(file.Open())
			size := must(io.Copy(hash, content))
			check(content.Close())
			a.note("file %s %s %d=%d %x", file.Name, file.Type, file.Size, size, hash.Sum(nil))
		}
	}()
}
