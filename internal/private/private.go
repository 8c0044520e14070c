// Package private is the part of an editor that ext and pipeline share with it and users never see.
package private

import (
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// Handle is embedded in an editor. It has nothing exported, so it adds nothing to the editor's API.
type Handle struct{ inner Shared }

func (h *Handle) shared() *Shared { return &h.inner }

// Holder is an editor.
type Holder interface{ shared() *Shared }

// Of returns an editor's shared part.
func Of(h Holder) *Shared { return h.shared() }

// Shared is the state of the running action, the editor's state slots, and what its pipeline tells it.
type Shared struct {
	action
	awaited
	slots
	collections

	// Attempt runs an edit as an action, or in the running one, and normalizes it. If the result does not matter,
	// at once or when the OnChange hooks have answered it, everything is put back as it was. The editor sets it.
	Attempt func(edit func() error, matters func() bool) error

	// Guard, if set, is asked before every edit, and may refuse it. The checker tells goroutines apart with it.
	Guard func() error
	// TakeRefs returns the refs that users hold, which the editor then forgets. The editor sets it, for the checker.
	TakeRefs func() []any

	host     Host
	schema   *schema.Schema
	readOnly bool
	redraws  []func(*model.Node) bool

	redecorations []Redecoration
}

// Host is the pipeline around an editor.
type Host interface {
	// Wall returns the declaration that an isolating type last had, or nil.
	Wall(typ string) *schema.Element
	// Inserting hears of nodes before they enter the document, and Retyping of an element as it is about to be.
	Inserting(nodes []*model.Node)
	Retyping(element *model.Node)
	// Blame wraps an error that arose at a site.
	Blame(site *Site, err error) error
	// Settled is called after each outermost action, when a new one may start.
	Settled(outcome Outcome)
	// Tolerates reports whether pasted content may keep something that the schema refuses.
	Tolerates(problem schema.Problem) bool
	// RenderWanted is the pipeline's Render, but may leave gaps where many blocks are new and outside the wanted stretches.
	// It asks for those only if it comes to that.
	RenderWanted(wanted func() []Stretch) (*view.Node, error)
}

// Attach gives the editor its pipeline.
func (s *Shared) Attach(host Host) { s.host = host }

// Host returns the editor's pipeline, or nil.
func (s *Shared) Host() Host { return s.host }

// Schema returns the declarations in force, which are nil outside a pipeline.
func (s *Shared) Schema() *schema.Schema { return s.schema }

// Declare puts a list's declarations and contributions in force.
func (s *Shared) Declare(declared *schema.Schema, given []Given) {
	s.schema, s.given, s.derived = declared, given, nil
}

// ReadOnly reports whether the user may not edit.
func (s *Shared) ReadOnly() bool { return s.readOnly }

// SetReadOnly is the host's switch for [Shared.ReadOnly].
func (s *Shared) SetReadOnly(readOnly bool) { s.readOnly = readOnly }

// RequestRedraw asks the pipeline, if there is one, to render matching elements again.
func (s *Shared) RequestRedraw(match func(*model.Node) bool) {
	if s.host != nil {
		s.redraws = append(s.redraws, match)
	}
}

// TakeRedraws returns the requests made since it last ran.
func (s *Shared) TakeRedraws() (requests []func(*model.Node) bool) {
	requests, s.redraws = s.redraws, nil
	return requests
}

// Redecoration asks for a location to be decorated again. It is given as it was After so many of its action's operations.
type Redecoration struct {
	At    model.Location
	After int
}

// RequestRedecoration hands a request to the pipeline, if there is one.
func (s *Shared) RequestRedecoration(request Redecoration) {
	if s.host != nil {
		s.redecorations = append(s.redecorations, request)
	}
}

// TakeRedecorations returns the requests made since it last ran. The next request overwrites them.
func (s *Shared) TakeRedecorations() (requests []Redecoration) {
	requests, s.redecorations = s.redecorations, s.redecorations[:0]
	return requests
}
