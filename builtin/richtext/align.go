package richtext

import (
	"fmt"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// Align is a value of a block's "align" property.
type Align string

// The alignments.
const (
	Left    Align = "left"
	Center  Align = "center"
	Right   Align = "right"
	Justify Align = "justify"
)

func (a Align) isValid() bool { return a == Left || a == Center || a == Right || a == Justify }

func alignOf(n *model.Node) Align { return Align(n.Prop("align").Text()) }

// Alignment returns "richtext/alignment", which gives every declared block an "align".
func Alignment() ext.Extension {
	return ext.Extension{
		Name:  "richtext/alignment",
		Props: []schema.SharedProp{schema.Align()},
		Commands: []ext.Command{
			alignCommand(Left, "Align left"), alignCommand(Center, "Center"), alignCommand(Right, "Align right"), alignCommand(Justify, "Justify"),
		},
		BeforeInput: onInputs(func(ed *editor.Editor, align string) error { return ToggleAlign(ed, Align(align)) }, [][2]string{
			{"formatJustifyLeft", string(Left)}, {"formatJustifyCenter", string(Center)},
			{"formatJustifyRight", string(Right)}, {"formatJustifyFull", string(Justify)},
		}...),
	}
}

func alignCommand(align Align, label string) ext.Command {
	return ext.Command{
		Name: "align-" + string(align), Label: label, Group: "align",
		Run:     func(ed *editor.Editor) error { return ToggleAlign(ed, align) },
		Active:  func(ed *editor.Editor) bool { return IsAlignActive(ed, align) },
		Enabled: func(ed *editor.Editor) bool { return some(selectedBlocks(ed)) },
	}
}

// IsAlignActive reports whether every selected block has an alignment. A block without one, which
// follows the direction of its text, has none of the four.
func IsAlignActive(ed *editor.Editor, align Align) bool {
	return every(selectedBlocks(ed), func(block model.Entry) bool { return alignOf(block.Node) == align })
}

// ToggleAlign aligns the selected blocks or, if that alignment is active, takes it off.
// One that is not among the four is an error that wraps [model.ErrInvalid].
func ToggleAlign(ed *editor.Editor, align Align) error {
	if !align.isValid() {
		return fmt.Errorf("%w: %q is not left, center, right or justify", model.ErrInvalid, align)
	}
	var value model.Value
	if !IsAlignActive(ed, align) {
		value = model.String(string(align))
	}
	return reshape(ed, func(t *tree) {
		for _, block := range lastToFirst(selectedBlocks(ed)) {
			t.set(block.Path, "align", value)
		}
	})
}
