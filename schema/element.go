package schema

import (
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// Holds says what kind of children an element has.
type Holds uint8

// The kinds of content.
const (
	// HoldsText is texts and inlines. A block among them is lifted out.
	HoldsText Holds = iota
	// HoldsBlocks is blocks. Text among them is wrapped in a paragraph.
	HoldsBlocks
	// HoldsEither is text until there is a block, as in a quote or a table's cell.
	HoldsEither
	// HoldsCode is plain text. Enter adds a line feed, a paste is plain text, and declared marks and inlines
	// do not apply.
	HoldsCode
)

// TopLevel stands for the document itself in [Element].Parents.
const TopLevel = "(top level)"

// Element declares a type of element. Only Type is required, which gives a block that holds text.
// Use field names when you write one: more may be added.
//
// The functions get the element with its defaults filled in, and without values that its Props refuse.
// They may be called on several goroutines at once.
type Element struct {
	// Type is the element's "type" property.
	Type string
	// Inline makes it flow with text, as a link does. Default: a block.
	Inline bool
	// Void says that it has no text to edit, as an image has none. Text found in it is moved out, to after it.
	Void bool
	// Markable lets a void element take marks, as a bold mention does.
	Markable bool
	// StopsAtEdge has text that is typed at either end of an inline go beside it, as with a link.
	StopsAtEdge bool

	// Holds says what a block that is not void holds. Default: text; with Children, blocks.
	Holds Holds
	// Children are the only types of block that it may hold. Another block of text becomes one of them.
	// Other content is wrapped in the first of them that can hold it, or else lifted out. Default: any.
	Children []string
	// Parents are the only types that it may stand in. Elsewhere a block is wrapped in the first of them that
	// fits there, or else lifted out, and an inline is replaced by its content. Default: any.
	Parents []string
	// Once lets a block of text stand only once in its parent, as a caption does. Enter in it starts another kind
	// of line, and a parent that has it among its Children is not split around a block that it cannot hold.
	Once bool
	// Next is the type of the block that Enter adds at the end of a block of text. Default: its own.
	Next string
	// Excludes lists types and marks that it may not hold. Default: none.
	Excludes []string
	// Isolating stops deleting, merging and lifting at a block's edge, and keeps Enter and pasting from splitting it.
	Isolating bool
	// KeepEmpty keeps an inline, or an element with Children, that has no content. Default: it is removed.
	KeepEmpty bool
	// Compact has an element that HoldsEither take the place of a paragraph that is its only child.
	Compact bool
	// Repair enforces what the fields above cannot say about the element's children, as that a table's rows are
	// of one length. It returns the element as it should be, with all its text, and what was wrong; or else n itself.
	// It is asked once the children are in their places, and not when only a text was edited. sound is nil or an
	// element that needed no repair, often an earlier version of n, so what they share need not be looked at. Default: none.
	Repair func(n, sound *model.Node) (repaired *model.Node, fault string)

	// Props are its properties, other than "type". Default: none.
	Props []Prop

	// Tag is the HTML tag that stands for it, with a class if the name alone says too little: "hr" or
	// "aside.note". It is the default of the three functions below. Default: a "div" or a "span" with a "data-type".
	Tag string
	// Render returns its look, in the editor and in a pipeline's HTML. Unless there is a FromHTML, the look's
	// outer tag gets the attributes that import it again. Default: the Tag around the content.
	Render func(look Look) *view.Node
	// ToHTML returns what is exported. Default: its look on a page.
	ToHTML func(n *model.Node, content *view.Node) *view.Node
	// FromHTML reports whether a tag stands for it, and gives the properties that have no Attr or Style.
	// Default: the Tag does.
	FromHTML func(tag Tag) (props model.Props, ok bool)

	// Markdown is a spelling of its own, which is both written and read. Default: Markdown's own for its HTML
	// tag, such as "---" for "hr"; or else its Substitute; or else its HTML.
	Markdown Syntax
	// PlainText is the same for plain text. Default: its Substitute, or else its content.
	PlainText Syntax
	// ToMarkdown and ToText write what a [Syntax] cannot say, given the content as it is written.
	// The result is used as it is, so escape what you add. Default: see above.
	ToMarkdown, ToText func(n *model.Node, content string) string
	// Substitute returns simpler content to stand in where the element cannot be kept: in a format that lacks
	// it, or in a place that does not allow it. Default: its content.
	Substitute func(n *model.Node) []*model.Node

	// Aliases are the names that other apps' JSON has for the type. Case, "-" and "_" do not count. Default: none.
	Aliases []string
	// FromStored reports whether an element of another app's JSON, given without its children, stands for it,
	// and gives its properties. Default: one with its Type or an alias does, with the properties that it has.
	FromStored func(element *model.Node) (props model.Props, ok bool)
	// FromContent is asked about a void element that holds text. It reports whether the text only names the
	// element, and gives the properties that keep it. Default: it does not.
	FromContent func(void *model.Node) (props model.Props, ok bool)
}

// Look is what Render is asked about.
type Look struct {
	// Node is the element or, for a mark, a text with the marks.
	Node *model.Node
	// Children is the rendered content, which the result must hold once. It is nil for a void element.
	Children *view.Node
	// Selected says that the element is void and an end of the selection is in it.
	Selected bool
	// Editable is false on a page and in a read-only editor.
	Editable bool
	// SetProps lets a handler of the look change the element, as a click on a check box does. Null removes a
	// property. It is nil unless Editable.
	SetProps func(ev *view.Event, props model.Props) error
}

// Mark declares a mark: a property of a text. Only Name is required, which gives a mark that is on or off.
// The fields that it shares with [Element] mean the same.
type Mark struct {
	// Name is the text's property.
	Name string
	// Value describes the value of a mark such as a colour. Its Name is not used. Default: the mark is true or false.
	Value Prop
	// Excludes lists the marks that a text cannot have together with this one. Adding either takes the other off.
	Excludes []string
	// StopsAtEdge keeps text that is typed at either end of the mark from getting it, as a comment should.
	StopsAtEdge bool
	// InCode lets the mark apply in an element that [HoldsCode].
	InCode bool

	// Tag is the HTML tag that stands for it. Default: a "span" with a "data-mark".
	Tag string
	// Render wraps the look's Children. Default: the Tag does.
	Render func(look Look) *view.Node
	// FromHTML reports whether a tag sets the mark, and to what. False takes it off again, as
	// "font-weight: normal" does. Default: the Tag sets it.
	FromHTML func(tag Tag) (value model.Value, ok bool)
	// Markdown is a spelling of its own. Default: Markdown's own for its HTML tag, or else the tag.
	Markdown Syntax
	// Aliases are the names that other apps' JSON has for the mark. Default: none.
	Aliases []string
}

// Syntax spells an element or a mark in Markdown or in plain text, with signs before and after it.
//
//	{Open: "==", Close: "=="}                  a mark or an inline: ==text==
//	{Open: "[[", Close: "]]", Prop: "page"}    a void inline: [[Home]]
//	{Open: "\\newpage"}                        a void block, on a line of its own
//	{Open: "!! "}                              a block of text, on a line that starts so
//	{Open: ":::", Close: ":::", Prop: "tone"}  a block, between two lines: ":::warning" and ":::"
type Syntax struct {
	// Open and Close come before and after. With no Open there is no syntax.
	Open, Close string
	// Prop names the property that is written after Open, in a void element or in a block that has a Close.
	Prop string
}
