package pipeline

import (
	"errors"
	"strconv"

	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/internal/private"
)

// The causes of a list of extensions being refused. The errors that wrap them name the extensions.
var (
	ErrName     = errors.New("bad extension name")
	ErrMissing  = errors.New("missing requirement")
	ErrConflict = errors.New("conflicting extensions")
	ErrCycle    = errors.New("ordering cycle")
)

// ErrRendering is an edit attempted by a hook that renders or decorates.
var ErrRendering = errors.New("the editor cannot be edited while it is being rendered")

// HookError is an error or a panic in an extension's hook, or in a call that the hook made.
type HookError struct {
	Extension string
	Hook      ext.Hook
	// Err is the cause; for a panic, an [*editor.PanicError].
	Err error
}

func (e *HookError) Error() string {
	return "extension " + strconv.Quote(e.Extension) + ", hook " + string(e.Hook) + ": " + e.Err.Error()
}

// Unwrap returns the cause.
func (e *HookError) Unwrap() error { return e.Err }

// Blame names the hook that an error arose in.
func (*host) Blame(site *private.Site, err error) error {
	return &HookError{site.Extension, ext.Hook(site.Hook), err}
}

var errPanicked = errors.New("a hook panicked")
