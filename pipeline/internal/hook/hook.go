// Package hook is what calling an extension's hook needs: a tracer to tell, and a net for its panics.
package hook

import (
	"runtime/debug"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/internal/private"
)

// Tracer records calls on their way through the extensions.
type Tracer interface {
	Traces(hook ext.Hook) bool
	// Call runs one call of a hook, whose argument it describes.
	Call(hook ext.Hook, arg any, run func() error) error
	// Step starts an extension's part in the open call, or with no name the default's, and returns its end.
	Step(extension string) (end func())
}

// Caller is one pipeline's means of calling hooks.
type Caller struct {
	Editor *editor.Editor
	Shared *private.Shared
	Tracer Tracer
	// Report takes an error that has neither a caller to return to nor an action to fail.
	Report func(err error)
}

// ContainPanic is deferred around hooks that return no error, and that a host's query may reach
// outside any action. Their panic fails the running action or, with none, is reported.
func (c *Caller) ContainPanic(caller *private.Site) {
	recovered := recover()
	if recovered == nil {
		return
	}
	s, panicked := c.Shared, &editor.PanicError{Value: recovered, Stack: debug.Stack()}
	if s.Depth() > 0 && !s.IsFrozen() {
		_ = s.Fail(panicked)
		s.Enter(caller)
		return
	}
	err := s.Blamed(panicked)
	s.Enter(caller)
	c.Report(err)
}
