package exttest

import (
	"errors"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/samber/lo"

	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/internal/testsupport/script"
)

// The sessions are played on a goroutine of their own, so that one which never ends can be reported.

// hangAfter is how long one step may take.
var hangAfter = defaultTimeout

// pulse is what the goroutine that plays tells the one that waits for it.
type pulse struct {
	latest   atomic.Pointer[beat]
	breaches atomic.Pointer[[]Breach]
	// abandoned ends the playing goroutine at its next step or edit. Nothing can end a loop that makes none.
	abandoned atomic.Bool
}

// beat is a session that has just got further.
type beat struct {
	script.Script
	seat    seat
	variant int
}

func (e *session) beat() {
	e.c.pulse.exitIfAbandoned()
	e.c.pulse.latest.Store(&beat{*e.played.Load(), e.c.seat, e.c.variant})
}

func (p *pulse) exitIfAbandoned() {
	if p.abandoned.Load() {
		runtime.Goexit()
	}
}

// supervise has a copy of the checker play. It returns that copy, or else the step that did not end and the place in the code.
func (c checker) supervise(play func(*checker)) (done *checker, stuck *beat, place string) {
	const ticks = 100 // counted, so that a pause of the whole process is not taken for a hang
	c.pulse, c.docs = &pulse{}, map[string]parsed{}
	pulse, player, ended, returned := c.pulse, make(chan string, 1), make(chan struct{}), false
	pulse.latest.Store(&beat{Script: from(emptyDoc)})
	go func() {
		defer close(ended)
		player <- goroutine()
		play(&c)
		returned = true
	}()
	ticker := time.Tick(hangAfter / ticks)
	for still := 0; still < ticks; still++ {
		select {
		case <-ended:
			if !returned && !c.hasEnough() {
				runtime.Goexit() // a hook has called t.Fatal
			}
			return &c, nil, ""
		case <-ticker:
		}
		if now := pulse.latest.Load(); now != stuck {
			stuck, still = now, 0
		}
	}
	place = placeOf(<-player)
	pulse.abandoned.Store(true)
	return &checker{breaches: slices.Clip(lo.FromPtr(pulse.breaches.Load()))}, stuck, place
}

// placeOf returns the file and line of a goroutine's innermost call that is neither Go's own nor the editor's.
func placeOf(goroutine string) string {
	const module, mostBytes = "github.com/shale-editor/shale/", 1 << 22
	dump := make([]byte, mostBytes)
	_, stack, _ := strings.Cut("\n"+string(dump[:runtime.Stack(dump, true)]), "\n"+goroutine)
	stack, _, _ = strings.Cut(stack, "\n\n")
	lines := strings.Split(stack, "\n")
	for i := 1; i+1 < len(lines); i++ {
		function, file := lines[i], strings.Fields(lines[i+1])
		if !strings.HasPrefix(lines[i+1], "\t") {
			continue
		}
		pkg, _, _ := strings.Cut(strings.TrimPrefix(function, module), ".")
		top, _, _ := strings.Cut(pkg, "/")
		if !slices.Contains(libraries, top) || strings.HasSuffix(pkg, "_test") {
			return file[0]
		}
	}
	return ""
}

var libraries = strings.Fields("model view schema editor ext pipeline internal runtime sync time reflect strings slices maps unicode regexp fmt")

// hang describes a step that did not end. A neighbour is the culprit if the step hangs without the extension too.
func (c *checker) hang(stuck *beat, place string) (Breach, error) {
	detail := "a hook, a command or a renderer has not returned after " + hangAfter.String() + lo.Ternary(place == "", "", ", and is at "+place)
	if slices.Contains(c.opts.Allow, HookFails) {
		return Breach{}, errors.New(detail)
	}
	without, culprit := *c, c.name
	without.seat, without.opts.State, without.opts.Busy, without.draws = stuck.seat, nil, nil, true
	without.with = lo.Map(c.with, func(x ext.Extension, _ int) ext.Extension { return ext.Extension{Name: x.Name} })
	for i, x := range c.with {
		without.with[i] = x
		steps := lo.Reject(stuck.Steps, func(step script.Step, _ int) bool { return step.Verb == script.Command })
		if _, again, _ := without.supervise(func(w *checker) { w.open(stuck.Start, w.hollow()).play(steps).close() }); again != nil {
			culprit = x.Name
			break
		}
	}
	c.seat, c.variant = stuck.seat, stuck.variant
	return c.breach(HookFails, culprit, detail+"; the check stops here", stuck.Script), nil
}
