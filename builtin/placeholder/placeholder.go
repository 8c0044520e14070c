// Package placeholder shows a hint in an empty editor, and optionally in empty blocks.
//
// A hint is only drawn. It is never in the document, the clipboard, the selection or server-side HTML,
// and the caret sits before it.
package placeholder

import (
	"cmp"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/view"
)

// Name is the extension's name.
const Name = "placeholder"

// Options configure [New].
type Options struct {
	// Text is the hint of an empty editor. Default: "Write something…".
	Text string
	// Blocks gives the hints of empty blocks by their type, such as "heading-one". In an empty editor,
	// one for its block goes before Text, unless that block is a paragraph. Default: none.
	Blocks map[string]string
	// Render draws a hint in place of Text and Blocks. It is asked about every empty block, and returns
	// nil for none. It is a key, so pass the same function value on each update. Default: the text.
	Render func(empty ext.Placeholder) *view.Node
}

// New returns the extension.
func New(opts Options) ext.Extension {
	opts.Text = cmp.Or(opts.Text, "Write something…")
	render := opts.Render
	if render == nil {
		render = opts.renderText
	}
	return ext.Extension{
		Name:              Name,
		Keys:              ext.Keys{opts.Text, opts.Blocks, opts.Render},
		RenderPlaceholder: func(_ *editor.Editor, empty ext.Placeholder) *view.Node { return render(empty) },
	}
}

func (opts Options) renderText(empty ext.Placeholder) *view.Node {
	typ := empty.Block.Type()
	text := opts.Blocks[typ]
	if empty.EditorEmpty && (text == "" || typ == "paragraph") {
		text = opts.Text
	}
	if text == "" {
		return nil
	}
	return view.Text(text)
}
