package editor

import (
	"cmp"

	"github.com/shale-editor/shale/internal/schemalink"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// Schema returns what the extensions declare. Outside a pipeline it is nil, which declares nothing.
func (e *Editor) Schema() *schema.Schema { return e.shared.Schema() }

// described returns an element's declaration or, where no extension has one, that of the standard vocabulary.
func (e *Editor) described(n *model.Node) *schema.Element {
	if !n.IsElement() {
		return nil
	}
	if el := e.Schema().Element(n.Type()); el != nil {
		return el
	}
	return schema.Standard().Element(n.Type())
}

func (e *Editor) standsOnce(n *model.Node) bool {
	el := e.Schema().Element(n.Type())
	return el != nil && el.Once
}

// InCode reports whether a location starts in an element that holds code. Nil is the selection.
func (e *Editor) InCode(at model.Location) bool {
	at, ok := e.orSelection(at)
	if !ok {
		return false
	}
	path := pathOf(at)
	if r, isRange := at.(model.Range); isRange {
		path = r.Start().Path
	}
	for level := range e.doc.Levels(path) {
		if el := e.described(level.Node); el != nil && el.Holds == schema.HoldsCode {
			return true
		}
	}
	return false
}

// EmptyBlock returns a block for the caret to go to: the FallbackElement, or else a paragraph, with an empty text.
func (e *Editor) EmptyBlock() *model.Node {
	return cmp.Or(e.Methods.FallbackElement(), model.Element(schema.ParagraphType)).WithChildren(emptyText)
}

// repair holds a node to the declarations, and reports whether that changed the document.
func (e *Editor) repair(entry model.Entry) (changed bool, err error) {
	declared, z := e.Schema(), &e.normalizer
	if declared == nil {
		return false, nil
	}
	if !z.reshaped { // editing a text can only fill a void or empty an inline
		if el := declared.Element(entry.Node.Type()); el == nil || !el.Void && !el.Inline {
			return false, nil
		}
	}
	line := e.Methods.FallbackElement()
	if line == nil {
		return false, nil
	}
	before, unchecked := e.doc, z.allBlocks.changed(entry.Node, len(entry.Path))
	err = e.edit(func() { check(schemalink.Of(declared).Repair(e, entry, unchecked, line)) })
	return e.doc != before, err
}

// fitted fits a pasted fragment to the schema, unless it was copied here: moving content never changes it.
func (e *Editor) fitted(fragment *model.Node) []*model.Node {
	if host := e.shared.Host(); host != nil && !fragment.Equal(e.copied) {
		return e.Schema().Fit(fragment.ChildSlice(), host.Tolerates)
	}
	return fragment.ChildSlice()
}
