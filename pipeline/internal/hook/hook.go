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
	// Credit says that an extension's declaration consumed the open call of a hook.
	Credit(hook ext.Hook, extension string)
}

// Caller is one pipeline's means of calling hooks.
type Caller struct {
	Editor *editor.Editor
	Shared *private.Shared
	Tracer Tracer
	// Report takes an error that has neither a caller to return to nor an action to fail.
	Report func(err error)
}

// At runs fn in the running action, and blames a site for its failure.
func (c *Caller) At(site *private.Site, fn func() error) error {
	caller := c.Shared.Enter(site)
	err := fn()
	if err != nil {
		err = c.Shared.Fail(err)
	}
	c.Shared.Enter(caller)
	return err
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
