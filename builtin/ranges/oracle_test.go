package ranges_test

import (
	"maps"
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
)

// token is a UTF-16 unit, or one of the two tags of an element. It keeps its identity through edits and undos.
type token struct{ unit uint16 }

// twin is a node whose content has identities.
type twin struct {
	units       []*token
	open, close *token // nil in a text
	kids        []*twin
}

func tokensOf(text string) (tokens []*token) {
	for _, unit := range utf16.Encode([]rune(text)) {
		tokens = append(tokens, &token{unit})
	}
	return tokens
}

func textOf(tokens []*token) string {
	var units []uint16
	for _, t := range tokens {
		if t.unit != 0 {
			units = append(units, t.unit)
		}
	}
	return string(utf16.Decode(units))
}

func twinOf(n *model.Node) *twin {
	if n.IsText() {
		return &twin{units: tokensOf(n.Text())}
	}
	t := &twin{open: &token{}, close: &token{}}
	for _, child := range n.Children() {
		t.kids = append(t.kids, twinOf(child))
	}
	return t
}

func (t *twin) at(path model.Path) *twin {
	for _, i := range path {
		t = t.kids[i]
	}
	return t
}

func (t *twin) tokens() []*token {
	if t.open == nil {
		return slices.Clone(t.units)
	}
	all := []*token{t.open}
	for _, kid := range t.kids {
		all = append(all, kid.tokens()...)
	}
	return append(all, t.close)
}

// span is a range's first and last token. The zero span is collapsed.
type span struct{ first, last *token }

// removal is what an operation removed, and the tokens that each range covered then.
type removal struct {
	node    *model.Node
	twin    *twin
	units   []*token
	covered map[string][]*token
}

// oracle follows ranges the slow way: it lists all tokens of the document at each operation.
type oracle struct {
	ed       *editor.Editor
	doc      *model.Node
	root     *twin
	spans    map[string]span
	removals map[uint64]*removal
	// open holds the ranges for which the rules give no one answer: their edges have passed each other,
	// or were on a void that has become something else.
	open map[string]bool
}

func newOracle(ed *editor.Editor) *oracle {
	return &oracle{ed, ed.Value(), twinOf(ed.Value()), map[string]span{}, map[uint64]*removal{}, map[string]bool{}}
}

// content returns the characters, and the tags of the voids that have none.
func (o *oracle) content(n *model.Node, t *twin) (tokens []*token) {
	if n.IsElement() && o.ed.IsVoid(n) && n.Text() == "" {
		return []*token{t.open, t.close}
	}
	for i, child := range n.Children() {
		tokens = append(tokens, o.content(child, t.kids[i])...)
	}
	return append(tokens, t.units...)
}

// between returns the tokens that a range of the document covers, as Add trims it.
func (o *oracle) between(at model.Range) (covered []*token) {
	start, end := at.Edges()
	for entry := range o.doc.Walk(model.WalkOptions{}) {
		if !at.Includes(entry.Path) {
			continue
		}
		t := o.root.at(entry.Path)
		if entry.Node.IsElement() && o.ed.IsVoid(entry.Node) && entry.Node.Text() == "" {
			covered = append(covered, t.open, t.close)
		}
		for i, unit := range t.units {
			if p := (model.Point{Path: entry.Path, Offset: i}); !p.IsBefore(start) && p.IsBefore(end) {
				covered = append(covered, unit)
			}
		}
	}
	return covered
}

// hull returns the span from the first to the last of some tokens that are in the document.
func (o *oracle) hull(tokens []*token) (s span) {
	for _, t := range o.root.tokens() {
		if slices.Contains(tokens, t) {
			if s.last = t; s.first == nil {
				s.first = t
			}
		}
	}
	return s
}

// covered returns a range's content, or false if its edges are out of order or gone.
func (o *oracle) covered(id string) ([]*token, bool) {
	s, all, content := o.spans[id], o.root.tokens(), o.content(o.doc, o.root)
	from, to := slices.Index(all, s.first), slices.Index(all, s.last)
	if from < 0 || to < from {
		return nil, s == span{}
	}
	return slices.DeleteFunc(all[from:to+1], func(t *token) bool { return t != s.first && t != s.last && !slices.Contains(content, t) }), true
}

