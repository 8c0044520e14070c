package exttest

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/internal/testsupport/notation"
	"github.com/shale-editor/shale/internal/testsupport/script"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/view"
)

// session is one editor that the checker plays steps on.
type session struct {
	c *checker
	p *pipeline.Pipeline // nil if it could not start
	// resets is the key of an idle extension. Changing it forces a reapply.
	resets    int
	restless  bool // reapply after each step
	clipboard *view.Data

	changes []editor.Change
	errs    []error
	seen    []moment
}

// moment is what could be seen after a step.
type moment struct {
	after string
	sight
}

func (c *checker) open(markup string, x ext.Extension) *session {
	e := &session{c: c}
	doc, selection, err := notation.Parse(markup)
	if err != nil {
		return e // only shrinking can make such markup, and then looks elsewhere
	}
	opts := pipeline.Options{OnError: e.note, OnChange: func(change editor.Change) {
		if change.ContentChanged() {
			e.changes = append(e.changes, change)
		}
	}}
	if e.p, err = notation.Open(opts, doc, selection, e.list(x)); isRefusal(err) {
		c.fatal = err
	}
	e.note(err)
	return e
}

func (e *session) list(x ext.Extension) []ext.Extension {
	return append(slices.Clip(e.c.with), x, ext.Extension{Name: "exttest.reset", Keys: ext.Keys{e.resets}})
}

func (e *session) note(err error) {
	if joined, ok := err.(interface{ Unwrap() []error }); ok && !isRefusal(err) {
		for _, each := range joined.Unwrap() {
			e.note(each)
		}
	} else if err != nil {
		e.errs = append(e.errs, err)
	}
}

func (e *session) update(x ext.Extension) {
	if e.p != nil {
		e.note(e.p.Update(e.list(x)...))
	}
}

// reapply is what happens to an extension when a key of another one changes.
func (e *session) reapply(x ext.Extension) {
	e.resets++
	e.update(x)
}

func (e *session) close() {
	if e.p != nil {
		e.note(e.p.Close())
	}
}

// play takes steps, and looks at the editor before them and after each.
func (e *session) play(steps []script.Step) *session {
	e.look("at the start", nil)
	for _, step := range steps {
		e.take(step)
	}
	return e
}

func (e *session) take(step script.Step) {
	if e.p == nil {
		return
	}
	err := e.perform(step)
	if e.note(err); e.restless {
		e.finishWork()
		e.reapply(e.c.build())
	}
	e.look("after "+step.String(), err)
}

func (e *session) look(after string, err error) {
	if e.p == nil {
		return
	}
	e.finishWork()
	s, errs := see(e.p, e.c.opts.State)
	e.note(errors.Join(errs...))
	e.seen = append(e.seen, moment{after, append(s, aspect{"the clipboard", describeData(e.clipboard)}, aspect{"the error", fmt.Sprint(err)})})
}

// describeData spells out the encoded fragment, so that a reader and Volatile can see into it.
func describeData(data *view.Data) (text string) {
	for format, content := range data.All() {
		text += fmt.Sprintf("%s: %q ", format, content)
	}
	if encoded := data.Get(view.SlateFragment); encoded != "" {
		if fragment, _ := data.Fragment(); fragment != nil { // a damaged one is compared as it is
			text = strings.ReplaceAll(text, encoded, Markup(fragment))
		}
	}
	return text
}

func (e *session) finishWork() {
	if busy, ed := e.c.opts.Busy, e.p.Editor(); busy != nil && e.c.fatal == nil {
		run := func() { e.note(ed.RunPosted()) }
		if run(); !await(ed, defaultTimeout, run, func() bool { return !busy(ed) }) {
			e.c.fatal = fmt.Errorf("CheckOptions.Busy still reported true after %v, in %s", defaultTimeout, markupOf(ed))
		}
	}
}

const defaultTimeout = 10 * time.Second

// await calls run for each batch of posted work until done, and reports false if the time ran out first.
func await(ed *editor.Editor, timeout time.Duration, run func(), done func() bool) bool {
	deadline, poll := time.After(timeout), time.Tick(5*time.Millisecond) // done may watch more than the editor
	for !done() {
		select {
		case <-ed.Posted():
			run()
		case <-poll:
		case <-deadline:
			return false
		}
	}
	return true
}

func (e *session) perform(step script.Step) error {
	p, ed := e.p, e.p.Editor()
	paste := func(data *view.Data) error { return errorOf(p.Paste(view.ClipboardEvent{Data: cloneData(data)})) }
	switch step.Verb {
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

// point performs the steps of the pointer.
func (e *session) point(step script.Step) error {
	p, ed := e.p, e.p.Editor()
	places := script.Places(ed.Value())
	if len(places) == 0 {
		return nil
	}
	at := places[step.From%len(places)]
	switch step.Verb {
	case script.Click:
		return errors.Join(ed.Select(at), errorOf(p.Click(view.MouseEvent{At: &at, Count: 1})))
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
