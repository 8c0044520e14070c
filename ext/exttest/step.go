package exttest

import (
	"errors"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/internal/private"
	"github.com/shale-editor/shale/internal/testsupport/notation"
	"github.com/shale-editor/shale/internal/testsupport/script"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

const (
	// briefly is how long a step waits for posted work that may never come, and slowest how long for work that is known to.
	briefly = 10 * time.Millisecond
	slowest = 300 * time.Millisecond
	// patience is how long one trial may spend on such work.
	patience = 2 * time.Second
)

func typing(text string) script.Step     { return script.Step{Verb: script.Type, Text: text} }
func pressing(hotkey string) script.Step { return script.Step{Verb: script.Press, Text: hotkey} }
func pasting(text string) script.Step    { return script.Step{Verb: script.Paste, Text: text} }
func doing(verb script.Verb) script.Step { return script.Step{Verb: verb} }

func selecting(place int) script.Step {
	return script.Step{Verb: script.Select, From: place, To: place}
}
func running(command string) script.Step { return script.Step{Verb: script.Run, Text: command} }

func unsaved(place int, text string) script.Step {
	return script.Step{Verb: script.Unsaved, From: place, Text: text}
}

func from(start string, steps ...script.Step) script.Script {
	return script.Script{Start: start, Steps: steps}
}

func (e *session) perform(step script.Step) error {
	p, ed := e.p, e.p.Editor()
	paste := func(data *view.Data) error { return errorOf(p.Paste(view.ClipboardEvent{Data: cloneData(data)})) }
	e.played.Store(&script.Script{Start: e.played.Load().Start, Steps: append(slices.Clip(e.played.Load().Steps), step)})
	if e.beat(); p.ReadOnly() && (step.Verb == script.Mark || step.Verb == script.Command) {
		return nil // these stand for the host's own calls
	}
	switch step.Verb {
	case script.Run:
		return p.RunWith(step.Text, step.Value)
	case script.Input:
		return errorOf(p.BeforeInput(view.InputEvent{Type: step.Text}))
	case script.Handle:
		return e.handle(step.Text)
	case script.PasteHTML:
		data := view.NewData(view.HTMLText, step.Text)
		data.Set(view.PlainText, step.Value)
		return paste(data)
	case script.PasteFile:
		open := func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader("x")), nil }
		return paste(&view.Data{Files: []view.File{{Name: step.Text, Type: step.Value, Size: 1, Open: open}}})
	case script.Load:
		doc, _, err := notation.Parse(step.Text)
		if err != nil {
			return err
		}
		return p.SetValue(doc)
	case script.RemoveBlock:
		return ed.RemoveNodes(editor.RemoveOptions{At: model.Path{step.From % max(ed.Value().ChildCount(), 1)}})
	case script.Miss:
		return errors.Join(errorOf(p.Click(view.MouseEvent{Count: 1})), errorOf(p.Drop(view.DragEvent{Data: view.NewData(view.PlainText, "a")})))
	case script.Deselect:
		return ed.Deselect()
	case script.ReadOnly:
		p.SetReadOnly(true)
		return nil
	case script.Wait:
		e.wait()
		return ed.RunPosted()
	case script.Type:
		return p.Type(step.Text)
	case script.Press:
		return p.Press(step.Text)
	case script.Compose:
		ev := view.CompositionEvent{Text: step.Text}
		return errors.Join(errorOf(p.CompositionStart(view.CompositionEvent{})), errorOf(p.CompositionUpdate(ev)), errorOf(p.CompositionEnd(ev)))
	case script.Paste:
		return paste(view.NewData(view.PlainText, step.Text))
	case script.PasteData:
		return paste(e.c.opts.Data[step.From])
	case script.PasteBack:
		return paste(e.clipboard)
	case script.Copy:
		e.clipboard = &view.Data{}
		return errorOf(p.Copy(view.ClipboardEvent{Data: e.clipboard}))
	case script.Cut:
		e.clipboard = &view.Data{}
		return errorOf(p.Cut(view.ClipboardEvent{Data: e.clipboard}))
	case script.Mark:
		if ed.Marks().Has(step.Text) {
			return ed.RemoveMark(step.Text)
		}
		return ed.AddMark(step.Text, model.Bool(true))
	case script.Command:
		return ed.Do(func() error { return e.c.opts.Commands[step.Text](ed) })
	case script.Undo:
		return errorOf(p.BeforeInput(undoInput))
	case script.Redo:
		return errorOf(p.BeforeInput(redoInput))
	case script.Focus:
		return errorOf(p.Focus(view.FocusEvent{}))
	case script.Blur:
		return errorOf(p.Blur(view.FocusEvent{}))
	}
	return e.point(step)
}

