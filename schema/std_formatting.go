package schema

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/shale-editor/shale/model"
)

// The names of the marks of [Formatting].
const (
	BoldMark          = "bold"
	ItalicMark        = "italic"
	UnderlineMark     = "underline"
	StrikethroughMark = "strikethrough"
	CodeMark          = "code"
)

// Formatting declares the usual marks, from the innermost to the outermost.
func Formatting() []Mark {
	return []Mark{
		{Name: CodeMark, Tag: "code", FromHTML: readInlineCode, Aliases: []string{"inlineCode"}},
		{Name: StrikethroughMark, Tag: "s", FromHTML: readDecoration("line-through", "s", "del", "strike"), Aliases: []string{"strike", "s", "del"}},
		{Name: UnderlineMark, Tag: "u", FromHTML: readDecoration("underline", "u", "ins"), Aliases: []string{"underlined", "u"}},
		{Name: ItalicMark, Tag: "em", FromHTML: readItalic, Aliases: []string{"em", "emphasis", "i"}},
		{Name: BoldMark, Tag: "strong", FromHTML: readBold, Aliases: []string{"strong", "b"}},
	}
}

var on = model.Bool(true)

func isNamed(tag Tag, names ...string) bool { return slices.Contains(names, tag.Name()) }

func inFont(tag Tag, word string) bool {
	return slices.Contains(strings.Fields(tag.Style("font")), word)
}

func readInlineCode(tag Tag) (model.Value, bool) {
	return on, isNamed(tag, "code", "kbd", "samp", "tt")
}

func readBold(tag Tag) (model.Value, bool) {
	switch weight := tag.Style("font-weight"); {
	case inFont(tag, "bold"), weight == "bold", weight == "bolder":
		return on, true
	case weight == "normal", weight == "lighter":
		return model.Bool(false), true
	case weight != "":
		if n, err := strconv.Atoi(weight); err == nil {
			return model.Bool(n >= 600), true
		}
	}
	return on, isNamed(tag, "b", "strong")
}

func readItalic(tag Tag) (model.Value, bool) {
	switch style := tag.Style("font-style"); {
	case inFont(tag, "italic"), style == "italic", strings.HasPrefix(style, "oblique"):
		return on, true
	case style == "normal":
		return model.Bool(false), true
	}
	return on, isNamed(tag, "i", "em", "cite", "dfn", "var")
}

func readDecoration(line string, names ...string) func(Tag) (model.Value, bool) {
	return func(tag Tag) (model.Value, bool) {
		decoration := cmp.Or(tag.Style("text-decoration-line"), tag.Style("text-decoration"))
		return on, strings.Contains(decoration, line) || decoration != "none" && isNamed(tag, names...)
	}
}
