package codec

import (
	"github.com/shale-editor/shale/internal/sealed"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// Rule teaches the formats one element type or one mark. Set either Type or Mark; all else is optional.
// A rule may also name a built-in type or mark, to read more spellings of it or to write it differently.
//
// The To functions get the element, or for a mark the text that has it, and its content already converted.
type Rule struct {
	// Type is the element type that the rule is for.
	Type string
	// Inline and Void say what kind of element Type is. Default: a block that holds text or blocks.
	// A built-in type keeps its kind.
	Inline, Void bool
	// Mark is the mark that the rule is for.
	Mark string

	// FromHTML reports whether a tag, in HTML or in Markdown, stands for the element or the mark, and
	// gives its properties. A mark with no properties is set to true.
	FromHTML func(tag Tag) (props model.Props, ok bool)
	// FromStored does the same for an element of another app's JSON, given without its children.
	// Marks need no rule there: they are kept.
	FromStored func(element *model.Node) (props model.Props, ok bool)

	// ToHTML writes HTML. Default, and if it returns nil: the built-in form, or else only the content.
	ToHTML func(n *model.Node, content *view.Node) *view.Node
	// ToMarkdown writes Markdown, which is used as it is: escape what you add. Default: the built-in
	// form, or else the HTML of ToHTML.
	ToMarkdown func(n *model.Node, content string) string
	// ToText writes plain text. Default: the built-in form, or else the content.
	ToText func(n *model.Node, content string) string
}

// Tag is an HTML element that is being imported. Only Shale implements it; it may gain methods.
type Tag interface {
	sealed.Interface
	// Name returns the tag's name in lower case.
	Name() string
	// Attr returns an attribute.
	Attr(name string) (value string, ok bool)
	// HasClass reports whether the tag has a class.
	HasClass(name string) bool
	// Style returns a CSS property that is set on the tag itself, in lower case, or "".
	Style(property string) string
	// Text returns all the text inside the tag.
	Text() string
}
