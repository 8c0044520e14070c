package exttest

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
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
	// refusal says why not.
	refusal error
	// resets is the key of an idle extension. Changing it forces a reapply.
	resets    int
	restless  bool // reapply after each step
	clipboard *view.Data
	// doomed has every change fail, once all the OnChange hooks have heard of it.
	doomed bool
	// played is the session so far. Other goroutines read it.
	played atomic.Pointer[script.Script]

	changes []editor.Change
	errs    []error
	seen    []moment
}

// moment is what could be seen after a step.
type moment struct {
	after string
	sight
}

type parsed struct {
	doc       *model.Node
	selection *model.Range
	err       error
}

func (c *checker) parse(markup string) (*model.Node, *model.Range, error) {
	read, known := c.docs[markup]
	if !known {
		read.doc, read.selection, read.err = notation.Parse(markup)
		c.docs[markup] = read
	}
	return read.doc, read.selection, read.err
}

func (c *checker) open(markup string, x ext.Extension) *session {
	e := &session{c: c}
	doc, selection, err := c.parse(markup)
	if err != nil {
		return e // only shrinking can make such markup, and then looks elsewhere
	}
	opts := pipeline.Options{OnError: e.note, OnChange: func(change editor.Change) {
		if change.ContentChanged() {
			e.changes = append(e.changes, change)
		}
	}}
	e.played.Store(&script.Script{Start: markup})
	e.beat()
	opts.Plugins = []editor.Plugin{e.guard}
	if e.p, err = notation.Open(opts, doc, selection, e.list(x)); isRefusal(err) && c.seat == asGiven {
		c.fatal = err
	}
	e.refusal = err
	e.note(err)
	return e
}

func (e *session) list(x ext.Extension) []ext.Extension {
	reset := ext.Extension{Name: "exttest.reset", Keys: ext.Keys{e.resets}}
	if e.c.seat == asGiven {
		return append(slices.Clip(e.c.with), x, reset)
	}
	reset.OnChange = func(_ *editor.Editor, change editor.Change, next func(editor.Change) error) error {
		if err := next(change); err != nil || !e.doomed {
			return err
		}
		return errDoomed
	}
	return append([]ext.Extension{reset}, e.c.seated(x)...)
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
	if e.p != nil && !e.c.pulse.abandoned.Load() {
		e.beat()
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

// show takes steps, and draws before them and after each.
func (e *session) show(steps ...script.Step) {
	if e.p == nil {
		return
	}
	e.finishWork()
	e.draw()
	for _, step := range steps {
		_ = e.run(step)
		e.draw()
	}
}

// run takes steps without looking, which is much quicker, and returns the error of the last.
func (e *session) run(steps ...script.Step) (err error) {
	for _, step := range steps {
		if e.p != nil {
			err = e.perform(step)
			e.note(err)
			e.finishWork()
		}
	}
	return err
}

func (e *session) look(after string, err error) {
	if e.p == nil {
		return
	}
	e.finishWork()
	s, errs := see(e.p, e.c.opts.State, e.c.draws)
	e.note(errors.Join(errs...))
	s = append(s, aspect{"the clipboard", describeData(e.clipboard)}, aspect{"the error", fmt.Sprint(err)}, commandsOf(e.p, e.c.name))
	e.seen = append(e.seen, moment{after, s})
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
		switch run(); {
		case await(ed, defaultTimeout, run, func() bool { e.beat(); return !busy(ed) }):
		case e.c.seat != asGiven: // Busy was not written for these sessions, which roll work back
			e.c.opts.Busy = nil
		default:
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
