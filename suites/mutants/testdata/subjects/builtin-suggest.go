package suggest_test

import (
	"testing"

	"github.com/shale-editor/shale/builtin/suggest"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/suites/mutants/subject"
)

func TestSubjects(t *testing.T) {
	type o = suggest.Options
	pick := func(ed *editor.Editor, item suggest.Item) error { return ed.InsertText(item.Label + "!") }
	subject.Check(t, subject.Of(menu, o{}, o{AfterSpace: true}, o{MinQuery: 2}, o{Limit: 1}, o{Pick: pick}))
}
