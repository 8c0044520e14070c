// Package schemalink is the part of a schema that Shale's own packages need and users never see.
package schemalink

import (
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// Mark is embedded in a schema. It has nothing exported, so it adds nothing to the schema's API.
type Mark struct{}

func (Mark) isSchema() {}

// Schema is a *schema.Schema, which may be nil.
type Schema interface{ isSchema() }

// Of returns a schema's inner part. Package schema sets it.
var Of func(Schema) Inner

// Inner is what a schema does for the editor, the pipeline and the codecs.
type Inner interface {
	// Repair mends the shape of one element and the places of its children, by operations.
	// Stray text is wrapped in a copy of line.
	Repair(ed Editor, entry model.Entry, changed Changed, line *model.Node) error
	// Soundness returns a test for elements that Repair would leave as they are.
	Soundness(ed Editor, line *model.Node) func(element *model.Node) bool
	// IDs returns the properties of a type that name one element, and HasIDs reports whether any type has one.
	IDs(typ string) []string
	HasIDs() bool

	// Call runs code that calls a function of a declaration. If that panics, it reports the failure and returns false.
	Call(name, function string, call func()) (returned bool)
	// AddShared gives a look of an element the attributes and styles of the shared properties that it has.
	AddShared(n *model.Node, look *view.Node) *view.Node
	// WithoutRivals returns marks less those that cannot be together with the named one.
	WithoutRivals(marks model.Props, name string) model.Props
}

// Editor is what repairing needs of an editor.
type Editor interface {
	Value() *model.Node
	Apply(op model.Operation) error
	Rewrite(at model.Path, n *model.Node) error
	IsInline(n *model.Node) bool
	IsVoid(n *model.Node) bool
}

// Changed bounds the children of an element that have yet to be looked at.
type Changed struct {
	From, To int
	// Since is nil, or an element that needed no repair and shares children with this one.
	Since *model.Node
	// Joined says that the children before From and those after To were last seen in different elements.
	Joined bool
}
