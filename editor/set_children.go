package editor

import (
	"fmt"

	"github.com/shale-editor/shale/internal/morph"
	"github.com/shale-editor/shale/model"
)

// SetChildren turns the document into one with the given blocks, by a minimal edit: blocks are moved, split
// and joined, and texts are edited word by word, so that what both documents hold stays the same content.
// The selection and refs follow, and it can be undone.
func (e *Editor) SetChildren(blocks []*model.Node) error {
	return e.Rewrite(nil, model.Document(blocks...))
}

// Rewrite turns the node at a path into another, such as a paragraph into its new wording, by a minimal edit
// as [Editor.SetChildren] does. The root takes a document, and any other path a text or an element.
func (e *Editor) Rewrite(at model.Path, node *model.Node) error {
	return e.edit(func() {
		if e.at(at); node == nil || node.IsDocument() != (len(at) == 0) {
			check(fmt.Errorf("%w: cannot rewrite %s: the root takes a document, and any other path a text or an element", model.ErrInvalid, at))
		}
		morph.Node(morphed{e}, at, node)
	})
}

// morphed is the editor as package morph sees it.
type morphed struct{ e *Editor }

func (m morphed) At(path model.Path) *model.Node { return m.e.at(path) }
func (m morphed) Apply(op model.Operation)       { m.e.apply(m.e.completed(op)) }
func (m morphed) IsInline(n *model.Node) bool    { return m.e.IsInline(n) }
func (m morphed) IsVoid(n *model.Node) bool      { return m.e.IsVoid(n) }
