package ranges_test

import (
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
