package editor

import (
	"fmt"
	"slices"

	"github.com/shale-editor/shale/model"
)

// WrapOptions configure [Editor.WrapNodes] and [Editor.UnwrapNodes].
type WrapOptions struct {
	// At is where to look. Default: the selection.
	At model.Location
	// Match chooses the nodes to wrap, or the wrappers to take away. Default: at a path, that node;
	// else blocks, or texts and inlines when wrapping in an inline.
	Match Match
	// Mode defaults to [Lowest].
	Mode Mode
	// Split cuts at the edges of a range, so that only what is in it is wrapped or unwrapped.
	Split bool
	// Hanging takes a range as it is; see [Editor.UnhangRange].
	Hanging bool
	// Voids looks inside void elements.
	Voids bool
}

// WrapNodes puts the matching nodes in a copy of wrapper, whose own children are ignored.
// An inline wrapper is repeated in each block.
func (e *Editor) WrapNodes(wrapper *model.Node, opts WrapOptions) error {
	return e.edit(func() {
		if !wrapper.IsElement() {
			check(fmt.Errorf("%w: a wrapper must be an element", model.ErrInvalid))
		}
		e.eachPart(opts.At, opts.Hanging, func(at model.Location, hanging bool) {
			opts.At, opts.Hanging = at, hanging
			e.wrapNodes(wrapper, opts)
		})
	})
}

func (e *Editor) wrapNodes(wrapper *model.Node, opts WrapOptions) {
	at, ok := e.target(opts.At)
	if !ok {
		return
	}
	inline := e.IsInline(wrapper)
	if _, isPath := at.(model.Path); inline && !isPath && opts.Match == nil {
		opts.Match = e.matchFlow
	}
	opts.Match = e.orDefault(opts.Match, at)
	at = e.unhung(at, opts.Hanging, opts.Voids)
	if r, isRange := at.(model.Range); isRange && opts.Split {
		r = e.splitEdges(r, func(p, other model.Point) SplitOptions {
			split := SplitOptions{Match: opts.Match, Always: e.isInsideBlock(p), Voids: opts.Voids}
			if crossed, ok := e.crossedInline(p, other); ok && inline && e.hasTextToward(p, crossed, true) && e.hasTextToward(p, crossed, false) {
				split.Match = matchPath(crossed.Path)
			}
			return split
		})
		if inline {
			r = e.offInlineEdges(r)
		}
		if at = r; opts.At == nil {
			e.setSelection(r)
		}
	}
	wrapper = wrapper.WithChildren()
	r, isRange := at.(model.Range)
	if !inline || !isRange {
		e.wrap(wrapper, at, opts)
		return
	}
	for _, block := range e.matches(r, e.MatchBlock, Lowest, opts.Voids) {
		if part, ok := r.Intersection(must(e.Range(block.Path))); ok {
			e.wrap(wrapper, part, opts)
		}
	}
}

// crossedInline finds the outermost inline that holds p but not other.
func (e *Editor) crossedInline(p, other model.Point) (model.Entry, bool) {
	inline, ok := e.above(p.Path, func(entry model.Entry) bool {
		return e.IsInline(entry.Node) && !entry.Path.Contains(other.Path)
	}, Highest, false)
	return inline, ok && !e.inVoid(p.Path)
}

// hasTextToward reports whether there is text between p and the end, or the start, of an inline.
func (e *Editor) hasTextToward(p model.Point, inline model.Entry, end bool) bool {
	return must(e.Text(TextOptions{At: model.Range{Anchor: p, Focus: must(e.pathEdge(inline.Path, end))}})) != ""
}

// offInlineEdges moves an end of a range out of an inline of whose text it covers nothing.
func (e *Editor) offInlineEdges(r model.Range) model.Range {
	start, end := edgeOf(&r, Start), edgeOf(&r, End)
	for _, side := range [...][2]*model.Point{{start, end}, {end, start}} {
		p, isStart := side[0], side[0] == start
		if inline, ok := e.crossedInline(*p, *side[1]); ok && inline.Node.Text() != "" && !e.hasTextToward(*p, inline, isStart) {
			if out, ok := e.step(inline.Path, StepOptions{Unit: Offset}, !isStart); ok {
				*p = out
			}
		}
	}
	return r
}

func (e *Editor) isInsideBlock(p model.Point) bool {
	block, ok := e.blockAbove(p.Path, false)
	return !ok || !e.IsEdge(p, block.Path)
}

// wrap wraps the run of siblings that holds all the matches.
func (e *Editor) wrap(wrapper *model.Node, at model.Location, opts WrapOptions) {
	found := e.matches(at, opts.Match, opts.Mode, opts.Voids)
	found = slices.DeleteFunc(found, func(entry model.Entry) bool { return len(entry.Path) == 0 })
	if len(found) == 0 {
		return
	}
	first, last := found[0].Path, found[len(found)-1].Path
	parent := first.Common(last)
	if len(parent) == len(first) {
		parent = first.Parent()
	}
	from, to := first[len(parent)], last[len(parent)]+1
	e.insertNode(parent.Child(to), wrapper)
	for moved := range to - from {
		e.moveNode(parent.Child(from), parent.Child(to-moved).Child(moved))
	}
}

// UnwrapNodes replaces the matching elements by their children.
func (e *Editor) UnwrapNodes(opts WrapOptions) error {
	return e.edit(func() {
		at, ok := e.target(opts.At)
		if !ok {
			return
		}
		at = e.unhung(at, opts.Hanging, opts.Voids)
		wrappers := e.choose(at, opts.Match, opts.Mode, opts.Voids)
		slices.Reverse(wrappers) // inner and later ones first, which leaves the others where they are
		only := &Ref[model.Range]{}
		if _, isPoint := at.(model.Point); opts.Split && !isPoint {
			only = follow(e, must(e.Range(at)), model.Inward)
		}
		e.eachFollowed(wrappers, func(path model.Path) {
			if n := e.at(path); !n.IsElement() || !opts.Voids && e.isSealed(n) {
				return
			}
			if r, ok := only.Current(); ok {
				e.liftChildren(path, r)
			} else {
				e.unwrap(path)
			}
		})
		only.live = false
	})
}

func (e *Editor) unwrap(path model.Path) {
	count := e.at(path).ChildCount()
	if count == 0 {
		e.removeNode(path)
	}
	for range count {
		path = e.lift(path.Child(0)).Next()
	}
}

// liftChildren lifts those children of a node that a range touches. In an inline, texts are cut to fit.
func (e *Editor) liftChildren(parent model.Path, r model.Range) {
	part, ok := r.Intersection(must(e.Range(parent)))
	if !ok {
		return
	}
	if e.IsInline(e.at(parent)) && !part.IsCollapsed() {
		part = e.splitEdges(part, func(_, _ model.Point) SplitOptions { return SplitOptions{Match: MatchText} })
	}
	e.eachFollowed(e.matches(part, matchChildrenOf(parent), Highest, true), func(path model.Path) { e.lift(path) })
}
