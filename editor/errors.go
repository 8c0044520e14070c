package editor

import (
	"errors"
	"fmt"
	"strings"

	"github.com/shale-editor/shale/model"
)

// ErrRecursion is an action whose hooks kept calling each other, or kept answering a change with another.
var ErrRecursion = errors.New("endless recursion")

// ErrRefused is what a Filter returns to have the user's edit rolled back. An event that is refused so is no
// error; a call that a program made returns it.
var ErrRefused = errors.New("the edit was refused")

// ErrEnded is an edit attempted in AfterChange.
var ErrEnded = errors.New("the editor cannot be edited after the action has ended")

// PanicError is a panic inside an action, which was rolled back.
type PanicError struct {
	// Value is what was passed to panic.
	Value any
	// Stack is the panicking goroutine's trace.
	Stack []byte
}

func (e *PanicError) Error() string { return fmt.Sprint("panic: ", e.Value) }

// Unwrap returns Value if it is an error.
func (e *PanicError) Unwrap() error {
	err, _ := e.Value.(error)
	return err
}

// NormalizeError is normalizing that did not settle.
type NormalizeError struct {
	// Path is the node that was last fixed.
	Path model.Path
	// Passes counts the fixes that were tried.
	Passes int
	// Rules names the extensions and plugins that were still changing the document, in sorted order.
	// "editor" stands for the built-in rules, and for plugins outside a pipeline.
	Rules []string
}

func (e *NormalizeError) Error() string {
	return fmt.Sprintf("normalizing %s did not settle in %d passes; still changing it: %s "+
		"(rules may be undoing each other, or a fix does not fix; if more passes are needed, raise MaxNormalizePasses)",
		e.Path, e.Passes, strings.Join(e.Rules, ", "))
}

func noNode(path model.Path) error { return fmt.Errorf("%w: no node at %s", model.ErrPath, path) }

// abort unwinds a transform that cannot go on. It never leaves the package: [Editor.run] stops it.
type abort struct{ err error }

func check(err error) {
	if err != nil {
		panic(abort{err})
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}
