package mirror

import (
	"slices"
	"strconv"
	"syscall/js"
)

// A browser lays out and paints a long list on every change in it. Wrapped in chunks, to which the
// stylesheet gives content-visibility, only those on screen cost anything. Chunks have no Node.
const (
	chunkAttribute = "data-shale-chunk"
	chunkSize      = 50
	// Chunks start at one length and end at a lower one, so that editing around either does not toggle them.
	chunkFrom, unchunkBelow = 500, 100
)

type chunks struct {
	allowed, on bool
	touched     []js.Value // those that gained or lost nodes in this patch
	awake       []js.Value
}

func (c *chunks) touch(chunk js.Value) {
	if count := len(c.touched); chunk.Truthy() && (count == 0 || !c.touched[count-1].Equal(chunk)) {
		c.touched = append(c.touched, chunk)
	}
}

// Chunked reports whether the top-level nodes are in chunks.
func (t *Tree) Chunked() bool { return t.chunks.on }

// WakeAround has the browser lay out the chunks on both sides of a top-level node's, wherever they are on screen.
// Its caret would otherwise jump over them. Those that were woken before may be skipped again.
func (t *Tree) WakeAround(top int) {
	if !t.chunks.on || top >= len(t.Root.Kids) {
		return
	}
	chunk := t.Root.Kids[top].DOM.Get("parentNode")
	around := []js.Value{chunk.Get("previousSibling"), chunk, chunk.Get("nextSibling")}
	around = slices.DeleteFunc(around, js.Value.IsNull)
	for _, chunk := range t.chunks.awake {
		if !slices.ContainsFunc(around, chunk.Equal) {
			chunk.Get("style").Call("removeProperty", "content-visibility")
		}
	}
	for _, chunk := range around {
		chunk.Get("style").Call("setProperty", "content-visibility", "visible")
	}
	t.chunks.awake = around
}

func (t *Tree) topContainer(before js.Value) js.Value {
	if !t.chunks.on {
		return t.element
	}
	chunk := t.element.Get("lastChild")
	if !before.IsNull() {
		chunk = before.Get("parentNode")
	}
	t.chunks.touch(chunk)
	return chunk
}

func (t *Tree) balanceChunks() {
	touched, count := t.chunks.touched, len(t.Root.Kids)
	t.chunks.touched = nil
	switch {
	case !t.chunks.on && t.chunks.allowed && count >= chunkFrom:
		t.chunks.on = true
		t.wrap(t.Root.Kids, js.Null())
	case t.chunks.on && count < unchunkBelow:
		t.unwrap()
	default:
		for _, chunk := range touched {
			t.balance(chunk)
		}
	}
}

func (t *Tree) balance(chunk js.Value) {
	count := chunk.Get("childElementCount").Int()
	if count == 0 {
		chunk.Call("remove")
		return
	}
	if count > 2*chunkSize {
		first := t.keyedAt(chunk.Get("firstChild")).Index()
		t.wrap(t.Root.Kids[first+chunkSize:first+count], chunk.Get("nextSibling"))
		count = chunkSize
	}
	setCount(chunk, count)
}

// setCount lets the stylesheet estimate the height of a chunk that was never on screen.
func setCount(chunk js.Value, count int) {
	chunk.Get("style").Call("setProperty", "--shale-blocks", strconv.Itoa(count))
}

func (t *Tree) wrap(nodes []*Node, before js.Value) {
	for run := range slices.Chunk(nodes, chunkSize) {
		chunk := t.document.Call("createElement", "div")
		chunk.Call("setAttribute", chunkAttribute, "")
		setCount(chunk, len(run))
		t.element.Call("insertBefore", chunk, before)
		for _, n := range run {
			place(chunk, n.DOM, js.Null(), true)
		}
	}
}

func (t *Tree) unwrap() {
	t.chunks.on = false
	arrange(t.element, solids(nil, t.Root))
}

// chunksIntact reports whether the element holds only chunks, and they hold just the top-level nodes.
func (t *Tree) chunksIntact() bool {
	rest := t.Root.Kids
	for chunk := t.element.Get("firstChild"); !chunk.IsNull(); chunk = chunk.Get("nextSibling") {
		if !chunk.Get("firstChild").Truthy() || !chunk.Call("hasAttribute", chunkAttribute).Bool() {
			return false
		}
		for child := chunk.Get("firstChild"); !child.IsNull(); child = child.Get("nextSibling") {
			if len(rest) == 0 || !rest[0].DOM.Equal(child) {
				return false
			}
			rest = rest[1:]
		}
	}
	return len(rest) == 0
}
