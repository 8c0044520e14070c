package paste_test

import (
	"testing"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/paste"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/suites/mutants/subject"
)

func TestSubjects(t *testing.T) {
	type o = paste.Options
	quote := codec.Rule{Type: "block-quote", FromHTML: func(tag codec.Tag) (model.Props, bool) { return model.Props{}, tag.Name() == "h1" }}
	subject.Check(t, subject.Of(paste.New, o{}, o{Limits: model.Limits{MaxBytes: 10}}, o{Rules: []codec.Rule{quote}}))
}
