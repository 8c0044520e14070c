package ranges_test

import (
	"slices"
	"strconv"
	"testing"

	"github.com/shale-editor/shale/builtin/ranges"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/suites/mutants/subject"
	"github.com/shale-editor/shale/view"
)

func TestSubjects(t *testing.T) {
	underline := func(_ *editor.Editor, leaf ext.Leaf, _ []string) *view.Node { return view.El("u", leaf.Children) }
	subject.Check(t, subject.Of(notes.Extension, ranges.Options{}, ranges.Options{Hidden: true}, ranges.Options{Render: underline}))
}

func TestSubjectsWithCommands(t *testing.T) {
	add := func(ed *editor.Editor) error {
		at, selected := ed.Selection()
		if !selected {
			return nil
		}
		return notes.Add(ed, strconv.Itoa(len(slices.Collect(notes.All(ed)))), at, "")
	}
	subject.CheckWith(t, map[string]func(*editor.Editor) error{"add": add}, subject.Of(notes.Extension, ranges.Options{}))
}
