package richtext_test

import (
	"testing"

	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/suites/mutants/subject"
)

func TestSubjects(t *testing.T) {
	type o = richtext.ShortcutOptions
	subject.Check(t,
		subject.Builds{richtext.Alignment}, subject.Builds{richtext.AutoLinks}, subject.Builds{richtext.Badges},
		subject.Builds{richtext.CheckLists}, subject.Builds{richtext.CodeBlocks}, subject.Builds{richtext.Headings},
		subject.Builds{richtext.InlineMarkdown}, subject.Builds{richtext.Links}, subject.Builds{richtext.Lists},
		subject.Builds{richtext.Marks}, subject.Builds{richtext.Quotes}, subject.Builds{richtext.SoftBreaks},
		subject.Builds{richtext.HorizontalRules}, subject.Builds{richtext.LinkTitles}, subject.Builds{richtext.Scripts},
		subject.Of(richtext.Shortcuts, o{}, o{Except: []string{richtext.HeadingOne}}, o{OnlyDeclared: true}))
}
