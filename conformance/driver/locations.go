package main

import (
	"errors"
	"strings"

	"github.com/shale-editor/shale/model"
)

// locationCall translates Slate's Path, Point, Range and Operation functions.
func locationCall(name string, a *args) call {
	switch space, method, _ := strings.Cut(name, "."); {
	case space == "Path":
		return pathCall(method, a)
	case space == "Point":
		return pointCall(method, a)
	case space == "Range":
		return rangeCall(method, a)
	case name == "Operation.inverse":
		return value(arg[model.Operation](a, 0).Inverse())
	}
	return nil
}

func valueIf(v any, ok bool) call {
	if !ok {
		return func() (any, error) { return nil, errors.New("there is no such path") }
	}
	return value(v)
}

func pathCall(method string, a *args) call {
	p := arg[model.Path](a, 0)
	if is, ok := map[string]func(model.Path) bool{
		"equals": p.Equal, "isAfter": p.IsAfter, "isBefore": p.IsBefore, "isAncestor": p.IsAncestor, "isParent": p.IsParent,
		"isSibling": p.IsSibling, "isCommon": p.Contains, "endsAfter": p.EndsAfter, "endsBefore": p.EndsBefore, "endsAt": p.Contains,
		"isChild":      func(other model.Path) bool { return other.IsParent(p) },
		"isDescendant": func(other model.Path) bool { return other.IsAncestor(p) },
	}[method]; ok {
		return value(is(arg[model.Path](a, 1)))
	}
	switch method {
	case "ancestors":
		return value(ordered(p.Ancestors(), a.options(1).Reverse))
	case "levels":
		return value(ordered(p.Levels(), a.options(1).Reverse))
	case "common":
		return value(p.Common(arg[model.Path](a, 1)))
	case "compare":
		return value(p.Compare(arg[model.Path](a, 1)))
	case "hasPrevious":
		return value(p.HasPrevious())
	case "next":
		return valueIf(p.Next(), len(p) > 0)
	case "parent":
		return valueIf(p.Parent(), len(p) > 0)
	case "previous":
		return valueIf(p.Previous(), p.HasPrevious())
	case "relative":
		return valueIf(p.Relative(arg[model.Path](a, 1)))
	case "transform":
		return value(found(p.Transform(arg[model.Operation](a, 1), a.options(2).affinity())))
	}
	return nil
}

func pointCall(method string, a *args) call {
	p := arg[model.Point](a, 0)
	if is, ok := map[string]func(model.Point) bool{"equals": p.Equal, "isAfter": p.IsAfter, "isBefore": p.IsBefore}[method]; ok {
		return value(is(arg[model.Point](a, 1)))
	}
	switch method {
	case "compare":
		return value(p.Compare(arg[model.Point](a, 1)))
	case "transform":
		return value(found(p.Transform(arg[model.Operation](a, 1), a.options(2).affinity())))
	}
	return nil
}

func rangeCall(method string, a *args) call {
	r := arg[model.Range](a, 0)
	switch method {
	case "edges":
		return value(ordered([]model.Point{r.Start(), r.End()}, a.options(1).Reverse))
	case "start":
		return value(r.Start())
	case "end":
		return value(r.End())
	case "equals":
		return value(r.Equal(arg[model.Range](a, 1)))
	case "includes":
		return value(r.Includes(a.location(a.at(1))))
	case "surrounds":
		return value(r.Surrounds(arg[model.Range](a, 1)))
	case "intersection":
		return value(found(r.Intersection(arg[model.Range](a, 1))))
	case "isBackward", "isForward":
		return value(r.IsBackward() == (method == "isBackward"))
	case "isCollapsed", "isExpanded":
		return value(r.IsCollapsed() == (method == "isCollapsed"))
	case "points":
		return value([][]any{{r.Anchor, "anchor"}, {r.Focus, "focus"}})
	case "transform":
		return value(found(r.Transform(arg[model.Operation](a, 1), a.options(2).affinity())))
	}
	return nil
}
