package controls

import (
	"errors"
	"strconv"
	"syscall/js"

	"github.com/shale-editor/shale/dom"
	"github.com/shale-editor/shale/dom/internal/events"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/ui"
	"github.com/shale-editor/shale/view"
)

const slotAttribute = "data-shale-slot"

// The slots, in the order of the page.
const (
	toolbar = iota
	search
	popover
	menu
)

var slotKinds = [...]struct {
	name  string
	focus ui.Focus
}{{"toolbar", ui.InToolbar}, {"search", ui.InSearch}, {"popover", ui.InPopover}, {"menu", ui.InMenu}}

// slot is an element that shows one of a frame's trees.
type slot struct {
	element js.Value
	panel   *dom.Panel
	tree    *view.Node
}

// Controls are an editor's controls on a page.
type Controls struct {
	p              *pipeline.Pipeline
	view           *dom.View
	ui             *ui.Controls
	editor, window js.Value
	slots          [len(slotKinds)]slot
	frame          ui.Frame

	drawSoon  js.Func
	scheduled bool
	// selecting says that a pointer is down in the editor, and must not meet a toolbar on its way.
	selecting bool
	// arriving is the control that the focus is on its way to. It must not go away as the editor loses the focus.
	arriving js.Value
	// revealed is the option that the list last scrolled to, so that a redraw leaves the wheel's work alone.
	revealed string
	held     js.Value

	callbacks events.Callbacks
}

// Mount shows the controls of a mounted editor in a container, which is usually an empty element just before it.
// The container may be inside a form, to which the controls add no value, event or submission.
//
// The controls are in four elements that Mount adds to the container. To lay them out yourself, put elements in it
// whose data-shale-slot is "toolbar", "search", "popover" or "menu".
func Mount(container js.Value, v *dom.View, p *pipeline.Pipeline, opts ui.Options) (*Controls, error) {
	if container.Type() != js.TypeObject || !container.Get("ownerDocument").Truthy() || !container.Get("tagName").Truthy() {
		return nil, errors.Join(dom.ErrElement, errors.New("the controls' container is not an element; is its id right, and the page loaded?"))
	}
	if v.Element().Call("contains", container).Bool() {
		return nil, errors.Join(dom.ErrElement, errors.New("the controls' container is the editor or inside it; give them an element beside it"))
	}
	c := &Controls{p: p, view: v, editor: v.Element(), window: container.Get("ownerDocument").Get("defaultView")}
	c.callbacks = events.New(p.ReportError)
	for i := range c.slots {
		if err := c.mountSlot(container, i); err != nil {
			c.Unmount()
			return nil, err
		}
	}
	c.drawSoon = js.FuncOf(func(js.Value, []js.Value) any {
		if c.scheduled = false; c.callbacks.Closed() {
			c.drawSoon.Release()
		}
		c.callbacks.Guard(c.draw)
		return nil
	})
	c.ui = ui.New(p, opts, ui.Host{
		ID: c.newID(), Mac: events.OnMac, Redraw: c.redraw, FocusEditor: v.Focus, Reveal: v.ScrollIntoView,
		RTL: func() bool { return c.styleOf(container).Get("direction").String() == "rtl" },
	})
	c.callbacks.OnClose(c.release)
	c.callbacks.OnClose(p.Subscribe(c.redraw))
	c.watch()
	c.callbacks.Guard(c.draw)
	return c, nil
}

// newID counts on the window, so that two programs on a page do not clash either.
func (c *Controls) newID() string {
	const counter = "shaleControls"
	count := 1
	if last := c.window.Get(counter); last.Type() == js.TypeNumber {
		count = last.Int() + 1
	}
	c.window.Set(counter, count)
	return "shale" + strconv.Itoa(count)
}

func (c *Controls) mountSlot(container js.Value, i int) (err error) {
	s, name := &c.slots[i], slotKinds[i].name
	if s.element = container.Call("querySelector", "["+slotAttribute+"="+name+"]"); s.element.IsNull() {
		s.element = container.Get("ownerDocument").Call("createElement", "div")
		s.element.Call("setAttribute", slotAttribute, name)
		container.Call("append", s.element)
		c.callbacks.OnClose(func() { s.element.Call("remove") })
	}
	if s.panel, err = dom.Show(s.element, c.p, func() *view.Node { return s.tree }); err == nil {
		c.callbacks.OnClose(s.panel.Unmount)
	}
	return err
}

// Unmount removes the controls and their listeners. If they had the keyboard, the editor gets it. Call it before
// the view's Unmount.
func (c *Controls) Unmount() { c.callbacks.Close() }

func (c *Controls) release() {
	if c.controlHasFocus() {
		c.view.Focus()
	}
	c.view.SetARIA("controls", "")
	c.view.SetARIA("activedescendant", "")
	c.letGoOfSelection()
	c.ui.Close()
	for _, s := range c.slots[popover:] {
		s.element.Call("removeAttribute", hiddenAttribute)
		s.element.Get("style").Call("removeProperty", "left")
		s.element.Get("style").Call("removeProperty", "top")
	}
	if !c.scheduled {
		c.drawSoon.Release()
	}
}

// Run does what a command's button does, for a button of your own: it gives the editor the keyboard, and runs the
// command or opens its prompt.
func (c *Controls) Run(command string) error {
	if c.callbacks.Closed() {
		return nil
	}
	return c.ui.Run(command)
}

// KeyDown offers the controls a key from elsewhere on the page, and reports whether they took it. A page with one
// editor can so have Mod+f and Alt+F10 work everywhere.
func (c *Controls) KeyDown(key view.KeyEvent) bool { return !c.callbacks.Closed() && c.ui.KeyDown(key) }

// redraw draws once for all the changes that an event makes, and never in the middle of an action.
func (c *Controls) redraw() {
	if !c.scheduled && !c.callbacks.Closed() {
		c.scheduled = true
		js.Global().Call("queueMicrotask", c.drawSoon)
	}
}

func (c *Controls) draw() {
	focus := c.whereIsFocus()
	c.ui.SetFocus(focus)
	before := c.frame
	c.frame = c.ui.Draw()
	for i, tree := range [...]*view.Node{c.frame.Toolbar, c.frame.Search, c.frame.Popover, c.frame.Menu} {
		if s := &c.slots[i]; s.tree != tree {
			s.tree = tree
			s.panel.Refresh()
		}
	}
	if c.frame.ListID != before.ListID || c.frame.ActiveOption != before.ActiveOption {
		c.view.SetARIA("controls", c.frame.ListID)
		c.view.SetARIA("activedescendant", c.frame.ActiveOption)
	}
	c.place()
	c.revealOption()
	c.moveFocus(focus)
}
