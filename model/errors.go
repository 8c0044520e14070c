package model

import (
	"errors"
	"fmt"
)

// The causes that errors of this package wrap.
var (
	// ErrInvalid is malformed JSON, or JSON or a value of the wrong shape.
	ErrInvalid = errors.New("invalid")
	// ErrLimit is input beyond its [Limits].
	ErrLimit = errors.New("limit exceeded")
	// ErrPath is a path that leads to no node, or to a node of the wrong kind.
	ErrPath = errors.New("bad path")
	// ErrOffset is an offset outside its text or inside a surrogate pair.
	ErrOffset = errors.New("bad offset")
)

// ParseError says where JSON could not be read. It wraps [ErrInvalid] or [ErrLimit].
type ParseError struct {
	// Line and Column count from 1.
	Line, Column int
	// Path is the node being read, if any.
	Path Path
	// Err is the cause.
	Err error
}

func (e *ParseError) Error() string {
	place := fmt.Sprintf("line %d, column %d", e.Line, e.Column)
	if len(e.Path) > 0 {
		place += ", node " + e.Path.String()
	}
	return place + ": " + e.Err.Error()
}

// Unwrap returns the cause.
func (e *ParseError) Unwrap() error { return e.Err }

// OperationError is an operation that does not fit the document.
type OperationError struct {
	Operation Operation
	// Err is the cause.
	Err error
}

func (e *OperationError) Error() string {
	if e.Operation.Type == SetSelection {
		return fmt.Sprintf("cannot apply %s: %v", e.Operation.Type, e.Err)
	}
	return fmt.Sprintf("cannot apply %s at %s: %v", e.Operation.Type, e.Operation.Path, e.Err)
}

// Unwrap returns the cause.
func (e *OperationError) Unwrap() error { return e.Err }
