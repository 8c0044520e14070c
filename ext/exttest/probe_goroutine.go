package exttest

import (
	"bytes"
	"errors"
	"runtime"
	"slices"
	"time"

	"github.com/samber/lo"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/internal/private"
	"github.com/shale-editor/shale/internal/testsupport/script"
)

var errWrongGoroutine = errors.New("exttest: only the editor's own goroutine may edit")

// isGuarded reports whether each edit's goroutine is looked up, which is slow. Code that knows of Post is trusted
// in most sessions.
func (c *checker) isGuarded() bool {
	return c.code.Goroutines && (!c.code.Posts || c.wary) && !slices.Contains(c.opts.Allow, WrongGoroutine)
}

// guard turns other goroutines away before they touch the editor.
func (e *session) guard(ed *editor.Editor) {
	owner, stray := goroutine(), e.c.stray
	private.Of(ed).Guard = func() error {
		if goroutine() == owner {
			return nil
		}
		stray.CompareAndSwap(nil, &Breach{Detail: "a goroutine that it started calls the editor itself", Replay: e.played.Load().String()})
		return errWrongGoroutine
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
	patience := 3 * briefly
	if !c.code.Posts { // then a late edit is likely
		patience = 30 * briefly
	}
	for end := time.Now().Add(patience); c.stray.Load() == nil && time.Now().Before(end); {
		time.Sleep(time.Millisecond)
	}
	for _, e := range open {
		e.close()
	}
}

func (c *checker) reportStray() bool {
	stray := c.stray.Load()
	if stray == nil {
		return false
	}
	s, _ := script.Parse(stray.Replay) // String wrote it
	c.seat, c.variant = alone, 0
	c.record(WrongGoroutine, c.name, stray.Detail, s)
	return true
}
