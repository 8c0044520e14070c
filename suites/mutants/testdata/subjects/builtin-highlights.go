package highlights_test

import (
	"testing"

	"github.com/shale-editor/shale/builtin/highlights"
	"github.com/shale-editor/shale/suites/mutants/subject"
)

func TestSubjects(t *testing.T) {
	type o = highlights.Options
	subject.Check(t, subject.Of(highlights.New, o{Term: "E."}, o{}, o{Term: "b"}, o{Term: "E.", Regexp: true}, o{Term: "E.", MatchCase: true}, o{Term: "E.", WholeWord: true}))
}
