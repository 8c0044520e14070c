package html

import (
	"strings"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/codec/internal/markup"
	"github.com/shale-editor/shale/model"
)

// Export writes a document, or any node of one, as an HTML fragment with each top-level block on a line.
func Export(doc *model.Node, opts codec.Options) (string, []codec.Warning) {
	w := markup.Writer{Job: convert.New(opts)}
	var b strings.Builder
	for _, block := range w.Blocks(w.Prepare(doc)) {
		b.WriteString(block.HTML())
		b.WriteByte('\n')
	}
	return b.String(), w.Warnings
}
