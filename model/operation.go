package model

import "fmt"

// OperationType names one of Slate's nine operations.
type OperationType uint8

// The operations, with the fields of [Operation] that each uses.
const (
	InsertText   OperationType = iota + 1 // Path, Offset, Text
	RemoveText                            // Path, Offset, Text
	InsertNode                            // Path, Node
	RemoveNode                            // Path, Node
	SplitNode                             // Path, Position, Props
	MergeNode                             // Path, Position, Props
	MoveNode                              // Path, NewPath
	SetNode                               // Path, Props, NewProps
	SetSelection                          // Selection, NewSelection
)

var operationNames = [...]string{
	InsertText: "insert_text", RemoveText: "remove_text", InsertNode: "insert_node", RemoveNode: "remove_node",
	SplitNode: "split_node", MergeNode: "merge_node", MoveNode: "move_node", SetNode: "set_node", SetSelection: "set_selection",
}

// String returns Slate's name for the type, such as "insert_text".
func (t OperationType) String() string {
	if t < InsertText || t > SetSelection {
		return fmt.Sprintf("operation(%d)", uint8(t))
	}
	return operationNames[t]
}

// Operation is the smallest change to a document or a selection. Every one has an inverse.
type Operation struct {
	Type OperationType
	// Path is the node that the operation is about.
	Path Path
	// NewPath is where a node moves to.
	NewPath Path
	// Offset is where Text goes in or comes out.
	Offset int
	Text   string
	// Position is where a node is split, or the length of the node that another is merged into.
	Position int
	// Node is what is inserted or removed.
	Node *Node
	// Props are those of the second half of a split or merge, or the old values that SetNode replaces.
	Props Props
	// NewProps are the values that SetNode sets. Null, or a key found only in Props, removes one.
	NewProps Props
	// Selection and NewSelection are the parts of the selection that change, before and after.
	// Nil is no selection. A point with no Path is left as it is.
	Selection, NewSelection *Range
}

// String returns the operation's JSON.
func (op Operation) String() string { return string(op.appendJSON(nil)) }

// Inverse returns the operation that undoes op.
func (op Operation) Inverse() Operation {
	switch op.Type {
	case InsertText:
		op.Type = RemoveText
	case RemoveText:
		op.Type = InsertText
	case InsertNode:
		op.Type = RemoveNode
	case RemoveNode:
		op.Type = InsertNode
	case SplitNode:
		op.Type, op.Path = MergeNode, op.Path.Next()
	case MergeNode:
		op.Type, op.Path = SplitNode, op.Path.Previous()
	case MoveNode:
		if op.Path.Equal(op.NewPath) || op.Path.IsSibling(op.NewPath) {
			op.Path, op.NewPath = op.NewPath, op.Path
			break
		}
		// The node goes back in front of what was its next sibling.
		home, _ := op.Path.Next().Transform(op, Forward)
		op.Path, op.NewPath = op.destination(), home
	case SetNode:
		op.Props, op.NewProps = op.NewProps, op.Props
	case SetSelection:
		op.Selection, op.NewSelection = op.NewSelection, op.Selection
	}
	return op
}

// destination is where a moved node ends up. NewPath names the new parent as it was before the move.
func (op Operation) destination() Path {
	if len(op.Path) < len(op.NewPath) && op.Path.EndsBefore(op.NewPath) {
		return op.NewPath.shifted(len(op.Path)-1, -1)
	}
	return op.NewPath
}
