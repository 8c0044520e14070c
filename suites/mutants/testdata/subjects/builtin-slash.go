package slash_test

import (
	"testing"

	"github.com/shale-editor/shale/builtin/slash"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/suites/mutants/subject"
)

func TestSubjects(t *testing.T) {
	type o = slash.Options
	none := func(ext.CommandState) bool { return false }
	subject.Check(t, subject.Of(slash.New, o{}, o{Groups: []string{"marks"}}, o{Filter: none}))
}
