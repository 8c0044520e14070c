package mentions_test

import (
	"testing"

	"github.com/shale-editor/shale/builtin/mentions"
	"github.com/shale-editor/shale/suites/mutants/subject"
)

func TestSubjects(t *testing.T) {
	type o = mentions.Options
	items := mentions.Labels("Ada Lovelace", "Alan Turing")
	subject.Check(t, subject.Of(mentions.New, o{Items: items}, o{}, o{Items: items, Limit: 1}))
}
