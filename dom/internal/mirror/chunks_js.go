package mirror

import (
	"slices"
	"strconv"
	"syscall/js"
)

// A browser lays out and paints a long list on every change in it. Wrapped in chunks, to which the
// stylesheet gives content-visibility, only those on screen cost anything. Chunks have no Node.
// A gap stands between chunks.
const (
	chunkAttribute = "data-shale-chunk"
	chunkSize      = 50
	// ChunkFrom is the length at which chunks start. They end at a lower one, so that editing around either does not toggle them.
	ChunkFrom    = 500
	unchunkBelow = 100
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

func (c *chunks) startAt(count int) bool { return c.allowed && count >= ChunkFrom }

func isChunk(node js.Value) bool {
	return node.Truthy() && node.Get("hasAttribute").Truthy() && node.Call("hasAttribute", chunkAttribute).Bool()
}

// WakeAround has the browser lay out the chunks on both sides of a top-level node's, wherever they are on screen.
// Its caret would otherwise jump over them. Those that were woken before may be skipped again.
func (t *Tree) WakeAround(top int) {
	if !t.chunks.on || top >= len(t.Root.Kids) || t.Root.Kids[top].IsPending() {
		return
	}
	chunk := t.Root.Kids[top].DOM.Get("parentNode")
	around := []js.Value{chunk.Get("previousSibling"), chunk, chunk.Get("nextSibling")}
	around = slices.DeleteFunc(around, func(beside js.Value) bool { return !isChunk(beside) })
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

// placeInChunks puts top-level nodes before another's DOM node, or with null at the end.
func (t *Tree) placeInChunks(run []*Node, before js.Value, shown bool) {
	chunk, next := t.element.Get("lastChild"), before
	if !before.IsNull() {
		chunk = before.Get("parentNode")
	}
	if isChunk(chunk) && len(run) <= chunkSize && !slices.ContainsFunc(run, (*Node).isGap) {
		t.chunks.touch(chunk)
		placeAll(chunk, run, before, shown)
		return
	}
	if isChunk(chunk) && !before.IsNull() {
		next = t.splitChunk(chunk, before)
	}
	t.wrap(run, next, shown)
}

// splitChunk returns a chunk that starts with one of a chunk's nodes.
func (t *Tree) splitChunk(chunk, first js.Value) js.Value {
	if first.Get("previousSibling").IsNull() {
		return chunk
	}
	rest := t.newChunk(chunk.Get("nextSibling"))
	for node := first; !node.IsNull(); {
		next := node.Get("nextSibling")
		place(rest, node, js.Null(), true)
		node = next
	}
	t.chunks.touch(chunk)
	t.chunks.touch(rest)
	return rest
}

func (t *Tree) balanceChunks() {
	touched, count := t.chunks.touched, len(t.Root.Kids)
	t.chunks.touched = nil
	switch {
	case !t.chunks.on && t.chunks.startAt(count):
		t.chunks.on = true
		t.wrap(solids(nil, t.Root), js.Null(), true)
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
		t.wrap(t.Root.Kids[first+chunkSize:first+count], chunk.Get("nextSibling"), true)
		count = chunkSize
	}
	if !countIsNear(chunk, count) {
		setCount(chunk, count)
	}
}

const countProperty = "--shale-blocks"

// setCount lets the stylesheet estimate the height of a chunk that was never on screen.
func setCount(chunk js.Value, count int) {
	chunk.Get("style").Call("setProperty", countProperty, strconv.Itoa(count))
}

// countIsNear spares an Enter setting the count, which has the browser style everything in the chunk again.
func countIsNear(chunk js.Value, count int) bool {
	was, err := strconv.Atoi(chunk.Get("style").Call("getPropertyValue", countProperty).String())
	return err == nil && max(was-count, count-was) <= chunkSize/5
}

func (t *Tree) newChunk(before js.Value) js.Value {
	chunk := t.document.Call("createElement", "div")
	chunk.Call("setAttribute", chunkAttribute, "")
	return t.element.Call("insertBefore", chunk, before)
}

// wrap puts nodes before a chunk or a gap. They first fill up the chunk that they follow, since a long document
// comes in small steps, and each chunk costs every frame a little.
func (t *Tree) wrap(nodes []*Node, before js.Value, shown bool) {
	chunk, count := t.element.Get("lastChild"), chunkSize
	if !before.IsNull() {
		chunk = before.Get("previousSibling")
	}
	if isChunk(chunk) {
		count = chunk.Get("childElementCount").Int()
	}
	for len(nodes) > 0 {
		if nodes[0].isGap() {
			place(t.element, nodes[0].DOM, before, shown)
			nodes, count = nodes[1:], chunkSize
			continue
		}
		if count >= chunkSize {
			chunk, count = t.newChunk(before), 0
		}
		run := nodes[:min(chunkSize-count, len(nodes))]
		if gap := slices.IndexFunc(run, (*Node).isGap); gap >= 0 {
			run = run[:gap]
		}
		placeAll(chunk, run, js.Null(), shown)
		nodes, count = nodes[len(run):], count+len(run)
		setCount(chunk, count)
	}
}

func (t *Tree) unwrap() {
	t.chunks.on = false
	arrange(t.element, solids(nil, t.Root))
}

// chunksIntact reports whether the element holds only chunks and gaps, and they hold just the top-level nodes.
func (t *Tree) chunksIntact() bool {
	rest := solids(nil, t.Root)
	for chunk := t.element.Get("firstChild"); !chunk.IsNull(); chunk = chunk.Get("nextSibling") {
		if len(rest) > 0 && rest[0].isGap() && rest[0].DOM.Equal(chunk) {
			rest = rest[1:]
			continue
		}
		if !isChunk(chunk) || chunk.Get("firstChild").IsNull() {
			return false
		}
		for child := chunk.Get("firstChild"); !child.IsNull(); child = child.Get("nextSibling") {
			if len(rest) == 0 || rest[0].isGap() || !rest[0].DOM.Equal(child) {
				return false
			}
			rest = rest[1:]
		}
	}
	return len(rest) == 0
}
