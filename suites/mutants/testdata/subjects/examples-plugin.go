package main

import (
	"testing"

	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/suites/mutants/subject"
)

func TestSubjects(t *testing.T) {
	subject.Check(t, subject.Builds{func() ext.Extension { return ext.Extension{Name: "count", Plugin: withCount} }})
}
