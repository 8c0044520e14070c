package ext

import (
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/internal/private"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// Element is what RenderElement is asked about. It has no path, since edits elsewhere would outdate
// one: a handler finds the current path in its [view.Event].
type Element struct {
	Node *model.Node
	// Children is the rendered content, which the result must hold once. It is nil for a void element,
	// whose result is only its look. The pipeline adds what editing needs.
	Children *view.Node
	// Selected says that the element is void and an end of the selection is in it.
	Selected bool
	// Editable is false in server-side HTML and in a read-only editor.
	Editable bool
}

// Leaf is what RenderLeaf is asked about.
type Leaf struct {
	model.Leaf
	// Children is the text, in whatever earlier extensions wrapped it in. The result must hold it.
	Children *view.Node
}

// Widget is something that an editor shows at a point, such as a comment's button. It cannot be edited, and is
// in neither the document, a copy nor the HTML.
type Widget struct {
	At   model.Point
	View *view.Node
}

// ElementClass is a CSS class, or several, for the look of the element at a path.
type ElementClass struct {
	At    model.Path
	Class string
}

// Placeholder is what RenderPlaceholder is asked about.
type Placeholder struct {
	// Block is the empty block.
	Block *model.Node
	// EditorEmpty says that it is the document's only block.
	EditorEmpty bool
}

// ReadOnly reports whether the host has made the editor read-only. The events that edit do not arrive then;
// a click or a command that would edit should ask.
func ReadOnly(ed *editor.Editor) bool { return private.Of(ed).ReadOnly() }

// Redraw has the matching elements rendered again although they did not change, for a look that depends
// on state. It looks at every element, so it does not belong on each key.
func Redraw(ed *editor.Editor, match func(element *model.Node) bool) {
	if s := private.Of(ed); s.Depth() > 0 && s.IsFrozen() {
		s.RequestRedraw(match)
		return
	}
	_ = ed.Do(func() error { // it fails only in an action that is doomed already
		private.Of(ed).RequestRedraw(match)
		return nil
	})
}

// Redecorate has the nodes at a location decorated again although they did not change, for decorations and widgets
// that depend on state. The next render asks about them wherever they are by then, about every node that has been
// edited since this action began, and about those in between. Nil names no nodes but the edited ones: an extension
// whose decorations belong to places calls that after each edit, since one node may stand in several places.
func Redecorate(ed *editor.Editor, at model.Location) {
	s := private.Of(ed)
	switch {
	case s.Depth() > 0:
		s.RequestRedecoration(private.Redecoration{At: at, After: len(ed.Operations())})
		if at != nil {
			redecorated.Set(ed, struct{}{})
		}
	case !s.Busy():
		_ = ed.Do(func() error { // no hook runs, so nothing can fail
			Redecorate(ed, at)
			return nil
		})
	}
}

// redecorated is set so that subscribers hear of a request, unless its action fails.
var redecorated = NewState[struct{}]()
