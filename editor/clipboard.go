package editor

import (
	"strings"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

func (e *Editor) baseGetFragment() []*model.Node {
	fragment, _ := e.Fragment(nil) // no selection, no content
	return fragment
}

func (e *Editor) baseSetFragmentData(data *view.Data) error {
	if e.selection == nil || e.selection.IsCollapsed() && !e.inVoid(e.selection.Anchor.Path) {
		return nil
	}
	fragment := model.Document(e.GetFragment()...)
	data.SetFragment(fragment)
	var lines []string
	isLine := func(entry model.Entry) bool { return entry.Node.IsElement() && e.flows(entry.Node.Child(0)) }
	for entry := range fragment.Walk(model.WalkOptions{Skip: isLine}) {
		if isLine(entry) {
			lines = append(lines, entry.Node.Text())
		}
	}
	data.Set(view.PlainText, strings.Join(lines, "\n"))
	return nil
}

var lineBreaks = strings.NewReplacer("\r\n", "\n", "\r", "\n")

func (e *Editor) baseInsertData(data *view.Data) error {
	return e.run(func() {
		fragment, err := data.Fragment()
		text := data.Get(view.PlainText)
		switch {
		case fragment != nil:
			before := e.doc
			check(e.InsertFragment(fragment.ChildSlice()))
			if void, ok := e.Void(nil); ok && e.doc != before && e.IsInline(void.Node) {
				e.setCaret(e.pointBeside(void.Path, true)) // a caret left inside would swallow the next keys
			}
			return
		case text == "":
			check(err) // a damaged fragment matters only when there is no text to paste instead
			return
		}
		for i, line := range strings.Split(lineBreaks.Replace(text), "\n") {
			if i > 0 {
				check(e.SplitNodes(SplitOptions{Always: true}))
			}
			check(e.InsertText(line))
		}
	})
}
