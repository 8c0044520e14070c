package richtext

import (
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/schema"
)

// The marks of [Scripts].
const (
	Superscript = schema.SuperscriptMark
	Subscript   = schema.SubscriptMark
)

// Scripts returns "richtext/scripts", which is not in [All]: superscript (Mod+.) and subscript (Mod+,).
// Either takes the other off.
func Scripts() ext.Extension {
	return ext.Extension{
		Name:        "richtext/scripts",
		Marks:       schema.Scripts(),
		Commands:    []ext.Command{MarkCommand(Superscript, "Superscript", "Mod+."), MarkCommand(Subscript, "Subscript", "Mod+,")},
		BeforeInput: onInputs(ToggleMark, [2]string{"formatSuperscript", Superscript}, [2]string{"formatSubscript", Subscript}),
	}
}
