package editor

import (
	"cmp"
	"iter"
	"slices"

	"github.com/shale-editor/shale/model"
)

// NodesOptions configure [Editor.Nodes].
type NodesOptions struct {
	// At is where to look: its nodes, their ancestors and their descendants. Default: the selection.
	At model.Location
	// Match chooses the nodes. Default: all.
	Match Match
	// Mode defaults to [All].
	Mode Mode
	// Universal yields nothing unless every text there is in a match.
	Universal bool
	// Reverse goes from the end to the start.
	Reverse bool
	// Voids enters void and read-only elements.
	Voids bool
	// Skip chooses nodes that are not entered. Default: none.
	Skip Match
}

// Nodes yields the matching nodes of the document as it is now, parents first.
// A location that is not in the document has none.
func (e *Editor) Nodes(opts NodesOptions) iter.Seq[model.Entry] {
	if parts := e.partsAt(opts.At); parts != nil {
		opts = inParts(opts, parts)
	}
	doc := e.doc
	at, ok := e.orSelection(opts.At)
	var from, to model.Path
	if ok {
		from, to = e.edgePath(at, opts.Reverse), e.edgePath(at, !opts.Reverse)
		ok = doc.Get(from) != nil
	}
	return func(yield func(model.Entry) bool) {
		if ok {
			e.search(doc, from, to, &opts, yield)
		}
	}
}

func (e *Editor) isSealed(n *model.Node) bool {
	return n.IsElement() && (e.Methods.IsVoid(n) || e.Methods.IsElementReadOnly(n))
}

// search is Nodes between two paths.
func (e *Editor) search(doc *model.Node, from, to model.Path, opts *NodesOptions, yield func(model.Entry) bool) {
	var held []model.Entry
	emit := yield
	if opts.Universal {
		emit = func(entry model.Entry) bool {
			held = append(held, entry)
			return true
		}
	}
	var last model.Entry // the latest match
	skip := func(entry model.Entry) bool {
		return opts.Mode == Highest && last.Node != nil && last.Path.Equal(entry.Path) ||
			opts.Skip != nil && opts.Skip(entry) || !opts.Voids && e.isSealed(entry.Node)
	}
	for entry := range doc.Walk(model.WalkOptions{From: from, To: to, Reverse: opts.Reverse, Skip: skip}) {
		inMatch := last.Node != nil && last.Path.Contains(entry.Path)
		if opts.Mode == Lowest && last.Node != nil && !inMatch {
			// The walk has left the latest match, so nothing lower can replace it.
			if !emit(last) {
				return
			}
			last = model.Entry{}
		}
		if opts.Match != nil && !opts.Match(entry) {
			if opts.Universal && !inMatch && entry.Node.IsText() {
				return
			}
			continue
		}
		if last = entry; opts.Mode != Lowest && !emit(entry) {
			return
		}
	}
	if opts.Mode == Lowest && last.Node != nil && !emit(last) {
		return
	}
	slices.Values(held)(yield)
}

// Find returns the first node that [Editor.Nodes] would yield.
func (e *Editor) Find(opts NodesOptions) (model.Entry, bool) {
	for entry := range e.Nodes(opts) {
		return entry, true
	}
	return model.Entry{}, false
}

// matches is Nodes as a transform needs it: complete before the first edit, and by default the lowest.
func (e *Editor) matches(at model.Location, match Match, mode Mode, voids bool) []model.Entry {
	return slices.Collect(e.Nodes(NodesOptions{At: at, Match: match, Mode: cmp.Or(mode, Lowest), Voids: voids}))
}

// matchOnPath is Find at the path of a text, where the only nodes are those on the way down to it.
func (e *Editor) matchOnPath(path model.Path, match Match, mode Mode, voids bool) (found model.Entry, ok bool) {
	for entry := range e.doc.Levels(path) {
		if match(entry) {
			if found, ok = entry, true; mode == Highest || mode == All {
				break
			}
		}
		if !voids && e.isSealed(entry.Node) {
			break
		}
	}
	return found, ok
}

// LevelsOptions configure [Editor.Levels].
type LevelsOptions struct {
	// At is where to end. Default: the selection.
	At model.Location
	// Match chooses the nodes. Default: all.
	Match Match
	// Reverse goes from the bottom up.
	Reverse bool
	// Voids goes on below a matching void element.
	Voids bool
}

// Levels yields the matching nodes from the document down to [Editor.Node] of a location.
func (e *Editor) Levels(opts LevelsOptions) iter.Seq[model.Entry] {
	var levels []model.Entry
	if bottom, err := e.Node(opts.At); err == nil {
		for entry := range e.doc.Levels(bottom.Path) {
			if opts.Match != nil && !opts.Match(entry) {
				continue
			}
			if levels = append(levels, entry); !opts.Voids && e.IsVoid(entry.Node) {
				break
			}
		}
	}
	if opts.Reverse {
		slices.Reverse(levels)
	}
	return slices.Values(levels)
}

