package editor

import (
	"github.com/shale-editor/shale/internal/segment"
	"github.com/shale-editor/shale/model"
)

// SetChildren turns the document into one with the given blocks, by operations that leave alone what is
// the same at the start and the end of each node. The selection and refs follow, and it can be undone.
func (e *Editor) SetChildren(blocks []*model.Node) error {
	return e.edit(func() { e.morph(model.Path{}, model.Document(blocks...)) })
}

func (e *Editor) morph(path model.Path, want *model.Node) {
	have := e.at(path)
	if have.IsText() != want.IsText() {
		e.insertNode(path.Next(), want)
		e.removeNode(path)
		return
	}
	before, after := replacedProps(have.Props(), want.Props())
	e.setProps(path, before, after)
	if have.IsText() {
		e.morphText(path, have.Text(), want.Text())
		return
	}
	from, haveEnd, wantEnd := 0, have.ChildCount(), want.ChildCount()
	for from < min(haveEnd, wantEnd) && have.Child(from).Equal(want.Child(from)) {
		from++
	}
	for from < min(haveEnd, wantEnd) && have.Child(haveEnd-1).Equal(want.Child(wantEnd-1)) {
		haveEnd, wantEnd = haveEnd-1, wantEnd-1
	}
	for i := from; i < wantEnd; i++ {
		if i < haveEnd {
			e.morph(path.Child(i), want.Child(i))
		} else {
			e.insertNode(path.Child(i), want.Child(i))
		}
	}
	for range haveEnd - wantEnd {
		e.removeNode(path.Child(wantEnd))
	}
}

func (e *Editor) morphText(path model.Path, have, want string) {
	head, tail := segment.SharedEnds(have, want)
	offset := model.Length(have[:head])
	e.removeText(path, offset, model.Length(have[:len(have)-tail]))
	e.insertText(model.Point{Path: path, Offset: offset}, want[head:len(want)-tail])
}
