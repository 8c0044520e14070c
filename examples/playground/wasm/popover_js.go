package main

import (
	"strconv"
	"syscall/js"

	"github.com/shale-editor/shale/builtin/suggest"
	"github.com/shale-editor/shale/dom"
	"github.com/shale-editor/shale/examples/playground/internal/app"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// popover keeps the app's floating view beside its range.
type popover struct {
	app     *app.App
	editor  *dom.View
	element js.Value
	anchor  model.Range
	open    bool
	// revealed is the query and the item that the list last scrolled to, so that a redraw leaves the wheel's work alone.
	revealed string
	// placeSoon runs once the tree is on the page, where it can be measured.
	placeSoon js.Func
}

func (p *popover) draw() *view.Node {
	var tree *view.Node
	tree, p.anchor = p.app.Popover()
	if p.open = tree != nil; !p.open {
		p.revealed = ""
	} else {
		if p.placeSoon.IsUndefined() {
			p.placeSoon = js.FuncOf(func(js.Value, []js.Value) any {
				p.place()
				p.revealActive()
				return nil
			})
		}
		window.Call("queueMicrotask", p.placeSoon)
	}
	var controls, active string
	if list, open := suggest.Current(p.app.Pipeline.Editor()); open && p.open {
		if controls = suggest.ListID; len(list.Items) > 0 {
			active = suggest.OptionID(list.Active)
		}
	}
	p.editor.SetARIA("controls", controls)
	p.editor.SetARIA("activedescendant", active)
	return tree
}

// place puts it under the range, or above when only there it fits, and never off the sides.
func (p *popover) place() {
	if !p.open {
		return
	}
	rect, ok := p.editor.Rect(p.anchor)
	if !ok {
		return
	}
	const gap = 8
	viewport := document.Get("documentElement")
	width, height := p.element.Get("offsetWidth").Float(), p.element.Get("offsetHeight").Float()
	x := max(min(rect.X, viewport.Get("clientWidth").Float()-width-gap), gap)
	y := rect.Y + rect.Height + gap
	if bottom := viewport.Get("clientHeight").Float(); y+height > bottom {
		if y = rect.Y - height - gap; y < 0 {
			y = max(bottom-height-gap, 0)
		}
	}
	p.element.Get("style").Set("left", strconv.Itoa(int(x))+"px")
	p.element.Get("style").Set("top", strconv.Itoa(int(y))+"px")
}

// revealActive scrolls a long list to the item that the keys have moved to.
func (p *popover) revealActive() {
	list, _ := suggest.Current(p.app.Pipeline.Editor())
	id := suggest.OptionID(list.Active)
	if option := document.Call("getElementById", id); option.Truthy() && p.revealed != id+list.Query {
		p.revealed = id + list.Query
		option.Call("scrollIntoView", map[string]any{"block": "nearest"})
	}
}

// holdSelection lets the stylesheet go on showing the selection while a prompt has the focus.
func holdSelection() {
	highlights, selection := window.Get("CSS").Get("highlights"), document.Call("getSelection")
	if highlights.Truthy() && selection.Get("rangeCount").Int() > 0 {
		highlights.Call("set", "held", window.Get("Highlight").New(selection.Call("getRangeAt", 0).Call("cloneRange")))
	}
}