func (o *oracle) forget(id string) {
	delete(o.spans, id)
	delete(o.open, id)
	for _, r := range o.removals {
		delete(r.covered, id)
	}
}

func (o *oracle) follow(op model.Operation, cause editor.Cause) {
	if op.Type == model.SetSelection {
		return
	}
	var gone *removal
	if op.Type == model.RemoveText || op.Type == model.RemoveNode {
		gone = &removal{node: op.Node, covered: map[string][]*token{}}
		o.removals[cause.Version] = gone
		for id := range o.spans {
			var inOrder bool
			if gone.covered[id], inOrder = o.covered(id); !inOrder {
				o.open[id] = true
			}
		}
	}
	reverted := o.removals[cause.Reverts]
	back := o.apply(op, gone, reverted)
	o.doc, _ = o.doc.Apply(op)
	defer o.noteOddEdges()
	for id, s := range maps.Clone(o.spans) {
		switch _, inOrder := o.covered(id); {
		case gone != nil:
			o.spans[id] = o.hull(gone.covered[id])
		case len(back) > 0 && inOrder:
			regained := slices.DeleteFunc(slices.Clone(back), func(t *token) bool { return !slices.Contains(reverted.covered[id], t) })
			o.spans[id] = o.hull(append(regained, s.first, s.last))
		case len(back) > 0:
			o.open[id] = true
		}
	}
}

func (o *oracle) noteOddEdges() {
	content := o.content(o.doc, o.root)
	for id, s := range o.spans {
		if s.first != nil && (!slices.Contains(content, s.first) || !slices.Contains(content, s.last)) {
			o.open[id] = true
		}
	}
}

// apply edits the twins, and returns the tokens that have come back.
func (o *oracle) apply(op model.Operation, gone, reverted *removal) (back []*token) {
	parent, i := o.root.at(op.Path.Parent()), op.Path.Index()
	switch op.Type {
	case model.InsertText:
		units := tokensOf(op.Text)
		if reverted != nil {
			if skipped, _, found := strings.Cut(textOf(reverted.units), op.Text); found {
				rest := reverted.units[model.Length(skipped):]
				units, back, reverted.units = rest[:len(units)], rest[:len(units)], rest[len(units):]
			}
		}
		parent.kids[i].units = slices.Insert(slices.Clone(parent.kids[i].units), op.Offset, units...)
	case model.RemoveText:
		t, end := parent.kids[i], op.Offset+model.Length(op.Text)
		gone.units, t.units = t.units[op.Offset:end], slices.Concat(t.units[:op.Offset], t.units[end:])
	case model.InsertNode:
		t := twinOf(op.Node)
		if reverted != nil && reverted.node.Equal(op.Node) {
			t, back, reverted.node = reverted.twin, reverted.twin.tokens(), nil
		}
		parent.kids = slices.Insert(parent.kids, i, t)
	case model.RemoveNode:
		gone.twin = parent.kids[i]
		parent.kids = slices.Delete(parent.kids, i, i+1)
	case model.SplitNode:
		first, second := parent.kids[i], &twin{}
		if first.open == nil {
			first.units, second.units = first.units[:op.Position], first.units[op.Position:]
		} else {
			first.kids, second.kids = first.kids[:op.Position], slices.Clone(first.kids[op.Position:])
			first.close, second.open, second.close = &token{}, &token{}, first.close
		}
		parent.kids = slices.Insert(parent.kids, i+1, second)
	case model.MergeNode:
		first, second := parent.kids[i-1], parent.kids[i]
		first.units, first.kids, first.close = slices.Concat(first.units, second.units), slices.Concat(first.kids, second.kids), second.close
		parent.kids = slices.Delete(parent.kids, i, i+1)
	case model.MoveNode:
		t := parent.kids[i]
		parent.kids = slices.Delete(parent.kids, i, i+1)
		to, _ := op.Path.Transform(op, model.Forward)
		home := o.root.at(to.Parent())
		home.kids = slices.Insert(home.kids, to.Index(), t)
	}
	return back
}
