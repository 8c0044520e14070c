package dom

import (
	"sort"
	"strconv"

	"github.com/shale-editor/shale/dom/internal/mirror"
	"github.com/shale-editor/shale/internal/private"
	"github.com/shale-editor/shale/model"
)

// blockHeightProperty is the height that chunks and gaps take a block to have until it has been laid out.
const blockHeightProperty = "--shale-block-height"

// preview is the layout of a long document that a server has drawn in the element. The editor lays out only part of
// it, so it takes these measures over, or the page would jump.
type preview struct {
	// blockHeight is 0 if there is no preview.
	blockHeight float64
	// first and last are the top-level blocks on screen, or those nearest to it.
	first, last int
	// firstAt is where the first of them is, if the page is scrolled past the editor's start.
	firstAt  band
	scrolled bool
}

func (v *View) measurePreview() (p preview) {
	doc, blocks := v.ed.Value(), v.root.Get("children")
	count := doc.ChildCount()
	if blocks.Length() != count || count == 0 || count < mirror.ChunkFrom && !isLong(doc) {
		return p
	}
	at := func(i int) band { return bandOf(blocks.Index(i)) }
	screen := v.screen()
	p.blockHeight = (at(count-1).bottom - at(0).top) / float64(count)
	p.first = sort.Search(count-1, func(i int) bool { return at(i).bottom > screen.top })
	p.last = sort.Search(count-1, func(i int) bool { return at(i).bottom >= screen.bottom })
	p.firstAt, p.scrolled = at(p.first), at(0).top < screen.top
	return p
}

// takeOver is the first render.
func (v *View) takeOver(p preview) {
	if p.blockHeight > 0 && v.ed.Value().ChildCount() >= mirror.ChunkFrom {
		v.setVariable(blockHeightProperty, strconv.FormatFloat(p.blockHeight, 'f', 3, 64)+"px")
		v.callbacks.OnClose(func() { v.setVariable(blockHeightProperty, "") })
	}
	if !p.scrolled {
		v.backlog.asked = []private.Stretch{linesAround(v.ed.Value(), model.Path{0}, 0, nearLines)}
		v.render()
		return
	}
	v.backlog.asked = []private.Stretch{{From: model.Path{p.first}, To: model.Path{p.last}}}
	v.render()
	if first := v.nodeAt(model.Path{p.first}); first != nil {
		v.tree.WakeAround(p.first)
		holdStill(first.DOM, p.firstAt.bottom)
	}
}
