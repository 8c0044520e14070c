// Package richtext is formatting: marks, headings, quotes, code blocks, alignment, lists, check lists,
// links, badges and typing shortcuts. Each is a small extension that works alone, and [All] lists them.
//
//	p, err := pipeline.New(pipeline.Options{}, richtext.All()...)
//
// A toolbar calls the commands, such as [ToggleMark] and [ToggleBlock], and shows what the queries say,
// such as [IsMarkActive]. Each command is one action that keeps the selection, and does nothing without one.
package richtext

import "github.com/shale-editor/shale/ext"

// The marks.
const (
	Bold          = "bold"
	Italic        = "italic"
	Underline     = "underline"
	Strikethrough = "strikethrough"
	Code          = "code"
)

// The types of block that [ToggleBlock] makes.
const (
	Paragraph     = "paragraph"
	HeadingOne    = "heading-one"
	HeadingTwo    = "heading-two"
	HeadingThree  = "heading-three"
	HeadingFour   = "heading-four"
	HeadingFive   = "heading-five"
	HeadingSix    = "heading-six"
	BlockQuote    = "block-quote"
	CodeBlock     = "code-block"
	BulletedList  = "bulleted-list"
	NumberedList  = "numbered-list"
	CheckListItem = "check-list-item"
)

// The other types of element.
const (
	ListItem = "list-item"
	Link     = "link"
	Badge    = "badge"
)

// All returns every extension of this package, with its default options.
func All() []ext.Extension {
	return []ext.Extension{
		Marks(), Headings(), Quotes(), CodeBlocks(), Alignment(), Lists(), CheckLists(),
		Links(), Badges(), SoftBreaks(), Shortcuts(ShortcutOptions{}),
	}
}
