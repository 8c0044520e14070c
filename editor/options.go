package editor

import (
	"slices"

	"github.com/shale-editor/shale/model"
)

// Unit is a distance in text.
type Unit uint8

// The units. The zero value is Character.
const (
	// Character is what a reader sees as one: a grapheme cluster.
	Character Unit = iota
	// Word reaches to the far end of the next word.
	Word
	// Line is Block, since an editor knows no layout. A host that does passes the line as a range.
	Line
	// Block reaches to the edge of the block.
	Block
	// Offset is one code point, and also stops on both sides of the border between two texts.
	Offset
)

// Direction is a way through the document.
type Direction uint8

// The directions.
const (
	Forward Direction = iota
	Backward
)

// Mode says which matches count where one holds another. The zero value is the call's default.
type Mode uint8

// The modes.
const (
	// All takes every match.
	All Mode = iota + 1
	// Highest takes the outermost.
	Highest
	// Lowest takes the innermost.
	Lowest
)

// Edge names one end of a range. The zero value is the call's default.
type Edge uint8

// The edges.
const (
	Anchor Edge = iota + 1
	Focus
	Start
	End
)

// Selecting says whether an insertion moves the caret to the end of what it inserted.
type Selecting uint8

// The choices. The zero value is SelectUnlessAt.
const (
	// SelectUnlessAt moves it when no At is given.
	SelectUnlessAt Selecting = iota
	SelectAlways
	SelectNever
)

func (s Selecting) wanted(at model.Location) bool {
	return s == SelectAlways || s == SelectUnlessAt && at == nil
}

// Match chooses nodes. It is also asked about the document itself, whose path is empty.
type Match func(entry model.Entry) bool

// MatchText matches texts.
func MatchText(entry model.Entry) bool { return entry.Node.IsText() }

// MatchType matches elements of the given types.
func MatchType(types ...string) Match {
	return func(entry model.Entry) bool {
		return entry.Node.IsElement() && slices.Contains(types, entry.Node.Type())
	}
}

// MatchBlock matches blocks.
func (e *Editor) MatchBlock(entry model.Entry) bool { return e.IsBlock(entry.Node) }

// MatchInline matches inline elements.
func (e *Editor) MatchInline(entry model.Entry) bool { return e.IsInline(entry.Node) }

// matchFlow matches what a text block holds.
func (e *Editor) matchFlow(entry model.Entry) bool { return e.flows(entry.Node) }

func (e *Editor) flows(n *model.Node) bool { return n.IsText() || e.IsInline(n) }

func matchPath(path model.Path) Match {
	return func(entry model.Entry) bool { return entry.Path.Equal(path) }
}

func matchChildrenOf(parent model.Path) Match {
	return func(entry model.Entry) bool { return parent.IsParent(entry.Path) }
}

// orDefault is a transform's usual default: the node at a path, or else blocks.
func (e *Editor) orDefault(match Match, at model.Location) Match {
	if match != nil {
		return match
	}
	if path, ok := at.(model.Path); ok {
		return matchPath(path)
	}
	return e.MatchBlock
}
