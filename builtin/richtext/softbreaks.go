package richtext

import (
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
)

// SoftBreaks returns "richtext/soft-breaks": Shift+Enter puts a line feed in the text instead of splitting the block.
func SoftBreaks() ext.Extension {
	return ext.Extension{
		Name: "richtext/soft-breaks",
		InsertSoftBreak: func(ed *editor.Editor, next func() error) error {
			if _, inVoid := ed.Void(nil); inVoid {
				return next()
			}
			return ed.InsertText("\n")
		},
	}
}
