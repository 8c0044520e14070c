// Package private is the part of an editor that ext and pipeline share with it and users never see.
package private

import (
	"errors"

	"github.com/shale-editor/shale/model"
)

// Handle is embedded in an editor. It has nothing exported, so it adds nothing to the editor's API.
type Handle struct{ inner Shared }

func (h *Handle) shared() *Shared { return &h.inner }

// Holder is an editor.
type Holder interface{ shared() *Shared }

// Of returns an editor's shared part.
func Of(h Holder) *Shared { return h.shared() }

// Site is one hook of one extension.
type Site struct {
	Extension, Hook string
}

// Shared is the state of the running action, and the editor's state slots.
type Shared struct {
	// Depth counts the nested calls of the running action, and is 0 between actions.
	Depth int
	// Action numbers the actions, from 1.
	Action uint64
	// Current is the hook that is running, or nil in the editor's own code.
	Current *Site
	// Failure is the error that has doomed the running action.
	Failure error
	// Blame wraps an error that arose at a site.
	Blame func(*Site, error) error
	// Settled is called after each outermost action, when a new one may start.
	Settled func(Outcome)
	// ReadOnly says that the user may not edit.
	ReadOnly bool
	// Redraws holds the pending requests to render matching elements again.
	Redraws []func(*model.Node) bool

	slots     map[SlotKey]Slot
	written   []Slot
	recent    Slot
	recentKey SlotKey
}

// Outcome is what an action did.
type Outcome struct {
	// Before is the document at its start.
	Before     *model.Node
	Operations []model.Operation
	// Edited says that the document, the selection or the marks changed. StateChanged says that a slot did.
	Edited, StateChanged bool
}

// Fail dooms the running action and returns the error that it will end with.
// The first error is blamed on the running hook. A later one counts only if it wraps the first.
func (s *Shared) Fail(err error) error {
	switch {
	case s.Failure == nil && s.Current != nil:
		s.Failure = s.Blame(s.Current, err)
	case s.Failure == nil || errors.Is(err, s.Failure):
		s.Failure = err
	}
	return s.Failure
}
