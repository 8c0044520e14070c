package richtext_test

import (
	"testing"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/ext/exttest"
)

func TestThreeDashesMakeARule(t *testing.T) {
	open := func(markup string) *exttest.Harness {
		return exttest.New(t, markup, append(richtext.All(), richtext.HorizontalRules(), history.New(history.Options{}))...)
	}
	open("|").Type("---").Want("<horizontal-rule/><p>|</p>").Press("Backspace").Want("<p>---|</p>")
	open("|a").Type("---").Want("<horizontal-rule/><p>|a</p>")
	open("a|").Type("---").Want("a---|")
	open("<heading-one>|</>").Type("---").Want("<heading-one>---|</>")
}

func TestScriptsExcludeEachOther(t *testing.T) {
	exttest.New(t, "10|", richtext.Scripts()).Press("Mod+.").Type("6").Press("Mod+,").Type("2").Press("Mod+,").Type("!").
		WantHTML("<p>10<sup>6</sup><sub>2</sub>!</p>")
}
