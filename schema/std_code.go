package schema

import (
	"strings"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// CodeBlockType is the type of a [CodeBlock].
const CodeBlockType = "code-block"

// CodeBlock declares lines of plain code, which may have a "language".
func CodeBlock() Element {
	return Element{
		Type: CodeBlockType, Holds: HoldsCode, Props: []Prop{{Name: "language", Aliases: []string{"lang", "syntax"}}},
		Tag: "pre", Render: drawCode, FromHTML: readCode, Aliases: []string{"code", "pre"},
	}
}

func drawCode(look Look) *view.Node {
	code := view.El("code", look.Children)
	if words := strings.Fields(look.Node.Prop("language").Text()); len(words) > 0 {
		code = code.With(view.Class("language-" + words[0]))
	}
	if look.Editable {
		return view.El("pre", view.Attr("spellcheck", "false"), code)
	}
	return view.El("pre", code)
}

func readCode(tag Tag) (model.Props, bool) {
	if tag.Name() != "pre" {
		return model.Props{}, false
	}
	for _, labelled := range []Tag{leading(tag, "code"), tag, tag.Parent()} {
		if language := languageOf(labelled); language != "" {
			return model.Prop("language", language), true
		}
	}
	return model.Props{}, true
}

func languageOf(tag Tag) string {
	if tag == nil {
		return ""
	}
	classes := attr(tag, "class")
	classes = classes[:min(len(classes), 1024)] // a parent is asked once for each block in it
	for _, prefix := range []string{"language-", "lang-", "highlight-source-"} {
		for class := range strings.FieldsSeq(classes) {
			if language, ok := strings.CutPrefix(class, prefix); ok && language != "" {
				return language
			}
		}
	}
	return attr(tag, "data-language")
}
