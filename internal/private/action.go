package private

import (
	"errors"
)

// Site is one hook of one extension.
type Site struct {
	Extension, Hook string
}

// Outcome is what an action did.
type Outcome struct {
	// Edited says that the document, the selection or the marks changed. StateChanged says that a slot did.
	Edited, StateChanged bool
}

type action struct {
	depth   int
	running *Site
	failure error
	frozen  bool
}

// Depth counts the nested calls of the running action, and is 0 between actions.
func (s *Shared) Depth() int { return s.depth }

// Busy reports whether no new action can start: one is running, or the editor is frozen.
func (s *Shared) Busy() bool { return s.depth > 0 || s.frozen }

// Descend starts a call of the running action.
func (s *Shared) Descend() { s.depth++ }

// Ascend ends it.
func (s *Shared) Ascend() { s.depth-- }

// Running returns the hook that is running, or nil in the editor's own code.
func (s *Shared) Running() *Site { return s.running }

// Enter makes a site the running one, and returns the one to enter again afterwards.
func (s *Shared) Enter(site *Site) (caller *Site) {
	caller, s.running = s.running, site
	return caller
}

// Failure returns the error that every edit now fails with, or nil.
func (s *Shared) Failure() error { return s.failure }

// Fail dooms the running action and returns the error that it will end with.
// The first error is blamed on the running hook. A later one counts only if it wraps the first.
func (s *Shared) Fail(err error) error {
	switch {
	case s.failure == nil:
		s.failure = s.Blamed(err)
	case errors.Is(err, s.failure):
		s.failure = err
	}
	return s.failure
}

// Forgive lets a doomed action go on. The caller has to put back what the failed part did.
func (s *Shared) Forgive() { s.failure, s.awaited = nil, awaited{} }

// Blamed wraps an error in the name of the running hook, if there is one.
func (s *Shared) Blamed(err error) error {
	if s.running == nil {
		return err
	}
	return s.host.Blame(s.running, err)
}

// End closes the outermost action, keeps or drops what it wrote to the slots, and tells the pipeline.
func (s *Shared) End(outcome Outcome) {
	keep := s.failure == nil
	s.awaited = awaited{}
	outcome.StateChanged, s.failure = s.settleSlots(keep) && keep, nil
	if s.host != nil {
		s.host.Settled(outcome)
	}
}

// Frozen runs fn with the editor closed: every edit fails with the refusal, and nothing is doomed by that.
func (s *Shared) Frozen(refusal error, fn func()) {
	failure, frozen := s.failure, s.frozen
	s.failure, s.frozen = refusal, true
	defer func() {
		if s.failure, s.frozen = failure, frozen; !s.Busy() {
			s.settleSlots(true)
		}
	}()
	fn()
}

// IsFrozen reports whether [Shared.Frozen] is running.
func (s *Shared) IsFrozen() bool { return s.frozen }
