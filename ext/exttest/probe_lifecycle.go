package exttest

import (
	"context"
	"fmt"
	"reflect"
	"runtime"
	"runtime/pprof"
	"strconv"
	"strings"
	"sync/atomic"
	"time"
	"weak"

	"github.com/samber/lo"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/internal/testsupport/script"
)

// The probes here need no edits: they watch an extension enter, be reapplied and leave.
// The first must see the plugin's first run, since one that installs itself once a process never does so again.
var lifecycleProbes = []probe{
	{WrapperLost, (*checker).wrapperLost},
	{NoTeardown, (*checker).missingTeardown},
	{NoTeardown, (*checker).goroutineLeft},
	{UnstableKey, (*checker).unstableKey},
	{NoEffect, (*checker).noEffect},
	{Misdeclared, (*checker).refused},
}

// wrappedBy names the methods that run replaces.
func wrappedBy(ed *editor.Editor, run func()) (names []string) {
	before := reflect.ValueOf(ed.Methods)
	run()
	for field, method := range reflect.ValueOf(ed.Methods).Fields() {
		// Equal reflect.Values are the same closure. The code's address would not tell closures apart.
		if reflect.ValueOf(method.Interface()) != reflect.ValueOf(before.FieldByIndex(field.Index).Interface()) {
			names = append(names, field.Name)
		}
	}
	return names
}

func (c *checker) wrapperLost(s script.Script) *Breach {
	var runs [][]string
	var inSetup []string
	watched := func() ext.Extension {
		x := c.build()
		if plugin := x.Plugin; plugin != nil {
			x.Plugin = func(ed *editor.Editor) { runs = append(runs, wrappedBy(ed, func() { plugin(ed) })) }
		}
		if setup := x.Setup; setup != nil {
			x.Setup = func(ed *editor.Editor) (err error) {
				inSetup = wrappedBy(ed, func() { err = setup(ed) })
				return err
			}
		}
		return x
	}
	x := watched()
	e := c.open(s.Start, x)
	defer e.close()
	e.reapply(x)
	e.reapply(watched())
	if len(inSetup) > 0 {
		return &Breach{Culprit: c.name, Detail: "Setup wraps " + strings.Join(inSetup, ", ") + ", but does not run again after a reset"}
	}
	for _, again := range runs {
		if lost := lo.Without(runs[0], again...); len(lost) > 0 {
			return &Breach{Culprit: c.name, Detail: "the plugin wraps " + strings.Join(lost, ", ") + " on its first run, but not after a reset"}
		}
	}
	return nil
}

// missingTeardown tells a Setup that subscribes from one that only validates or sets state: what it subscribed to
// keeps the closed editor from being collected.
func (c *checker) missingTeardown(s script.Script) *Breach {
	x := c.build()
	if x.Setup == nil || x.Teardown != nil || !c.outlives(s, x) {
		return nil
	}
	if x.Setup = nil; c.outlives(s, x) {
		return nil
	}
	return &Breach{Culprit: c.name, Detail: "there is no Teardown, and something that Setup handed the editor to still holds it after it is closed"}
}

func (c *checker) outlives(s script.Script, x ext.Extension) bool {
	closed := func() (ed weak.Pointer[editor.Editor]) {
		e := c.open(s.Start, x)
		_ = e.run(s.Steps...)
		if e.close(); e.p != nil {
			ed = weak.Make(e.p.Editor())
		}
		return ed
	}
	defer runtime.KeepAlive(&x)
	ed := closed()
	closed() // what only remembers the latest editor now lets go of the first
	for pause := time.Millisecond; pause < time.Second; pause *= 2 {
		if runtime.GC(); ed.Value() == nil {
			return false
		}
		time.Sleep(pause) // work that Setup started may be about to end
	}
	return true
}

// refused reports a declaration that keeps the pipeline from starting. Other probes see a hook that does.
func (c *checker) refused(s script.Script) *Breach {
	e := c.open(s.Start, c.build())
	defer e.close()
	if fault, _ := classify(e.refusal); e.refusal == nil || fault != "" || c.fatal != nil {
		return nil
	}
	return &Breach{Detail: "the pipeline does not start: " + e.refusal.Error()}
}

// unstableKey gives the pipeline the same options again, as a host does on every update.
func (c *checker) unstableKey(s script.Script) *Breach {
	e := c.open(s.Start, c.build())
	defer e.close()
	if e.update(c.build()); e.p == nil || e.p.Explain().Reapplies == 0 {
		return nil
	}
	return &Breach{Culprit: c.name, Detail: "an update with the same options reapplies every extension: " + e.p.Explain().Cause}
}

var labelCount atomic.Int64

// goroutineLeft labels the goroutines that Setup and the plugin start, so that parallel tests do not confuse it.
func (c *checker) goroutineLeft(s script.Script) *Breach {
	label := strconv.FormatInt(labelCount.Add(1), 10)
	labelled := func(run func()) {
		pprof.Do(context.Background(), pprof.Labels("exttest", label), func(context.Context) { run() })
	}
	build := func() ext.Extension {
		x := c.build()
		if setup := x.Setup; setup != nil {
			x.Setup = func(ed *editor.Editor) (err error) {
				labelled(func() { err = setup(ed) })
				return err
			}
		}
		if plugin := x.Plugin; plugin != nil {
			x.Plugin = func(ed *editor.Editor) { labelled(func() { plugin(ed) }) }
		}
		return x
	}
	x := build()
	if x.Setup == nil && x.Plugin == nil {
		return nil
	}
	e := c.open(s.Start, x)
	e.reapply(build()) // whose Teardown does not share a closure with the Setup that ran
	e.close()
	const patience = 2 * time.Second
	for pause := time.Millisecond; ; pause *= 2 {
		function := runningWith(label)
		if function == "" {
			return nil
		}
		if pause > patience {
			return &Breach{Culprit: c.name, Detail: "a goroutine that it started outlives the editor: " + function}
		}
		time.Sleep(pause / 2)
	}
}

// runningWith returns the outermost function of a goroutine with the label, or "".
func runningWith(label string) string {
	var profile strings.Builder
	_ = pprof.Lookup("goroutine").WriteTo(&profile, 1) // a Builder does not fail
	for record := range strings.SplitSeq(profile.String(), "\n\n") {
		if strings.Contains(record, fmt.Sprintf(`"exttest":%q`, label)) {
			record = strings.TrimSpace(record)
			frame := strings.Fields(record[strings.LastIndexByte(record, '\n')+1:]) // "#", the address, the function, its file
			return strings.Join(frame[min(2, len(frame)-1):], " ")
		}
	}
	return ""
}

func (c *checker) stillHeld(s script.Script) *Breach {
	if c.opts.Held == nil {
		return nil
	}
	before := c.opts.Held()
	e := c.open(s.Start, c.build()).play(s.Steps)
	e.reapply(c.build())
	e.close()
	if after := c.opts.Held(); after > before {
		return &Breach{Detail: fmt.Sprintf("after an editor was opened, reapplied and closed, Held had gone up by %d", after-before)}
	}
	return nil
}
