package model

import (
	"fmt"

	"github.com/shale-editor/shale/internal/seq"
	"github.com/shale-editor/shale/internal/utf16x"
)

// Apply returns the tree after an operation, sharing all that did not change. It does not normalize.
// The error is an [*OperationError].
func (n *Node) Apply(op Operation) (*Node, error) {
	out, err := n.apply(&op)
	if err != nil {
		return n, &OperationError{op, err}
	}
	return out, nil
}

func (n *Node) apply(op *Operation) (*Node, error) {
	switch {
	case op.Type == SetSelection:
		return n, nil
	case op.Type < InsertText || op.Type > SetSelection:
		return nil, fmt.Errorf("%w: no such operation", ErrInvalid)
	case len(op.Path) == 0:
		return nil, fmt.Errorf("%w: it cannot change the root", ErrPath)
	case op.Type == MoveNode:
		return n.move(op)
	}
	return n.applyBelow(op, 0)
}

// applyBelow copies the nodes down to the parent of the operation's node, and edits its children.
func (n *Node) applyBelow(op *Operation, depth int) (*Node, error) {
	i := op.Path[depth]
	last := depth == len(op.Path)-1
	if last && op.Type == InsertNode {
		return n.insertChild(i, op.Node)
	}
	child := n.Child(i)
	if child == nil {
		return nil, fmt.Errorf("%w: no node at %s", ErrPath, op.Path[:depth+1])
	}
	var err error
	switch {
	case !last:
		child, err = child.applyBelow(op, depth+1)
	case op.Type == RemoveNode:
		return n.withKids(n.children.Remove(i)), nil
	case op.Type == SplitNode:
		return n.splitChild(i, op)
	case op.Type == MergeNode:
		return n.mergeChild(i)
	case op.Type == SetNode:
		child, err = child.set(op)
	default:
		child, err = child.editText(op)
	}
	if err != nil {
		return nil, err
	}
	return n.withKids(n.children.Set(i, child)), nil
}

func (n *Node) insertChild(i int, child *Node) (*Node, error) {
	switch {
	case n.IsText():
		return nil, fmt.Errorf("%w: a text has no children", ErrPath)
	case i < 0 || i > n.ChildCount():
		return nil, fmt.Errorf("%w: the parent has %d children", ErrPath, n.ChildCount())
	case child == nil || child.IsDocument():
		return nil, fmt.Errorf("%w: the node is neither a text nor an element", ErrInvalid)
	}
	return n.withKids(n.children.Insert(i, child)), nil
}

func (n *Node) editText(op *Operation) (*Node, error) {
	if !n.IsText() {
		return nil, fmt.Errorf("%w: the node is not a text", ErrPath)
	}
	from, err := ByteIndex(n.text, op.Offset)
	if err != nil {
		return nil, err
	}
	if op.Type == InsertText {
		if !utf16x.Valid(op.Text) {
			return nil, fmt.Errorf("%w: the text %q is not UTF-8", ErrInvalid, op.Text)
		}
		return &Node{text: n.text[:from] + op.Text + n.text[from:], props: n.props}, nil
	}
	to, err := ByteIndex(n.text, op.Offset+Length(op.Text))
	if err != nil {
		return nil, err
	}
	return &Node{text: n.text[:from] + n.text[to:], props: n.props}, nil
}

func (n *Node) set(op *Operation) (*Node, error) {
	if op.NewProps.Has("text") && n.IsText() || op.NewProps.Has("children") {
		return nil, fmt.Errorf(`%w: "text" and "children" are content, not properties`, ErrInvalid)
	}
	return &Node{text: n.text, props: n.props.patched(op.Props, op.NewProps), children: n.children}, nil
}

func (n *Node) splitChild(i int, op *Operation) (*Node, error) {
	child := n.Child(i)
	left, right := &Node{props: child.props}, &Node{}
	if count := child.ChildCount(); child.IsText() {
		at, err := ByteIndex(child.text, op.Position)
		if err != nil {
			return nil, err
		}
		left.text, right.text, right.props = child.text[:at], child.text[at:], op.Props.Without("text")
	} else {
		if op.Position < 0 || op.Position > count {
			return nil, fmt.Errorf("%w: position %d in an element with %d children", ErrOffset, op.Position, count)
		}
		left.children = child.children.Splice(op.Position, count, nil)
		right.children, right.props = child.children.Splice(0, op.Position, nil), op.Props.Without("children")
	}
	return n.withKids(n.children.Splice(i, i+1, []*Node{left, right})), nil
}

func (n *Node) mergeChild(i int) (*Node, error) {
	left, right := n.Child(i-1), n.Child(i)
	if left == nil {
		return nil, fmt.Errorf("%w: no node comes before it", ErrPath)
	}
	if left.IsText() != right.IsText() {
		return nil, fmt.Errorf("%w: a text and an element do not merge", ErrPath)
	}
	merged := &Node{text: left.text + right.text, props: left.props}
	if !left.IsText() {
		merged.children = seq.Concat(left.children, right.children)
	}
	return n.withKids(n.children.Splice(i-1, i+1, []*Node{merged})), nil
}

func (n *Node) move(op *Operation) (*Node, error) {
	if op.Path.IsAncestor(op.NewPath) || len(op.NewPath) == 0 {
		return nil, fmt.Errorf("%w: it cannot move to %s", ErrPath, op.NewPath)
	}
	without, err := n.applyBelow(&Operation{Type: RemoveNode, Path: op.Path}, 0)
	if err != nil {
		return nil, err
	}
	return without.applyBelow(&Operation{Type: InsertNode, Path: op.destination(), Node: n.Get(op.Path)}, 0)
}

// Patch returns the selection after a [SetSelection] operation, given the one before. Nil is no selection.
func (op Operation) Patch(selection *Range) (*Range, error) {
	if op.NewSelection == nil {
		return nil, nil
	}
	var out Range
	if selection != nil {
		out = *selection
	}
	if op.NewSelection.Anchor.Path != nil {
		out.Anchor = op.NewSelection.Anchor
	}
	if op.NewSelection.Focus.Path != nil {
		out.Focus = op.NewSelection.Focus
	}
	if out.Anchor.Path == nil || out.Focus.Path == nil {
		return nil, &OperationError{op, fmt.Errorf("%w: with no selection, it needs an anchor and a focus", ErrInvalid)}
	}
	var before Props
	if op.Selection != nil {
		before = op.Selection.Props
	}
	out.Props = out.Props.patched(before, op.NewSelection.Props)
	return &out, nil
}
