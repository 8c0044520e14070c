// Package richtext is formatting: marks, headings, quotes, code blocks, alignment, lists, check lists,
// links, badges and typing shortcuts. Each is a small extension that works alone, and [All] lists them.
//
//	p, err := pipeline.New(pipeline.Options{}, richtext.All()...)
//
// They declare commands for a host to list and run. Code can also call the functions behind those, such as
// [ToggleMark] and [IsMarkActive]. Each is one action that keeps the selection, and does nothing without one.
package richtext

import (
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/schema"
)

// The marks.
const (
	Bold          = schema.BoldMark
	Italic        = schema.ItalicMark
	Underline     = schema.UnderlineMark
	Strikethrough = schema.StrikethroughMark
	Code          = schema.CodeMark
)

// The types of block of this package that [ToggleBlock] makes.
const (
	Paragraph     = schema.ParagraphType
	HeadingOne    = schema.HeadingOneType
	HeadingTwo    = schema.HeadingTwoType
	HeadingThree  = schema.HeadingThreeType
	HeadingFour   = schema.HeadingFourType
	HeadingFive   = schema.HeadingFiveType
	HeadingSix    = schema.HeadingSixType
	BlockQuote    = schema.QuoteType
	CodeBlock     = schema.CodeBlockType
	BulletedList  = schema.BulletedListType
	NumberedList  = schema.NumberedListType
	CheckListItem = schema.CheckItemType
)

// The other types of element.
const (
	ListItem = schema.ListItemType
	Link     = schema.LinkType
	Badge    = schema.BadgeType
)

// All returns the basic extensions of this package, with their default options. [Scripts], [LinkTitles],
// [HorizontalRules], [InlineMarkdown] and [AutoLinks] are added by themselves.
func All() []ext.Extension {
	return []ext.Extension{
		Marks(), Headings(), Quotes(), CodeBlocks(), Alignment(), Lists(), CheckLists(),
		Links(), Badges(), SoftBreaks(), Shortcuts(ShortcutOptions{}),
	}
}

// bundled has a value from each member of a [Bundle], so that it reaches shortcuts that replace the bundle's own.
var bundled = ext.NewCollection[struct{}]()

// Bundle is [All] as a bundle to configure. Beside any of its members, [Shortcuts] makes only declared blocks.
func Bundle() ext.Bundle {
	members := All()
	for i := range members {
		members[i].Provides = append(members[i].Provides, bundled.Of(struct{}{}))
	}
	return members
}