var undoInput, redoInput = view.InputEvent{Type: "historyUndo"}, view.InputEvent{Type: "historyRedo"}

// point performs the steps that have a place.
func (e *session) point(step script.Step) error {
	p, ed := e.p, e.p.Editor()
	places := script.Places(ed.Value())
	if len(places) == 0 {
		return nil
	}
	at := places[step.From%len(places)]
	switch step.Verb {
	case script.Click, script.DoubleClick, script.ModClick:
		ev := view.MouseEvent{At: &at, Count: 1, Modifiers: view.Modifiers{Ctrl: step.Verb == script.ModClick}}
		if step.Verb == script.DoubleClick {
			ev.Count = 2
		}
		return errors.Join(ed.Select(at), errorOf(p.Click(ev)))
	case script.Unsaved:
		return ed.DoAs(editor.FromUnsaved, func() error {
			if step.Text == "" {
				return ed.Delete(editor.DeleteOptions{At: at})
			}
			return ed.InsertTextAt(step.Text, editor.InsertOptions{At: at})
		})
	case script.Drop:
		return errorOf(p.Drop(view.DragEvent{Data: view.NewData(view.PlainText, step.Text), At: &at}))
	case script.Drag:
		data := &view.Data{}
		if _, err := p.DragStart(view.DragEvent{Data: data}); err != nil || ed.Value().CheckPoint(at) != nil {
			return err
		}
		over := view.DragEvent{Data: data, At: &at, Move: true}
		return errors.Join(errorOf(p.DragOver(over)), errorOf(p.Drop(over)))
	}
	return ed.Select(model.Range{Anchor: at, Focus: places[step.To%len(places)]})
}

// cloneData keeps a hook that rewrites what is pasted from changing later sessions.
func cloneData(data *view.Data) *view.Data {
	clone := &view.Data{}
	for format, content := range data.All() {
		clone.Set(format, content)
	}
	if data != nil {
		clone.Files = slices.Clone(data.Files)
	}
	return clone
}

// handler is one that was rendered, and the path of the element around it.
type handler struct {
	event  string
	handle view.Handler
	path   model.Path
}

// handlers finds paths as a browser host does, by the nodes that stand for the document's.
func (e *session) handlers() (found []handler) {
	var walk func(n *view.Node, path model.Path, children *int)
	walk = func(n *view.Node, path model.Path, children *int) {
		kind, isNode := n.Attr("data-slate-node")
		if isNode {
			*children++
		}
		if kind == "element" {
			path, children = path.Child(*children-1), new(int)
		}
		for event, handle := range n.Handlers() {
			found = append(found, handler{event, handle, path})
		}
		for _, child := range n.Children() {
			walk(child, path, children)
		}
	}
	tree, err := e.p.Render()
	e.note(err)
	walk(tree, nil, new(int))
	return found
}

// handle renders anew before each handler, since the one before may have moved its element.
func (e *session) handle(event string) error {
	const most = 8
	for i := range most {
		handlers := slices.DeleteFunc(e.handlers(), func(h handler) bool { return h.event != event })
		if i >= len(handlers) {
			break
		}
		if err := e.fire(handlers[i]); err != nil {
			return err
		}
	}
	return nil
}

func (e *session) fire(h handler) error {
	ed := e.p.Editor()
	at := float64(10 * len(e.played.Load().Steps)) // so that a pointer moves between its going down and up
	ev := &view.Event{Type: h.event, Path: h.path, X: at, Y: at, Key: view.KeyEvent{Key: "Enter"}, Value: "1", Checked: true}
	return ed.Do(func() error {
		if len(e.c.with) == 0 || e.c.seat == alone { // whose it is, and so whose the state that it sets, is known
			private.Of(ed).Enter(&private.Site{Extension: e.c.name, Hook: "handler of " + h.event})
		}
		return h.handle(ev)
	})
}