// FindOptions configure the queries that look for one node from a location.
type FindOptions struct {
	// At is where to start. Default: the selection.
	At model.Location
	// Match chooses the nodes. Default: any; for [Editor.Next] and [Editor.Previous] at a path, its siblings.
	Match Match
	// Mode defaults to [Lowest].
	Mode Mode
	// Voids looks inside void elements.
	Voids bool
}

// Above returns a matching ancestor of a location.
func (e *Editor) Above(opts FindOptions) (model.Entry, bool) {
	at, ok := e.orSelection(opts.At)
	if !ok {
		return model.Entry{}, false
	}
	path := pathOf(at)
	if r, isRange := at.(model.Range); isRange && !r.Anchor.Path.Equal(r.Focus.Path) {
		path = path.Child(0) // what holds both ends is already above them
	}
	return e.above(path, opts.Match, opts.Mode, opts.Voids)
}

func (e *Editor) above(path model.Path, match Match, mode Mode, voids bool) (found model.Entry, ok bool) {
	n := e.doc
	for depth, i := range path {
		if entry := (model.Entry{Node: n, Path: path[:depth:depth]}); match == nil || match(entry) {
			if found, ok = entry, true; mode == Highest || !voids && e.IsVoid(n) {
				break
			}
		}
		if n = n.Child(i); n == nil && depth < len(path)-1 {
			return model.Entry{}, false
		}
	}
	return found, ok
}

// Void returns the outermost void element above a location. Nil is the selection.
func (e *Editor) Void(at model.Location) (model.Entry, bool) {
	return e.Above(FindOptions{At: at, Match: e.matchVoid, Mode: Highest})
}

func (e *Editor) matchVoid(entry model.Entry) bool     { return e.IsVoid(entry.Node) }
func (e *Editor) matchSealed(entry model.Entry) bool   { return e.isSealed(entry.Node) }
func (e *Editor) matchReadOnly(entry model.Entry) bool { return e.IsElementReadOnly(entry.Node) }

func (e *Editor) voidAbove(path model.Path) (model.Entry, bool) {
	return e.above(path, e.matchVoid, Highest, false)
}

func (e *Editor) inVoid(path model.Path) bool {
	_, ok := e.voidAbove(path)
	return ok
}

func (e *Editor) blockAbove(path model.Path, voids bool) (model.Entry, bool) {
	return e.above(path, e.MatchBlock, Lowest, voids)
}

// Next returns the first matching node after a location.
func (e *Editor) Next(opts FindOptions) (model.Entry, bool) { return e.neighbour(opts, false) }

// Previous returns the last matching node before a location.
func (e *Editor) Previous(opts FindOptions) (model.Entry, bool) { return e.neighbour(opts, true) }

func (e *Editor) neighbour(opts FindOptions, reverse bool) (found model.Entry, ok bool) {
	at, _ := e.orSelection(opts.At)
	from, exists := e.step(at, StepOptions{Unit: Offset, Voids: opts.Voids}, reverse)
	if !exists {
		return found, false
	}
	if path, isPath := at.(model.Path); isPath && opts.Match == nil {
		opts.Match = matchChildrenOf(path.Parent())
	}
	search := NodesOptions{Match: opts.Match, Mode: cmp.Or(opts.Mode, Lowest), Reverse: reverse, Voids: opts.Voids}
	e.search(e.doc, from.Path, nil, &search, func(entry model.Entry) bool {
		found, ok = entry, true
		return false
	})
	return found, ok
}

// UnhangRange pulls back the end of a range that only touches the start of a block, as a triple click
// leaves it, to the end of the text before. With voids, that text may be in a void element.
func (e *Editor) UnhangRange(r model.Range, voids bool) model.Range {
	start, end := r.Edges()
	if start.Offset != 0 || end.Offset != 0 || r.IsCollapsed() || end.Path.HasPrevious() {
		return r
	}
	block, _ := e.blockAbove(end.Path, voids)
	texts := 0
	for text := range e.Nodes(NodesOptions{At: r, Match: MatchText, Reverse: true, Voids: voids}) {
		if texts++; texts > 1 && (text.Node.Text() != "" || text.Path.IsBefore(block.Path)) {
			end = model.Point{Path: text.Path, Offset: size(text.Node)}
			break
		}
	}
	return model.Range{Anchor: start, Focus: end}
}

func (e *Editor) unhung(at model.Location, hanging, voids bool) model.Location {
	if r, ok := at.(model.Range); ok && !hanging && !r.IsCollapsed() {
		return e.UnhangRange(r, voids)
	}
	return at
}
