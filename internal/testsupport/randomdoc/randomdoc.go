// Package randomdoc makes seeded random trees and operations that fit them, for tests.
package randomdoc

import (
	"math/rand/v2"
	"slices"

	"github.com/shale-editor/shale/model"
)

var words = []string{"", "a", "two words", "é😀", "日本"}

// Tree returns a document, which need not be normalized.
func Tree(random *rand.Rand) *model.Node {
	return model.Document(node(random, 2), node(random, 3), node(random, 2))
}

func node(random *rand.Rand, depth int) *model.Node {
	if depth == 0 || random.IntN(5) == 0 {
		return model.Text(words[random.IntN(len(words))], model.Prop("n", random.IntN(2)))
	}
	children := make([]*model.Node, 1+random.IntN(3))
	for i := range children {
		children[i] = node(random, depth-1)
	}
	return model.Element("box", children...)
}

// Operation returns an edit that applies to doc.
func Operation(random *rand.Rand, doc *model.Node) model.Operation {
	entries := slices.Collect(doc.Walk(model.WalkOptions{}))
	gap := func() model.Path {
		parent := entries[random.IntN(len(entries))]
		return parent.Path.Child(random.IntN(parent.Node.ChildCount() + 1))
	}
	for {
		at := entries[random.IntN(len(entries))]
		n, runes := at.Node, []rune(at.Node.Text())
		cut := random.IntN(len(runes) + 1)
		op := model.Operation{Type: model.InsertText + model.OperationType(random.IntN(8)), Path: at.Path}
		switch op.Type {
		case model.InsertText:
			op.Offset, op.Text = model.Length(string(runes[:cut])), "x😀"
		case model.RemoveText:
			op.Offset, op.Text = model.Length(string(runes[:cut])), string(runes[cut:])
		case model.InsertNode:
			op.Path, op.Node = gap(), node(random, 1)
		case model.RemoveNode:
			op.Node = n
		case model.SplitNode:
			if op.Position, op.Props = random.IntN(n.ChildCount()+1), n.Props(); n.IsText() {
				op.Position = model.Length(string(runes[:cut]))
			}
		case model.MergeNode:
			previous := doc.Get(at.Path.Previous())
			if op.Position, op.Props = previous.ChildCount(), n.Props(); previous.IsText() {
				op.Position = model.Length(previous.Text())
			}
		case model.MoveNode:
			op.NewPath = gap()
		default:
			op.Props, op.NewProps = model.Prop("n", n.Prop("n")), model.Prop("n", 2+random.IntN(9))
		}
		if _, err := doc.Apply(op); err == nil {
			return op
		}
	}
}
