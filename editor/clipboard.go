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
	e.copied = fragment
	var lines []string
	isLine := func(entry model.Entry) bool { return entry.Node.IsElement() && e.flows(entry.Node.Child(0)) }
	for entry := range fragment.Walk(model.WalkOptions{Skip: isLine}) {
		if isLine(entry) {
			lines = append(lines, e.spelled(entry.Node))
		}
	}
	data.Set(view.PlainText, strings.Join(lines, "\n"))
	return nil
}

// spelled returns a line's text with that of the substitutes of its void inlines, which would leave gaps.
func (e *Editor) spelled(line *model.Node) string {
	var b strings.Builder
	for _, n := range line.Children() {
		switch el := e.Schema().Element(n.Type()); {
		case n.IsText():
			b.WriteString(n.Text())
		case el != nil && el.Void && el.Substitute != nil:
			stand, _ := e.Schema().Substitute(n)
			b.WriteString(model.Document(stand...).Text())
		default:
			b.WriteString(e.spelled(n))
		}
	}
	return b.String()
}

var lineBreaks = strings.NewReplacer("\r\n", "\n", "\r", "\n")

func (e *Editor) baseInsertData(data *view.Data) error {
	return e.run(func() {
		fragment, err := data.Fragment()
		text := data.Get(view.PlainText)
		switch {
		case fragment != nil:
			before := e.doc
			check(e.InsertFragment(e.fitted(fragment)))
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
