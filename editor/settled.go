package editor

import (
	"github.com/shale-editor/shale/internal/pathtree"
	"github.com/shale-editor/shale/internal/schemalink"
	"github.com/shale-editor/shale/model"
)

// This file spares normalizing the nodes and the children that are known to be valid.

// sieve returns a test for nodes in which the base rules would change nothing, at any depth.
// It is nil if a hook has to see every node.
func (e *Editor) sieve() func(*model.Node) bool {
	if !isSame(e.Methods.NormalizeNode, e.own.normalizeNode) {
		return nil
	}
	s := &sieve{Editor: e}
	if line := e.Methods.FallbackElement(); line != nil && e.Schema() != nil {
		s.isSound = schemalink.Of(e.Schema()).Soundness(e, line)
	}
	return s.isSettled
}

// sieveFor is nil too for a node that is only a short line.
func (e *Editor) sieveFor(n *model.Node) func(*model.Node) bool {
	if n.ChildCount() < pathtree.Many && !n.Child(0).IsElement() {
		return nil
	}
	return e.sieve()
}

type sieve struct {
	*Editor
	isSound func(*model.Node) bool
}

func (s *sieve) isSettled(n *model.Node) bool {
	count := n.ChildCount()
	if s.normalizer.spared += count; count == 0 {
		return n.IsText()
	}
	if isTidyText(n) {
		return s.isSound == nil || s.isSound(n)
	}
	var left *model.Node
	holdsFlow := s.holdsFlow(n)
	for _, child := range n.Children() {
		switch {
		case holdsFlow && s.faultBetween(left, child) != noFault, !holdsFlow && s.flows(child):
			return false
		case !child.IsText() && !s.isSettled(child):
			return false
		}
		left = child
	}
	return (!holdsFlow || left.IsText()) && (s.isSound == nil || s.isSound(n))
}

// isTidyText is the quick test for most lines: one text, or several that have content and differ from their neighbours.
func isTidyText(n *model.Node) bool {
	var left *model.Node
	for _, right := range n.Children() {
		if !right.IsText() || left != nil && faultBetweenTexts(left, right) != noFault {
			return false
		}
		left = right
	}
	return n.IsElement()
}

// wideNodes holds, for each depth, the last two wide nodes whose children were all blocks in their places.
// It takes two to know both halves of a split, or of a merge.
type wideNodes [6][2]*model.Node

// wide is the fewest children that are worth remembering.
const wide = 5

// changed bounds the children that a node shares with none of those at its depth that have its properties.
// That keeps the cost of a key apart from the length of the document, or of a list.
func (w *wideNodes) changed(n *model.Node, depth int) schemalink.Changed {
	count := n.ChildCount()
	changed := schemalink.Changed{To: count}
	if count < wide || depth >= len(w) {
		return changed
	}
	for _, known := range w[depth] {
		if known == nil || !known.Props().Equal(n.Props()) {
			continue
		}
		head, tail := n.SharedChildren(known)
		addsHead, addsTail := head > changed.From, count-tail < changed.To
		if changed.Since == nil || head+tail > changed.From+count-changed.To {
			changed.Since = known
		}
		changed.Joined = addsHead && count-tail > changed.To || addsTail && head < changed.From
		changed.From, changed.To = max(changed.From, head), min(changed.To, count-tail)
		if changed.To-changed.From < wide {
			break
		}
	}
	changed.To = max(changed.To, changed.From)
	return changed
}

// remember puts a node in place of its earlier version, or else of the older of the two.
func (w *wideNodes) remember(n *model.Node, depth int, changed schemalink.Changed) {
	if n.ChildCount() < wide || depth >= len(w) {
		return
	}
	other, shared := w[depth][0], n.ChildCount()-(changed.To-changed.From)
	if other == changed.Since && !changed.Joined && other.ChildCount()-shared < wide {
		other = w[depth][1]
	}
	w[depth] = [2]*model.Node{n, other}
}
