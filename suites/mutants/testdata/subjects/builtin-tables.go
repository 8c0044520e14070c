package tables_test

import (
	"testing"

	"github.com/shale-editor/shale/builtin/tables"
	"github.com/shale-editor/shale/suites/mutants/subject"
)

func TestSubjects(t *testing.T) {
	type o = tables.Options
	subject.Check(t, subject.Of(tables.New, o{}, o{Rows: 1}, o{Columns: 1}, o{NoHeader: true}))
}
