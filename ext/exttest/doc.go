// Package exttest tests extensions without a browser.
//
//	func TestShout(t *testing.T) {
//		exttest.New(t, `<p>say |</p>`, Shout(true)).Type("hi").Want(`<p>say HI|</p>`)
//	}
//
// # Markup
//
// A document and its selection are written in one line, both to build them and to assert them:
//
//	<p>one|</p><p>two</p>           two paragraphs and a caret; text outside any block is one paragraph
//	a[b]c    a]b[c                  a selection from its anchor [ to its focus ], forward and backward
//	<block-quote>…</block-quote>    any other tag is an element of that type; </> closes any tag
//	<image url="a.png" width=3/>    properties are JSON, and a bare name is true; /> holds one empty text
//	<b> <i> <u> <s> <code>          bold, italic, underline, strikethrough and code
//	<text color="red">…</text>      a text with any marks
//	<element type="b">…</element>   an element whose type is not a plain name, or that has none
//	\< \| \[ \] \\ \n \u00a0        escapes
//
// The empty texts around an inline element are implied. A line break in the markup, with the spaces
// around it, is only layout. Whether an element is inline or void is for the extensions to say.
package exttest

import (
	"github.com/shale-editor/shale/internal/testsupport/notation"
	"github.com/shale-editor/shale/model"
)

// Doc returns the document that markup describes, not normalized and without its selection.
// It panics on markup that cannot be read.
func Doc(markup string) *model.Node {
	doc, _, err := notation.Parse(markup)
	if err != nil {
		panic("exttest: " + err.Error())
	}
	return doc
}

// Markup writes a document, or any other node, as markup.
func Markup(n *model.Node) string { return notation.Format(n, nil) }
