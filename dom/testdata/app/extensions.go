//go:build js

package main

import (
	"errors"
	"fmt"
	"slices"
	"syscall/js"

	"github.com/shale-editor/shale/builtin/highlights"
	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/mentions"
	"github.com/shale-editor/shale/builtin/placeholder"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

func (a *app) extensions() []ext.Extension {
	hints := placeholder.Options{Text: a.option("placeholder"), Blocks: map[string]string{"heading-one": "Heading"}}
	if a.option("picture") != "" {
		hints.Render = drawPicture
	}
	list := append(richtext.All(),
		history.New(history.Options{Pause: -1}), highlights.New(highlights.Options{Term: a.option("search")}), placeholder.New(hints),
		mentions.New(mentions.Options{Items: mentions.Labels("Ada", "Alan")}), a.widgets(),
	)
	if a.reverse {
		slices.Reverse(list)
	}
	return append([]ext.Extension{a.spy()}, list...)
}

func drawPicture(ext.Placeholder) *view.Node {
	return view.El("span", view.Class("picture"), view.Text("Drop a picture"))
}

func noting[T any](a *app, describe func(T) string) ext.Middleware[T] {
	return func(_ *editor.Editor, ev T, next func(T) error) error {
		a.note("%s", describe(ev))
		return next(ev)
	}
}

func named[T any](a *app, name string) ext.Middleware[T] {
	return noting(a, func(T) string { return name })
}

// spy logs every event. Typing "!" fails, F2 panics, F3 unmounts, and F4 prints.
func (a *app) spy() ext.Extension {
	composing := func(name string) ext.Middleware[view.CompositionEvent] {
		return noting(a, func(ev view.CompositionEvent) string { return name + " " + ev.Text })
	}
	return ext.Extension{
		Name: "spy",
		KeyDown: func(_ *editor.Editor, ev view.KeyEvent, next func(view.KeyEvent) error) error {
			a.note("keyDown %s", ev)
			switch ev.Key {
			case "F2":
				panic("F2")
			case "F3":
				a.view.Unmount()
				return nil
			case "F4":
				js.Global().Call("print")
				return nil
			}
			return next(ev)
		},
		InsertText: func(_ *editor.Editor, text string, next func(string) error) error {
			if err := next(text); err != nil || text != "!" {
				return err
			}
			return errors.New("no shouting")
		},
		InsertData: func(_ *editor.Editor, data *view.Data, next func(*view.Data) error) error {
			a.digest(data.Files)
			return next(data)
		},
		BeforeInput:       noting(a, func(ev view.InputEvent) string { return "beforeInput " + ev.Type }),
		Click:             noting(a, func(ev view.MouseEvent) string { return fmt.Sprint("click ", ev.Count) }),
		Paste:             named[view.ClipboardEvent](a, "paste"),
		Copy:              named[view.ClipboardEvent](a, "copy"),
		Cut:               named[view.ClipboardEvent](a, "cut"),
		Drop:              named[view.DragEvent](a, "drop"),
		DragStart:         named[view.DragEvent](a, "dragStart"),
		DragOver:          named[view.DragEvent](a, "dragOver"),
		Focus:             named[view.FocusEvent](a, "focus"),
		Blur:              named[view.FocusEvent](a, "blur"),
		CompositionStart:  composing("compositionStart"),
		CompositionUpdate: composing("compositionUpdate"),
		CompositionEnd:    composing("compositionEnd"),
	}
}

func isType(types ...string) ext.Predicate {
	return func(_ *editor.Editor, n *model.Node, next func(*model.Node) bool) bool {
		return slices.Contains(types, n.Type()) || next(n)
	}
}

// widgets are elements of every kind that the view treats apart.
func (a *app) widgets() ext.Extension {
	return ext.Extension{
		Name:              "widgets",
		IsInline:          isType("chip", "seal"),
		IsVoid:            isType("chip", "picture", "frame", "form"),
		IsElementReadOnly: isType("seal"),
		IsSelectable: func(_ *editor.Editor, n *model.Node, next func(*model.Node) bool) bool {
			return n.Type() != "seal" && next(n)
		},
		RenderElement: func(ed *editor.Editor, el ext.Element) *view.Node {
			switch el.Node.Type() {
			case "chip":
				return view.El("span", view.Class("chip"), view.Text("CHIP"))
			case "seal":
				return view.El("span", view.Class("seal"), el.Children)
			case "picture":
				return view.El("img", view.Attr("src", "/picture.svg"), view.Attr("width", "120"), view.Attr("height", "60"))
			case "frame":
				return view.El("iframe", view.Attr("src", js.Global().Get("origin").String()+"/frame.html"))
			case "anchor":
				return view.El("p", view.Attr("id", el.Node.Text()), el.Children)
			case "form":
				return drawForm(ed, el.Node)
			}
			return nil
		},
	}
}

func drawForm(ed *editor.Editor, n *model.Node) *view.Node {
	set := func(event string, props func(ev *view.Event) model.Props) view.Part {
		return view.On(event, func(ev *view.Event) error { return ed.SetNodes(props(ev), editor.SetOptions{At: ev.Path}) })
	}
	box := view.El("input", view.Attr("type", "checkbox"), set("change", func(ev *view.Event) model.Props { return model.Prop("on", ev.Checked) }))
	if n.Prop("on").Truthy() {
		box = box.With(view.Attr("checked", ""))
	}
	return view.El("div",
		view.El("input", view.Class("name"), view.Attr("value", n.Prop("name").Text()),
			set("input", func(ev *view.Event) model.Props { return model.Prop("name", ev.Value) })),
		box,
		view.El("button", view.Text("Remove"), view.On("click", func(ev *view.Event) error {
			return ed.RemoveNodes(editor.RemoveOptions{At: ev.Path})
		})),
		view.El("div", view.Class("handle"), view.Attr("tabindex", "0"),
			view.On("pointerdown", func(*view.Event) error { return nil }),
			set("pointerup", func(ev *view.Event) model.Props { return model.Prop("x", ev.X) })),
		view.El("div", view.Class("slot")),
	)
}
