package editor

import (
	"reflect"

	"github.com/shale-editor/shale/internal/segment"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// Methods is the table of an editor's overridable behaviour. A plugin keeps a field's value and
// sets a function that calls it. Those with an [Editor] method of the same name are described there.
type Methods struct {
	IsInline          func(element *model.Node) bool
	IsVoid            func(element *model.Node) bool
	MarkableVoid      func(element *model.Node) bool
	IsSelectable      func(element *model.Node) bool
	IsElementReadOnly func(element *model.Node) bool

	// NormalizeNode fixes a node that an edit touched. After a fix the node is visited again.
	NormalizeNode func(entry model.Entry) error
	// Filter is called once for an action in which the user edited, before OnChange. It may trim the edit with
	// edits of its own, or return [ErrRefused]. It does not see undo, redo, loading or unsaved edits.
	Filter func(change Change) error
	// OnChange is called at the end of an action that changed something, while it can still fail.
	// Edits made here join the action, and OnChange is called again with just those.
	OnChange func(change Change) error
	// AfterChange is called last, with all that the action did. It may set state, but cannot edit.
	AfterChange func(change Change)
	Apply       func(op model.Operation) error

	AddMark         func(key string, value model.Value) error
	RemoveMark      func(key string) error
	DeleteBackward  func(unit Unit) error
	DeleteForward   func(unit Unit) error
	DeleteFragment  func(direction Direction) error
	GetFragment     func() []*model.Node
	InsertBreak     func() error
	InsertSoftBreak func() error
	InsertFragment  func(fragment []*model.Node) error
	InsertNode      func(node *model.Node) error
	InsertText      func(text string) error
	InsertData      func(data *view.Data) error
	SetFragmentData func(data *view.Data) error

	// SplitProps gives the properties of the second half of a split node. Default: the node's own,
	// but for those that are declared to be reset.
	SplitProps func(entry model.Entry) model.Props
	// MergeRemovesPrevious says whether merging current into previous removes previous instead, so that
	// current keeps its properties. Default: when previous is an empty sibling.
	MergeRemovesPrevious func(previous, current model.Entry) bool
	// FallbackElement gives the block to wrap around a text or an inline found among blocks, and to put
	// in an empty document. With nil, the default, they are removed and it stays empty, as in Slate.
	// A pipeline makes it a paragraph.
	FallbackElement func() *model.Node
	// SelectionParts gives the ranges that an expanded selection stands for, apart and in the document's order, such as
	// the cells of a rectangle. [Editor.Nodes], the marks, and the transforms that set properties or wrap then
	// keep to them by default. Default: nil, which is the selection as it is.
	SelectionParts func() []model.Range
	// FindWord gives the byte bounds of the first word of a text, or of the last; with no word, both are
	// the far end. Default: a run of letters and digits, which a change of East Asian script also ends.
	FindWord func(text string, last bool) (start, end int)
}

// ownMethods are those of the base that large edits can go around, for as long as nothing wraps them.
type ownMethods struct {
	apply         func(model.Operation) error
	normalizeNode func(model.Entry) error
}

// isSame compares closures, which the address of their code would not tell apart.
func isSame[T any](a, b func(T) error) bool {
	return reflect.ValueOf(a) == reflect.ValueOf(b)
}

// Plugin wraps some of an editor's [Methods], as Slate's withX functions do.
type Plugin func(ed *Editor)

func (e *Editor) baseMethods() Methods {
	never := func(*model.Node) bool { return false }
	insertBreak := func() error { return e.SplitNodes(SplitOptions{Always: true}) }
	return Methods{
		IsInline:          never,
		IsVoid:            never,
		MarkableVoid:      never,
		IsSelectable:      func(*model.Node) bool { return true },
		IsElementReadOnly: never,

		NormalizeNode: e.baseNormalizeNode,
		OnChange:      func(Change) error { return nil },
		Filter:        func(Change) error { return nil },
		AfterChange:   func(Change) {},
		Apply:         e.baseApply,

		AddMark:         func(key string, value model.Value) error { return e.run(func() { e.setMark(key, value) }) },
		RemoveMark:      func(key string) error { return e.run(func() { e.setMark(key, model.Null()) }) },
		DeleteBackward:  func(unit Unit) error { return e.deleteAtCaret(unit, true) },
		DeleteForward:   func(unit Unit) error { return e.deleteAtCaret(unit, false) },
		DeleteFragment:  e.baseDeleteFragment,
		GetFragment:     e.baseGetFragment,
		InsertBreak:     insertBreak,
		InsertSoftBreak: insertBreak,
		InsertFragment:  func(fragment []*model.Node) error { return e.InsertFragmentAt(fragment, InsertOptions{}) },
		InsertNode:      func(node *model.Node) error { return e.InsertNodes([]*model.Node{node}, InsertNodesOptions{}) },
		InsertText:      e.baseInsertText,
		InsertData:      e.baseInsertData,
		SetFragmentData: e.baseSetFragmentData,

		SplitProps:           func(entry model.Entry) model.Props { return e.Schema().SplitProps(entry.Node) },
		MergeRemovesPrevious: e.baseMergeRemovesPrevious,
		FallbackElement:      func() *model.Node { return nil },
		SelectionParts:       func() []model.Range { return nil },
		FindWord:             segment.Word,
	}
}

// IsInline reports whether n is an element that flows with text, as a link does.
func (e *Editor) IsInline(n *model.Node) bool { return n.IsElement() && e.Methods.IsInline(n) }

// IsBlock reports whether n is an element that is not inline.
func (e *Editor) IsBlock(n *model.Node) bool { return n.IsElement() && !e.Methods.IsInline(n) }

// IsVoid reports whether n is an element whose content is not edited, as an image's is not.
func (e *Editor) IsVoid(n *model.Node) bool { return n.IsElement() && e.Methods.IsVoid(n) }

// MarkableVoid reports whether n, if void, takes marks.
func (e *Editor) MarkableVoid(n *model.Node) bool { return n.IsElement() && e.Methods.MarkableVoid(n) }

// IsSelectable reports whether the caret may stop in n.
func (e *Editor) IsSelectable(n *model.Node) bool { return !n.IsElement() || e.Methods.IsSelectable(n) }

// IsElementReadOnly reports whether n is an element whose text is shown but not edited.
func (e *Editor) IsElementReadOnly(n *model.Node) bool {
	return n.IsElement() && e.Methods.IsElementReadOnly(n)
}

// AddMark sets a mark on the selected text or, at a caret, on the next text typed.
func (e *Editor) AddMark(key string, value model.Value) error {
	return e.run(func() { check(e.Methods.AddMark(key, value)) })
}

// RemoveMark takes a mark off the selected text or, at a caret, off the next text typed.
func (e *Editor) RemoveMark(key string) error {
	return e.run(func() { check(e.Methods.RemoveMark(key)) })
}

// DeleteBackward deletes one unit before the caret. With an expanded selection it does nothing.
func (e *Editor) DeleteBackward(unit Unit) error {
	return e.run(func() { check(e.Methods.DeleteBackward(unit)) })
}

// DeleteForward deletes one unit after the caret. With an expanded selection it does nothing.
func (e *Editor) DeleteForward(unit Unit) error {
	return e.run(func() { check(e.Methods.DeleteForward(unit)) })
}

// DeleteFragment deletes an expanded selection, and leaves the caret on the side that direction names.
func (e *Editor) DeleteFragment(direction Direction) error {
	return e.run(func() { check(e.Methods.DeleteFragment(direction)) })
}

// GetFragment returns the selected content, with its ancestors.
func (e *Editor) GetFragment() []*model.Node { return e.Methods.GetFragment() }

// InsertBreak splits the block at the selection: Enter.
func (e *Editor) InsertBreak() error { return e.run(func() { check(e.Methods.InsertBreak()) }) }

// InsertSoftBreak is Shift+Enter. Unless overridden it splits the block, as in Slate.
func (e *Editor) InsertSoftBreak() error { return e.run(func() { check(e.Methods.InsertSoftBreak()) }) }

// InsertFragment puts content in place of the selection, joining its first and last blocks with the text there.
func (e *Editor) InsertFragment(fragment []*model.Node) error {
	return e.run(func() { check(e.Methods.InsertFragment(fragment)) })
}

// InsertNode puts a node in place of the selection, and the caret at its end.
func (e *Editor) InsertNode(node *model.Node) error {
	return e.run(func() { check(e.Methods.InsertNode(node)) })
}

// InsertText types text in place of the selection, with the current [Editor.Marks].
func (e *Editor) InsertText(text string) error {
	return e.run(func() { check(e.Methods.InsertText(text)) })
}

// InsertData pastes: Slate's own format if data has it, or else plain text, a block to a line.
func (e *Editor) InsertData(data *view.Data) error {
	if data == nil {
		data = &view.Data{}
	}
	origin := FromPaste
	if e.Origin() == FromDrop {
		origin = FromDrop
	}
	return e.DoAs(origin, func() error { return e.Methods.InsertData(data) })
}

// SetFragmentData copies the selection into data, in Slate's own format and as plain text.
func (e *Editor) SetFragmentData(data *view.Data) error {
	return e.run(func() { check(e.Methods.SetFragmentData(data)) })
}
