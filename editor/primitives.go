package editor

import "github.com/shale-editor/shale/model"

// Each of these applies one operation, filled in from the document.

func (e *Editor) at(path model.Path) *model.Node {
	n := e.doc.Get(path)
	if n == nil {
		check(noNode(path))
	}
	return n
}

func (e *Editor) insertNode(path model.Path, n *model.Node) {
	e.apply(model.Operation{Type: model.InsertNode, Path: path, Node: n})
}

func (e *Editor) removeNode(path model.Path) {
	e.apply(model.Operation{Type: model.RemoveNode, Path: path, Node: e.at(path)})
}

func (e *Editor) moveNode(path, to model.Path) {
	e.apply(model.Operation{Type: model.MoveNode, Path: path, NewPath: to})
}

func (e *Editor) mergeNode(path model.Path) {
	e.apply(model.Operation{Type: model.MergeNode, Path: path, Position: size(e.sibling(path, -1)), Props: e.at(path).Props()})
}

// splitNode leaves the declared properties that are not copied with the content: if all of that lies in the
// second half, it is the first that is the new one.
func (e *Editor) splitNode(path model.Path, position int) {
	n := e.at(path)
	own, fresh := n.Props(), e.Methods.SplitProps(model.Entry{Node: n, Path: path})
	firstIsNew := fresh != own && !e.Schema().SplitProps(n).Equal(own) && isBlank(n, 0, position) && !isBlank(n, position, n.ChildCount())
	if !firstIsNew {
		e.apply(model.Operation{Type: model.SplitNode, Path: path, Position: position, Props: fresh})
		return
	}
	e.apply(model.Operation{Type: model.SplitNode, Path: path, Position: position, Props: own})
	before, after := replacedProps(own, fresh)
	e.setProps(path, before, after)
}

// isBlank reports whether some of n's children are no more than empty texts.
func isBlank(n *model.Node, from, to int) bool {
	for i := from; i < to; i++ {
		if child := n.Child(i); !child.IsText() || child.Text() != "" {
			return false
		}
	}
	return true
}

func (e *Editor) insertText(at model.Point, text string) {
	if text != "" {
		e.apply(model.Operation{Type: model.InsertText, Path: at.Path, Offset: at.Offset, Text: text})
	}
}

// removeText returns what it removed.
func (e *Editor) removeText(path model.Path, from, to int) string {
	text := must(model.Slice(e.at(path).Text(), from, to))
	if text != "" {
		e.apply(model.Operation{Type: model.RemoveText, Path: path, Offset: from, Text: text})
	}
	return text
}
