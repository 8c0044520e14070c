package ui

import (
	"strconv"

	"github.com/shale-editor/shale/view"
)

// el returns an element with a class, and whatever the host adds to that.
func (c *Controls) el(tag, class string, parts ...view.Part) *view.Node {
	return view.El(tag, append(parts, view.Class(class), c.extra(class, ""))...)
}

func (c *Controls) extra(class, command string) view.Part {
	if c.opts.Extra == nil {
		return nil
	}
	return c.opts.Extra(class, command)
}

// button never submits a form that is around the controls.
func (c *Controls) button(class, command string, press func(ev *view.Event) error, parts ...view.Part) *view.Node {
	if command != "" {
		parts = append(parts, view.Attr("data-command", command))
	}
	return view.El("button", append(parts, view.Attr("type", "button"), view.Class(class), c.extra(class, command),
		view.On("click", func(ev *view.Event) error {
			defer c.redraw()
			return press(ev)
		}))...)
}

func (c *Controls) textButton(label, command string) *view.Node {
	return c.button("shale-button", command, func(*view.Event) error { return c.Run(command) }, view.Text(c.say(label)))
}

// onKey handles the keys for which handle reports true, unless an input method is using them.
func (c *Controls) onKey(handle func(key view.KeyEvent) bool) view.Part {
	return view.On("keydown", func(ev *view.Event) error {
		if !ev.Key.Composing && handle(ev.Key) {
			ev.Handled = true
			c.redraw()
		}
		return nil
	})
}

// keepFocus leaves the keyboard and the selection where they are when a control is clicked.
var keepFocus = view.On("mousedown", func(ev *view.Event) error {
	ev.Handled = true
	return nil
})

func aria(name string, on bool) view.Part { return view.Attr("aria-"+name, strconv.FormatBool(on)) }

func tabStop(stops bool) view.Part {
	if stops {
		return view.Attr("tabindex", "0")
	}
	return view.Attr("tabindex", "-1")
}

// step returns where a key leads among some controls, going round.
func step(key, back, forward string, from, count int) (to int, ok bool) {
	switch key {
	case back:
		return (from + count - 1) % count, true
	case forward:
		return (from + 1) % count, true
	case "Home":
		return 0, true
	case "End":
		return count - 1, true
	}
	return from, false
}
