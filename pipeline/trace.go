package pipeline

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// Tracer hears of each call as it ends, so a nested call comes before the one that made it. It must not edit.
// Package tracelog has one that feeds log/slog.
type Tracer func(Trace)

// Trace is one event or method call on its way through the extensions.
type Trace struct {
	Hook ext.Hook
	// Arg describes the argument, such as "Ctrl+b". It may hold the user's text.
	Arg string
	// Depth counts the traced calls that this one is inside.
	Depth int
	// Steps are the extensions that saw the call, in order.
	Steps []Step
	// ConsumedBy is the extension that did not pass the call on or whose command took the key, or "" if it reached the default behaviour.
	ConsumedBy string
	// Duration is that of the whole call.
	Duration time.Duration
	// Err is what the call failed with. A panic is reported as a plain error here.
	Err error
}

// Step is one extension's part in a call.
type Step struct {
	Extension string
	// Duration is the time spent in its hook, less that spent in next.
	Duration time.Duration
}

// String returns a line such as `keyDown(Enter): history → mentions (consumed)`.
func (t Trace) String() string {
	var way []string
	for _, step := range t.Steps {
		way = append(way, step.Extension)
	}
	end := " (consumed)"
	switch {
	case t.ConsumedBy == "":
		way, end = append(way, "default"), ""
	case len(way) == 0 || way[len(way)-1] != t.ConsumedBy:
		end = " (a command of " + t.ConsumedBy + ")"
	}
	if t.Err != nil {
		end = " (failed)"
	}
	return fmt.Sprintf("%s(%s): %s%s", t.Hook, t.Arg, strings.Join(way, " → "), end)
}

// tracer records the open calls for a [Tracer].
type tracer struct {
	hear  Tracer
	only  []ext.Hook
	calls []*call
}

func (t *tracer) Traces(hook ext.Hook) bool {
	return t.hear != nil && (t.only == nil || slices.Contains(t.only, hook))
}

// call is a trace being recorded.
type call struct {
	Trace
	inner time.Duration // the time of the steps that have ended inside the running one
}

func (t *tracer) Call(hook ext.Hook, arg any, run func() error) error {
	c := &call{Trace: Trace{Hook: hook, Arg: describeArg(arg), Depth: len(t.calls), Err: errPanicked}}
	t.calls = append(t.calls, c)
	start := time.Now()
	defer func() {
		c.Duration, t.calls = time.Since(start), t.calls[:c.Depth]
		t.hear(c.Trace)
	}()
	c.Err = run()
	return c.Err
}

func (t *tracer) Step(extension string) (end func()) {
	if len(t.calls) == 0 {
		return func() {} // a next that was kept and called later
	}
	c := t.calls[len(t.calls)-1]
	index, outer, start := len(c.Steps), c.inner, time.Now()
	if c.ConsumedBy, c.inner = extension, 0; extension != "" {
		c.Steps = append(c.Steps, Step{Extension: extension})
	}
	return func() {
		total := time.Since(start)
		if extension != "" {
			c.Steps[index].Duration = total - c.inner
		}
		c.inner = outer + total
	}
}

func (t *tracer) Credit(hook ext.Hook, extension string) {
	if len(t.calls) > 0 && t.calls[len(t.calls)-1].Hook == hook {
		t.calls[len(t.calls)-1].ConsumedBy = extension
	}
}

func describeArg(arg any) string {
	switch arg := arg.(type) {
	case string:
		return fmt.Sprintf("%.40q", arg)
	case model.Entry:
		return arg.Path.String()
	case model.Operation:
		return arg.Type.String()
	case *model.Node:
		return arg.Type()
	case editor.Change:
		return fmt.Sprintf("%d operations", len(arg.Operations))
	case view.InputEvent:
		return arg.Type
	case view.CompositionEvent:
		return describeArg(arg.Text)
	case fmt.Stringer:
		return arg.String()
	}
	return ""
}
