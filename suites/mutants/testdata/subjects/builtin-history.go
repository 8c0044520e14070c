package history_test

import (
	"testing"
	"time"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/suites/mutants/subject"
)

func TestSubjects(t *testing.T) {
	type o = history.Options
	subject.Check(t, subject.Of(history.New, o{}, o{Depth: 1}, o{Pause: time.Hour}, o{AsSlate: true}))
}
