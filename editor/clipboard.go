package editor

import (
	"slices"
	"strings"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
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
			lines = append(lines, e.Schema().TextOf(entry.Node))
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
			check(e.InsertFragment(e.unnested(e.fitted(fragment))))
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

// unnested opens the containers at the start of a pasted fragment that the caret already stands in. A copy comes
// with all its ancestors, so text that is cut and pasted back would otherwise get them twice.
func (e *Editor) unnested(fragment []*model.Node) []*model.Node {
	if len(fragment) == 0 {
		return fragment
	}
	if e.opened(fragment[0]) != nil {
		check(e.DeleteFragment(Backward)) // which may take the container along
	}
	if content := e.opened(fragment[0]); content != nil {
		return slices.Concat(content, fragment[1:])
	}
	return fragment
}

// opened returns the content of the innermost such container that holds all of a block, or nil.
func (e *Editor) opened(block *model.Node) (content []*model.Node) {
	for n := block; e.IsBlock(n) && !e.IsVoid(n) && !e.hasSeveralParts(n); n = n.Child(0) {
		if e.standsIn(n.Type()) {
			if content = n.ChildSlice(); !e.HasBlocks(n) {
				content = []*model.Node{e.EmptyBlock().WithChildren(content...)}
			}
		}
		if n.ChildCount() > 1 {
			break
		}
	}
	return content
}

// standsIn reports whether the selection starts in a declared container of a type. A list and its items do not
// count: pasted ones join those at the caret.
func (e *Editor) standsIn(typ string) bool {
	el := e.Schema().Element(typ)
	isContainer := el != nil && (el.Holds == schema.HoldsBlocks || el.Holds == schema.HoldsEither)
	if e.selection == nil || !isContainer || !el.Isolating && (len(el.Children) > 0 || el.NeedsParent()) {
		return false
	}
	_, found := e.above(e.selection.Start().Path, func(entry model.Entry) bool {
		return entry.Node.Type() == typ && (el.Isolating || e.IsBlock(entry.Node.Child(0)))
	}, Lowest, false)
	return found
}
