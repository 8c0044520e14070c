package exttest

import (
	"cmp"
	"fmt"
	"runtime"
	"slices"
	"strings"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/internal/testsupport/script"
)

// probe looks for one fault in one session. It returns nil, or a breach with its Detail and,
// if the evidence names one, its Culprit.
type probe struct {
	fault Fault
	look  func(c *checker, s script.Script) *Breach
}

// theEditor is the culprit of a fault that needs no extension.
const theEditor = "editor"

func (c *checker) known(fault Fault, culprit string) bool {
	return slices.ContainsFunc(c.breaches, func(b Breach) bool { return b.Fault == fault && b.Culprit == culprit })
}

func (c *checker) seeks(fault Fault) bool {
	return c.fatal == nil && !slices.Contains(c.opts.Allow, fault) && !c.known(fault, c.name)
}

// try records a probe's breach, shrunk and blamed, unless the fault is known already.
func (c *checker) try(p probe, s script.Script) {
	if !c.seeks(p.fault) {
		return
	}
	found := p.look(c, s)
	if found == nil {
		return
	}
	culprit := found.Culprit
	if culprit == "" || culprit == c.name && p.fault == HookFails { // an error names the caller of whatever failed
		culprit = c.blame(p, s)
	}
	// The sessions that the checker makes up are about this extension: its neighbours have checks of their own.
	if c.known(p.fault, culprit) || c.seat != asGiven && !slices.Contains(strings.Split(culprit, ", "), c.name) && culprit != c.name {
		return
	}
	if len(s.Steps) > 0 {
		s = script.Shrink(s, func(smaller script.Script) bool {
			again := p.look(c, smaller)
			if again == nil || again.Culprit != found.Culprit {
				return false
			}
			found = again
			return true
		}, c.after)
	}
	c.record(p.fault, culprit, found.Detail, s)
}

// examine records the extension's own fault if look describes one. The session is one that needs no shrinking.
func (c *checker) examine(fault Fault, s script.Script, look func() string) {
	if !c.seeks(fault) || c.opts.Replay != "" && strings.TrimSpace(c.opts.Replay) != s.String() {
		return
	}
	if detail := look(); detail != "" {
		c.record(fault, c.name, detail, s)
	}
}

func (c *checker) record(fault Fault, culprit, detail string, s script.Script) {
	c.breaches = append(c.breaches, c.breach(fault, culprit, detail, s))
	if c.pulse.breaches.Store(new(c.breaches)); c.hasEnough() {
		runtime.Goexit()
	}
}

func (c *checker) hasEnough() bool { return c.opts.FailFast && len(c.breaches) > 0 }

func (c *checker) breach(fault Fault, culprit, detail string, s script.Script) Breach {
	if c.seat == first && len(c.with) > 0 {
		detail = "listed before its neighbours, " + detail
	}
	if c.variant > 0 {
		detail = fmt.Sprintf("in variant %d, %s", c.variant, detail)
	}
	return Breach{Fault: fault, Culprit: culprit, Detail: detail, Replay: s.String()}
}

// blame finds the culprit by elimination: the checked extension, unless the fault shows without it too.
func (c *checker) blame(p probe, s script.Script) string {
	without := *c
	without.opts.State, without.opts.Busy = orZero(c.opts.State), orZero(c.opts.Busy)
	without.builds = slices.Repeat([]func() ext.Extension{c.hollow}, len(c.builds))
	if p.look(&without, s) == nil {
		return c.name
	}
	var needed []string
	without.with = slices.Clone(c.with)
	for i, x := range slices.Backward(c.with) {
		if without.with[i] = (ext.Extension{Name: x.Name}); p.look(&without, s) == nil {
			without.with[i] = x
			needed = slices.Insert(needed, 0, x.Name)
		}
	}
	// What the options call is the extension's own code, which is still there.
	if c.opts.State != nil || c.opts.Held != nil || slices.ContainsFunc(s.Steps, func(step script.Step) bool { return step.Verb == script.Command }) {
		return cmp.Or(strings.Join(needed, ", "), c.name)
	}
	return cmp.Or(strings.Join(needed, ", "), theEditor)
}

// hollow stands in for the extension where it is left out.
func (c *checker) hollow() ext.Extension { return ext.Extension{Name: c.name} }

// orZero guards a question that may panic when the extension that it is about has been taken out.
func orZero[T any](ask func(*editor.Editor) T) func(*editor.Editor) T {
	if ask == nil {
		return nil
	}
	return func(ed *editor.Editor) T {
		defer func() { _ = recover() }()
		return ask(ed)
	}
}

// after returns the markup at the end of a session, or "" if there is none.
func (c *checker) after(s script.Script) string {
	e := c.open(s.Start, c.build())
	defer e.close()
	if e.play(s.Steps); e.p == nil {
		return ""
	}
	return markupOf(e.p.Editor())
}
