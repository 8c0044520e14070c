package app

import (
	"strconv"

	"github.com/shale-editor/shale/view"
)

// Actions draws the state of saving, and the buttons for the whole document.
func (a *App) Actions() *view.Node {
	s := &a.saver
	state, text := s.status()
	save := a.button("Save", infallible(s.save))
	if s.stopWaiting != nil {
		save = a.button("Stop waiting", infallible(s.stopWaiting))
	}
	flipReadOnly := infallible(func() {
		if s.stopWaiting == nil {
			a.Pipeline.SetReadOnly(!a.Pipeline.ReadOnly())
		}
	})
	restore := a.button("Sample", func() error {
		if a.Pipeline.ReadOnly() {
			return nil
		}
		return a.ed.SetChildren(sample().ChildSlice())
	})
	hotkey := "Ctrl+S"
	if a.host.Mac {
		hotkey = "⌘S"
	}
	return view.Group(
		label("span", "status", text).With(view.Attr("data-state", state)),
		a.switchButton("Read-only", a.Pipeline.ReadOnly(), flipReadOnly).With(aria("disabled", s.stopWaiting != nil)),
		restore.With(keepFocus, view.Attr("title", "Put the sample text back. Undo returns to yours."), aria("disabled", a.Pipeline.ReadOnly())),
		save.With(view.Key("save"), view.Class("primary save"), keepFocus, view.Attr("title", "Wait for uploads, and save ("+hotkey+")")))
}

func (s *saver) status() (state, text string) {
	count := func(n int) string {
		if n == 1 {
			return "1 upload"
		}
		return strconv.Itoa(n) + " uploads"
	}
	switch {
	case s.broken != nil || s.unreadable != nil || s.conflict:
		return "failed", "Not saved"
	case s.stopWaiting != nil:
		return "busy", "Waiting for " + count(max(s.running, 1)) + "…"
	case s.unsaved():
		return "busy", "Saving…"
	case s.failed > 0:
		return "failed", "Saved without " + count(s.failed) + " that failed"
	case s.running > 0:
		return "busy", "Saved, with " + count(s.running) + " to come"
	case !s.known.Exists:
		return "new", "Edits are saved in this browser"
	}
	return "saved", "Saved"
}

// Notices draws what has gone wrong, and what the user can do about it.
func (a *App) Notices() *view.Node {
	s := &a.saver
	var notices []*view.Node
	notice := func(key, text string, buttons ...*view.Node) {
		notices = append(notices, view.El("div", view.Key(key), view.Class("notice"), view.Attr("role", "alert"),
			view.El("p", view.Text(text)), view.Group(buttons...)))
	}
	if s.unreadable != nil {
		notice("unreadable", "The stored document cannot be read, so it is left as it is and your edits are not saved. The cause: "+s.unreadable.Error(),
			a.button("Back it up and save", infallible(s.takeOver)))
	}
	if s.conflict {
		notice("conflict", "Another tab has changed the stored document, so your edits here are not saved.",
			a.button("Load that one", infallible(s.load)), a.button("Back it up and save", infallible(s.takeOver)))
	}
	if s.broken != nil {
		notice("broken", "This browser's storage cannot be used: "+s.broken.Error())
	}
	if a.problem != nil {
		notice("problem", a.problem.Error(), a.button("Dismiss", infallible(func() { a.problem = nil })))
	}
	return view.Group(notices...)
}
