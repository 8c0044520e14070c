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

func (e *Editor) splitNode(path model.Path, position int) {
	props := e.Methods.SplitProps(model.Entry{Node: e.at(path), Path: path})
	e.apply(model.Operation{Type: model.SplitNode, Path: path, Position: position, Props: props})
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
