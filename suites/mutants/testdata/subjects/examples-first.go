package main

import (
	"testing"

	"github.com/shale-editor/shale/suites/mutants/subject"
)

func TestSubjects(t *testing.T) {
	subject.Check(t, subject.Of(logger, "one:", "two:"))
}
