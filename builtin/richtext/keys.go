package richtext

import (
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/view"
)

// binding ties a hotkey, and the input type of a browser's own menu, to the argument of a command.
type binding struct{ hotkey, input, arg string }

type command = func(ed *editor.Editor, arg string) error

func onHotkeys(run command, bindings ...binding) ext.Middleware[view.KeyEvent] {
	return func(ed *editor.Editor, ev view.KeyEvent, next func(view.KeyEvent) error) error {
		if (ev.Ctrl || ev.Meta) && !ev.Composing {
			for _, b := range bindings {
				if ev.Is(b.hotkey) {
					return run(ed, b.arg)
				}
			}
		}
		return next(ev)
	}
}

func onInputs(run command, bindings ...binding) ext.Middleware[view.InputEvent] {
	return func(ed *editor.Editor, ev view.InputEvent, next func(view.InputEvent) error) error {
		for _, b := range bindings {
			if b.input != "" && ev.Type == b.input {
				return run(ed, b.arg)
			}
		}
		return next(ev)
	}
}

// onTab nests with Tab and lifts with Shift+Tab. When that changes nothing, the key moves the focus as usual.
func onTab(indent, outdent func(*tree), otherwise ext.Middleware[view.KeyEvent]) ext.Middleware[view.KeyEvent] {
	return func(ed *editor.Editor, ev view.KeyEvent, next func(view.KeyEvent) error) error {
		if ev.Key != "Tab" || ev.Ctrl || ev.Alt || ev.Meta || ev.Composing {
			return otherwise(ed, ev, next)
		}
		change, before := indent, ed.Value()
		if ev.Shift {
			change = outdent
		}
		if err := reshape(ed, change); err != nil || ed.Value() != before {
			return err
		}
		return next(ev)
	}
}
