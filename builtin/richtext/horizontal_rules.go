package richtext

import (
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// HorizontalRule is the type of a line between blocks.
const HorizontalRule = schema.HorizontalRuleType

// HorizontalRules returns "richtext/horizontal-rules", which is not in [All]. Its command inserts a rule, and so does
// typing "---" at a paragraph's start.
func HorizontalRules() ext.Extension {
	insert := func(ed *editor.Editor) error { return ed.InsertBlocks(model.Element(HorizontalRule, model.Text(""))) }
	const dashes = "---"
	return ext.Extension{
		Name:     "richtext/horizontal-rules",
		Elements: []schema.Element{schema.HorizontalRule()},
		Commands: []ext.Command{{Name: HorizontalRule, Label: "Horizontal rule", Group: "insert", Run: insert}},
		Rules: []ext.Rule{{Pattern: ext.Literal(dashes), Ends: "-", Run: func(ed *editor.Editor, typed ext.Match) error {
			at, ok := caretOf(ed)
			if !ok || !isAtStart(ed, typed.Range.Start(), at.line) || !takesShortcut(ed, at.line, HorizontalRule) {
				return nil
			}
			if err := ed.Delete(editor.DeleteOptions{At: typed.Range}); err != nil {
				return err
			}
			return insert(ed)
		}}},
	}
}
