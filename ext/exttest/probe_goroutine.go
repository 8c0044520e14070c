package exttest

import (
	"bytes"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"time"

	"github.com/samber/lo"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/internal/private"
	"github.com/shale-editor/shale/internal/testsupport/script"
	"github.com/shale-editor/shale/pipeline"
)

var (
	errWrongGoroutine = errors.New("exttest: only the editor's own goroutine may edit")
	errFutile         = errors.New("it tries to edit, which has no effect")
)

// isGuarded reports whether each edit's goroutine is looked up, which is slow. Code that knows of Post is trusted
// in most sessions.
func (c *checker) isGuarded() bool {
	return c.code.Goroutines && (!c.code.Posts || c.wary) && !slices.Contains(c.opts.Allow, WrongGoroutine)
}

// guard turns other goroutines away before they touch the editor. It also notes an edit by a hook that cannot edit,
// since such a hook has no error to return.
func (e *session) guard(ed *editor.Editor) {
	owner, stray, pulse, shared := "", e.c.stray, e.c.pulse, private.Of(ed)
	if e.c.isGuarded() {
		owner = goroutine()
	}
	shared.Guard = func() error {
		if pulse.exitIfAbandoned(); owner != "" && goroutine() != owner {
			stray.CompareAndSwap(nil, &Breach{Detail: "a goroutine that it started calls the editor itself", Replay: e.played.Load().String()})
			return errWrongGoroutine
		}
		if site := shared.Running(); site != nil && shared.IsFrozen() {
			e.note(&pipeline.HookError{Extension: site.Extension, Hook: ext.Hook(site.Hook), Err: fmt.Errorf("%w: %w", errFutile, shared.Failure())})
		}
		return nil
	}
}

// goroutine returns the running one's name, such as "goroutine 7 ".
func goroutine() string {
	var stack [40]byte
	name, _, _ := bytes.Cut(stack[:runtime.Stack(stack[:], false)], []byte("["))
	return string(name)
}

// surveyGoroutines gives those that the extension starts a moment to show what they do.
func (c *checker) surveyGoroutines() {
	c.wary = true
	defer func() { c.wary = false }()
	if !c.isGuarded() {
		return
	}
	var open []*session
	for _, s := range cross(append(lo.Slice(c.reach.docs, 0, 1), midDoc), slices.Concat(c.reach.triggers, edits, pointing, clicking()[:1]), once) {
		e := c.open(s.Start, c.build())
		_ = e.run(s.Steps...)
		open = append(open, e)
	}
	moment := lo.Ternary(c.code.Posts, 3*briefly, slowest) // with no Post, a late edit is likely
	for end := time.Now().Add(moment); c.stray.Load() == nil && time.Now().Before(end); {
		time.Sleep(time.Millisecond)
	}
	c.surveySlowWork(open)
	for _, e := range open {
		e.close()
	}
}

func (c *checker) reportStray() bool {
	stray := c.stray.Load()
	if stray == nil && c.code.StrayCall != "" && c.seeks(WrongGoroutine) {
		stray = &Breach{Detail: "a goroutine that it starts uses the editor itself, at " + c.code.StrayCall, Replay: emptyDoc}
	}
	if stray == nil {
		return false
	}
	s, _ := script.Parse(stray.Replay) // String wrote it
	c.seat, c.variant = alone, 0
	c.record(WrongGoroutine, c.name, stray.Detail, s)
	return true
}

// surveySlowWork gives code that names a delay the time to post its work, and notes which sessions' steps started that.
func (c *checker) surveySlowWork(open []*session) {
	if !c.code.Posts || !c.code.Fields["Millisecond"] || c.opts.Busy != nil {
		return
	}
	time.Sleep(slowest)
	c.slow = map[script.Step]bool{}
	for _, e := range open {
		if e.p != nil && len(e.p.Editor().Posted()) > 0 {
			c.slow[e.played.Load().Steps[0]] = true
		}
	}
}

// wait returns when work has been posted, or when none is likely to be.
func (e *session) wait() {
	c, steps, limit := e.c, e.played.Load().Steps, briefly
	_, before, _ := lo.FindLastIndexOf(steps[:len(steps)-1], func(step script.Step) bool { return step.Verb == script.Wait })
	if c.patience > 0 && slices.ContainsFunc(steps[before+1:], func(step script.Step) bool { return c.slow[step] }) {
		limit = 2 * slowest
	}
	start := time.Now()
	select {
	case <-e.p.Editor().Posted():
	case <-time.After(limit):
	}
	c.patience -= time.Since(start)
}
