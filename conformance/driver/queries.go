package main

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
)

// queryCall translates Slate's Editor queries.
func queryCall(name string, a *args) call {
	ed := a.ed
	predicates := map[string]func(*model.Node) bool{
		"Editor.isBlock": ed.IsBlock, "Editor.isInline": ed.IsInline, "Editor.isVoid": ed.IsVoid, "Editor.isEmpty": ed.IsEmpty,
		"Editor.isSelectable": ed.IsSelectable, "Editor.isElementReadOnly": ed.IsElementReadOnly,
		"Editor.hasBlocks": ed.HasBlocks, "Editor.hasInlines": ed.HasInlines,
		"Editor.hasTexts": func(n *model.Node) bool { return !slices.ContainsFunc(n.ChildSlice(), (*model.Node).IsElement) },
	}
	if is, ok := predicates[name]; ok {
		n := a.node(0)
		return query(func() bool { return is(n()) })
	}
	if is, ok := map[string]func(model.Point, model.Location) bool{"Editor.isStart": ed.IsStart, "Editor.isEnd": ed.IsEnd, "Editor.isEdge": ed.IsEdge}[name]; ok {
		p, at := arg[model.Point](a, 0), a.location(a.at(1))
		return query(func() bool { return is(p, at) })
	}
	if step, ok := map[string]func(model.Location, editor.StepOptions) (model.Point, bool){"Editor.before": ed.Before, "Editor.after": ed.After}[name]; ok {
		at, o := a.location(a.at(0)), a.options(1)
		return query(func() *model.Point {
			return found(step(at, editor.StepOptions{Distance: o.Distance, Unit: o.unit("offset"), Voids: o.Voids}))
		})
	}
	switch name {
	case "Editor.marks":
		return query(func() *model.Props {
			_, ok := ed.Selection()
			return found(ed.Marks(), ok)
		})
	case "Editor.hasPath":
		path := arg[model.Path](a, 0)
		return query(func() bool { return ed.Value().Get(path) != nil })
	case "Editor.hasRange":
		r := arg[model.Range](a, 0)
		return query(func() bool { return ed.HasRange(r) })
	case "Editor.isNormalizing":
		return query(ed.IsNormalizing)
	case "Editor.unhangRange":
		r, o := arg[model.Range](a, 0), a.options(1)
		return query(func() model.Range { return ed.UnhangRange(r, o.Voids) })
	}
	if c := searchCall(name, a); c != nil {
		return c
	}
	return locateCall(name, a)
}

func searchCall(name string, a *args) call {
	ed := a.ed
	above := func(is func(*model.Node) bool) func(editor.FindOptions) (model.Entry, bool) {
		return func(o editor.FindOptions) (model.Entry, bool) {
			o.Match = func(entry model.Entry) bool { return is(entry.Node) }
			return ed.Above(o)
		}
	}
	if find, ok := map[string]func(editor.FindOptions) (model.Entry, bool){
		"Editor.above": ed.Above, "Editor.next": ed.Next, "Editor.previous": ed.Previous,
		"Editor.void": above(ed.IsVoid), "Editor.elementReadOnly": above(ed.IsElementReadOnly),
	}[name]; ok {
		o := a.options(0)
		return func() (any, error) { return foundEntry(find(o.find())) }
	}
	switch name {
	case "Editor.levels":
		o := a.options(0)
		return func() (any, error) {
			return entriesResult(ed.Levels(editor.LevelsOptions{At: o.at, Match: o.match, Reverse: o.Reverse, Voids: o.Voids}), false)
		}
	case "Editor.nodes":
		return nodesCall(a)
	case "Editor.positions":
		o := a.options(0)
		return query(func() []model.Point {
			opts := editor.PositionsOptions{At: o.at, Unit: o.unit("offset"), Reverse: o.Reverse, Voids: o.Voids}
			return slices.AppendSeq([]model.Point{}, ed.Positions(opts))
		})
	case "Editor.word":
		o := a.options(0)
		return query(func() *model.Range {
			r, err := ed.Range(o.at)
			word, ok := ed.WordAt(r.Focus)
			return found(word, ok && err == nil)
		})
	}
	return nil
}

// nodesCall takes Slate's span, a pair of paths, as the range between them.
func nodesCall(a *args) call {
	var span []model.Path
	if at := arg[model.Props](a, 0).Get("at"); bytes.HasPrefix([]byte(at.String()), []byte("[[")) {
		span = decode[[]model.Path](a, []byte(at.String()))
		a.raw[0] = []byte(arg[model.Props](a, 0).Without("at").String())
	}
	o := a.options(0)
	if len(span) == 2 {
		o.at = model.Range{Anchor: model.Point{Path: span[0]}, Focus: model.Point{Path: span[1]}}
	}
	return func() (any, error) {
		return entriesResult(a.ed.Nodes(editor.NodesOptions{
			At: o.at, Match: o.match, Mode: o.mode, Universal: o.Universal, Reverse: o.Reverse, Voids: o.Voids,
		}), false)
	}
}

// locateCall translates the queries that take a location first.
func locateCall(name string, a *args) call {
	ed := a.ed
	var at, to model.Location
	var o options
	// Slate's edge and depth options are a choice of query, and a slice of its path.
	node := func() (model.Entry, error) {
		entry, err := map[editor.Edge]func(model.Location) (model.Entry, error){0: ed.Node, editor.Start: ed.First, editor.End: ed.Last}[o.edge](at)
		if err != nil || o.Depth == nil {
			return entry, err
		}
		return ed.Node(entry.Path[:min(*o.Depth, len(entry.Path))])
	}
	between := func() (model.Range, error) {
		start, err := ed.Start(at)
		end, endErr := ed.End(to)
		return model.Range{Anchor: start, Focus: end}, cmp.Or(err, endErr)
	}
	c, ok := map[string]call{
		"Editor.node":  func() (any, error) { return entryResult(node()) },
		"Editor.first": func() (any, error) { return entryResult(ed.First(at)) },
		"Editor.last":  func() (any, error) { return entryResult(ed.Last(at)) },
		"Editor.start": func() (any, error) { return ed.Start(at) },
		"Editor.end":   func() (any, error) { return ed.End(at) },
		"Editor.leaf": func() (any, error) {
			entry, err := node()
			if err == nil && !entry.Node.IsText() {
				err = fmt.Errorf("no text at %s", entry.Path)
			}
			return entryResult(entry, err)
		},
		"Editor.path": func() (any, error) {
			entry, err := node()
			return entry.Path, err
		},
		"Editor.parent": func() (any, error) {
			entry, err := node()
			if err != nil {
				return nil, err
			}
			return entryResult(ed.Parent(entry.Path))
		},
		"Editor.point": func() (any, error) {
			if o.edge == editor.End {
				return ed.End(at)
			}
			return ed.Start(at)
		},
		"Editor.edges": func() (any, error) {
			r, err := ed.Range(at)
			return []model.Point{r.Start(), r.End()}, err
		},
		"Editor.range": func() (any, error) {
			if to == nil {
				return ed.Range(at)
			}
			return between()
		},
		"Editor.fragment": func() (any, error) { return ed.Fragment(at) },
		"Editor.string":   func() (any, error) { return ed.Text(editor.TextOptions{At: at, Voids: o.Voids}) },
	}[name]
	if !ok {
		return nil
	}
	if at = a.location(a.at(0)); name == "Editor.range" {
		to = a.location(a.at(1))
	} else {
		o = a.options(1)
	}
	return c
}
