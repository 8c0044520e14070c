package render

import (
	"math"
	"slices"

	"github.com/shale-editor/shale/internal/private"
	"github.com/shale-editor/shale/model"
)

// window is a run of siblings that are to be decorated again, with all that they hold and all that holds them.
// It grows to take in each edit, so what lies outside it has kept its distance from the start or from the end.
type window struct {
	isOpen   bool
	parent   model.Path
	from, to int
}

var everything = window{isOpen: true, to: math.MaxInt32}

// windowAt returns the siblings from one distance to another, counted from the node at a path.
func windowAt(path model.Path, from, to int) window {
	if len(path) == 0 {
		return everything
	}
	return window{true, path[:len(path)-1], path.Index() + from, path.Index() + to}
}

func windowOf(at model.Location) window {
	switch at := at.(type) {
	case model.Path:
		return windowAt(slices.Clone(at), 0, 1)
	case model.Point:
		return windowOf(at.Path)
	case model.Range:
		return windowOf(at.Anchor.Path).join(windowOf(at.Focus.Path))
	}
	return window{}
}

// atDepth returns the indexes that the window takes up at one of its levels.
func (w window) atDepth(depth int) (from, to int) {
	if depth < len(w.parent) {
		return w.parent[depth], w.parent[depth] + 1
	}
	return w.from, w.to
}

func (w window) join(other window) window {
	if !w.isOpen {
		return other
	}
	if !other.isOpen {
		return w
	}
	depth := 0
	for depth < min(len(w.parent), len(other.parent)) && w.parent[depth] == other.parent[depth] {
		depth++
	}
	from, to := w.atDepth(depth)
	otherFrom, otherTo := other.atDepth(depth)
	return window{true, w.parent[:depth], min(from, otherFrom), max(to, otherTo)}
}

// after returns the window once it has taken in an operation.
func (w window) after(op *model.Operation) window {
	switch op.Type {
	case model.SetSelection:
		return w
	case model.InsertNode:
		return w.join(windowAt(op.Path, 0, 0)).resized(op.Path, 1)
	case model.RemoveNode:
		return w.join(windowAt(op.Path, 0, 1)).resized(op.Path, -1)
	case model.SplitNode:
		return w.join(windowAt(op.Path, 0, 1)).resized(op.Path, 1)
	case model.MergeNode:
		return w.join(windowAt(op.Path, -1, 1)).resized(op.Path, -1)
	case model.MoveNode:
		return w.join(windowAt(op.Path, 0, 1)).join(windowAt(op.NewPath, 0, 1)).resized(op.Path, -1).resized(op.NewPath, 1)
	}
	return w.join(windowAt(op.Path, 0, 1))
}

// resized counts a node that comes or goes at a path inside the window.
func (w window) resized(path model.Path, by int) window {
	if len(path) == len(w.parent)+1 {
		w.to += by
	}
	return w
}

// touches reports whether a node is in the window, or holds it.
func (w window) touches(path model.Path) bool {
	for depth, i := range path[:min(len(path), len(w.parent)+1)] {
		if from, to := w.atDepth(depth); i < from || i >= to {
			return false
		}
	}
	return w.isOpen
}

// among returns the children of a node that the window touches.
func (w window) among(path model.Path) (from, to int, ok bool) {
	if len(path) > len(w.parent) {
		return everything.from, everything.to, w.touches(path)
	}
	from, to = w.atDepth(len(path))
	return from, to, w.touches(path)
}

// keptChildren counts a node's children, at its start and at its end, that are as they were drawn and outside the window.
func (r *Renderer) keptChildren(entry model.Entry, old *model.Node) (head, tail int) {
	count := entry.Node.ChildCount()
	head, tail = entry.Node.SharedChildren(old)
	from, to, ok := r.outdated.among(entry.Path)
	if !ok {
		return head, tail
	}
	if head == count && count == old.ChildCount() { // all are shared, from either end
		tail = count
	}
	head = min(head, max(from, 0))
	tail = min(tail, max(count-max(to, head), 0))
	if head < from || count-tail > to { // those that are paired up anew may get the decorations of an equal node
		r.outdated = r.outdated.join(window{true, entry.Path, head, count - tail})
	}
	return head, tail
}

// Redecorate takes the requests and the operations of an action that has ended.
func (r *Renderer) Redecorate(requests []private.Redecoration, ops []model.Operation) {
	followed := r.version
	if r.version = r.Editor.Version(); len(requests) == 0 && !r.outdated.isOpen {
		return
	}
	for i := range ops {
		for ; len(requests) > 0 && requests[0].After <= i; requests = requests[1:] {
			r.outdated = r.outdated.join(windowOf(requests[0].At))
		}
		if r.outdated = r.outdated.after(&ops[i]); ops[i].Type != model.SetSelection {
			followed++
		}
	}
	for _, request := range requests {
		r.outdated = r.outdated.join(windowOf(request.At))
	}
	if followed != r.version { // a new document
		r.outdated = everything
	}
}
