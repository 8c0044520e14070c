package schema

import "github.com/shale-editor/shale/model"

// The names of the marks of [Scripts].
const (
	SuperscriptMark = "superscript"
	SubscriptMark   = "subscript"
)

// Scripts declares raised and lowered text. A text has at most one of the two.
func Scripts() []Mark {
	return []Mark{
		{Name: SuperscriptMark, Tag: "sup", Excludes: []string{SubscriptMark}, FromHTML: readScript("sup", "super"), Aliases: []string{"sup"}},
		{Name: SubscriptMark, Tag: "sub", FromHTML: readScript("sub", "sub"), Aliases: []string{"sub"}},
	}
}

func readScript(name, position string) func(Tag) (model.Value, bool) {
	return func(tag Tag) (model.Value, bool) {
		return on, tag.Name() == name || tag.Style("vertical-align") == position && !isNamed(tag, "td", "th", "tr")
	}
}
