package placeholder_test

import (
	"testing"

	"github.com/shale-editor/shale/builtin/placeholder"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/suites/mutants/subject"
	"github.com/shale-editor/shale/view"
)

func TestSubjects(t *testing.T) {
	type o = placeholder.Options
	render := func(ext.Placeholder) *view.Node { return view.Text("drawn") }
	subject.Check(t, subject.Of(placeholder.New, o{}, o{Text: "Other"}, o{Blocks: map[string]string{"paragraph": "More"}}, o{Render: render}))
}
