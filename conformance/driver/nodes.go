package main

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/shale-editor/shale/model"
)

// nodeCall translates Slate's Node, Element and Text functions.
func nodeCall(name string, a *args) call {
	switch name {
	case "Element.matches", "Text.matches", "Node.matches":
		return value(a.props(0).Contains(a.props(1)))
	case "Node.extractProps":
		return value(a.props(0))
	case "Text.equals":
		if a.options(2).Loose {
			return value(a.props(0).Equal(a.props(1)))
		}
		return value(a.node(0)().Equal(a.node(1)()))
	case "Text.decorations":
		return value(leavesResult(a.node(0)().Leaves(arg[[]model.Range](a, 1))))
	}
	method, ok := strings.CutPrefix(name, "Node.")
	if !ok {
		return nil
	}
	root := a.node(0)
	isAny := func(*model.Node) bool { return true }
	isBelowRoot := func(n *model.Node) bool { return n != root() }
	isAncestor := func(n *model.Node) bool { return !n.IsText() }
	if keep, ok := map[string]func(*model.Node) bool{
		"nodes": isAny, "descendants": isBelowRoot, "elements": (*model.Node).IsElement, "texts": (*model.Node).IsText,
	}[method]; ok {
		o := a.options(1)
		return func() (any, error) {
			return entriesResult(only(root().Walk(model.WalkOptions{From: o.From, To: o.To, Reverse: o.Reverse}), keep), false)
		}
	}
	switch method {
	case "string":
		return query(func() string { return root().Text() })
	case "fragment":
		r := arg[model.Range](a, 1)
		return func() (any, error) { return root().Fragment(r) }
	case "child":
		return getCall(root, model.Path{arg[int](a, 1)}, isAny)
	}
	path := arg[model.Path](a, 1)
	if is, ok := map[string]func(*model.Node) bool{"get": isAny, "ancestor": isAncestor, "descendant": isBelowRoot, "leaf": (*model.Node).IsText}[method]; ok {
		return getCall(root, path, is)
	}
	if method == "common" {
		common := path.Common(arg[model.Path](a, 2))
		return func() (any, error) { return entryResult(model.Entry{Node: root().Get(common), Path: common}, nil) }
	}
	reverse := a.options(2).Reverse
	switch method {
	case "parent":
		return getCall(root, path.Parent(), func(n *model.Node) bool { return len(path) > 0 && isAncestor(n) })
	case "getIf":
		return query(func() any { return nodeResult(root().Get(path)) })
	case "has":
		return query(func() bool { return root().Get(path) != nil })
	case "first":
		return func() (any, error) { return entryResult(root().First(path), nil) }
	case "last":
		return func() (any, error) { return entryResult(root().Last(path), nil) }
	case "levels":
		return func() (any, error) { return entriesResult(root().Levels(path), reverse) }
	case "ancestors":
		return func() (any, error) {
			return entriesResult(slices.Values(slices.Collect(root().Levels(path))[:len(path)]), reverse)
		}
	case "children":
		return func() (any, error) {
			var children []model.Entry
			for i, child := range root().Get(path).Children() {
				children = append(children, model.Entry{Node: child, Path: path.Child(i)})
			}
			return entriesResult(slices.Values(children), reverse)
		}
	}
	return nil
}

func getCall(root func() *model.Node, path model.Path, is func(*model.Node) bool) call {
	return func() (any, error) {
		n := root().Get(path)
		if n == nil || !is(n) {
			return nil, fmt.Errorf("no such node at %s", path)
		}
		return nodeResult(n), nil
	}
}

func only(entries iter.Seq[model.Entry], keep func(*model.Node) bool) iter.Seq[model.Entry] {
	return slices.Values(slices.DeleteFunc(slices.Collect(entries), func(entry model.Entry) bool { return !keep(entry.Node) }))
}

type leafResult struct {
	Leaf     *model.Node   `json:"leaf"`
	Position *leafPosition `json:"position,omitempty"`
}

type leafPosition struct {
	Start   int  `json:"start"`
	End     int  `json:"end"`
	IsFirst bool `json:"isFirst,omitempty"`
	IsLast  bool `json:"isLast,omitempty"`
}

func leavesResult(leaves []model.Leaf) []leafResult {
	results := make([]leafResult, len(leaves))
	for i, leaf := range leaves {
		results[i] = leafResult{model.Text(leaf.Text, leaf.Marks), found(leafPosition{leaf.Start, leaf.End, i == 0, i == len(leaves)-1}, len(leaves) > 1)}
	}
	return results
}
