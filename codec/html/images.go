package html

import (
	"bytes"
	"slices"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// image adds a tag that was read as a block image. It flows with the text unless it turns out to have its line to itself.
func (r *reader) image(block *model.Node, t *tag, into *flow, s scope) {
	var flowing *model.Node
	if !r.Lacks(schema.InlineImageType) {
		flowing = r.readAs(schema.InlineImageType, t)
	}
	if flowing == nil || !r.Kinds.Element(flowing.Type()).Inline {
		r.addBlockVoid(block, t, into, s)
		return
	}
	if t.isBlock() {
		into.endLine()
		defer into.endLine()
	}
	into.addWhole(flowing.WithChildren(model.Text("")), s)
	if s.inlines == nil && !r.Lacks(schema.ImageType) {
		into.line[len(into.line)-1].block = block
	}
}

// liftImages makes blocks of the line's images if it has no text, and a break between any two of them.
func (f *flow) liftImages() {
	if !slices.ContainsFunc(f.line, func(r run) bool { return r.block != nil }) {
		return
	}
	var blocks []*model.Node
	isTaken := false
	for _, r := range f.line {
		switch {
		case r.block != nil && !isTaken:
			blocks, isTaken = append(blocks, r.block), true
		case r.whole != nil || r.inlines != nil || len(bytes.TrimSpace(r.text)) > 0:
			return
		case bytes.ContainsRune(r.text, '\n'):
			isTaken = false
		}
	}
	f.blocks, f.line, f.softSpace = append(f.blocks, blocks...), f.line[:0], false
}
