package main

import (
	"cmp"
	"encoding/json"
	"iter"
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
)

// args decodes a step's arguments, and keeps the first error.
type args struct {
	ed  *editor.Editor
	raw []json.RawMessage
	err error
}

func (a *args) at(i int) json.RawMessage {
	if i >= len(a.raw) || string(a.raw[i]) == "null" {
		return nil
	}
	return a.raw[i]
}

func decode[T any](a *args, raw json.RawMessage) (value T) {
	if raw != nil {
		a.err = cmp.Or(a.err, json.Unmarshal(raw, &value))
	}
	return value
}

func arg[T any](a *args, i int) T { return decode[T](a, a.at(i)) }

// node gives the argument when asked, since "$editor" is the document at that time.
func (a *args) node(i int) func() *model.Node {
	if string(a.at(i)) == `"$editor"` {
		return a.ed.Value
	}
	n := arg[*model.Node](a, i)
	return func() *model.Node { return n }
}

func (a *args) nodes(i int) []*model.Node {
	n := arg[*model.Node](a, i)
	if n.IsDocument() {
		return n.ChildSlice()
	}
	return []*model.Node{n}
}

// list takes only an array. To Slate, anything else has no length.
func (a *args) list(i int) []*model.Node {
	if n := arg[*model.Node](a, i); n.IsDocument() {
		return n.ChildSlice()
	}
	return nil
}

// props leaves out content, as Slate's calls do when they are handed a whole node.
func (a *args) props(i int) model.Props { return arg[model.Props](a, i).Without("text", "children") }

func (a *args) location(raw json.RawMessage) model.Location {
	switch {
	case raw == nil || string(raw) == "null":
		return nil
	case raw[0] == '[':
		return decode[model.Path](a, raw)
	case decode[model.Props](a, raw).Has("anchor"):
		return decode[model.Range](a, raw)
	}
	return decode[model.Point](a, raw)
}

// options holds every option of Slate's that the calls take.
type options struct {
	RawAt    json.RawMessage           `json:"at"`
	RawMatch *struct{ Is, Has string } `json:"match"`
	RawMode  string                    `json:"mode"`
	RawUnit  string                    `json:"unit"`
	RawEdge  string                    `json:"edge"`
	RawSel   *bool                     `json:"select"`
	RawAff   json.RawMessage           `json:"affinity"`

	From, To                                                                 model.Path
	Direction                                                                string
	Distance, Height                                                         int
	Depth                                                                    *int
	Always, Force, Hanging, Loose, Replace, Reverse, Split, Universal, Voids bool

	at        model.Location
	match     editor.Match
	mode      editor.Mode
	edge      editor.Edge
	selecting editor.Selecting
}

func (a *args) options(i int) options {
	o := arg[options](a, i)
	o.at = a.location(o.RawAt)
	o.mode = map[string]editor.Mode{"all": editor.All, "highest": editor.Highest, "lowest": editor.Lowest}[o.RawMode]
	o.edge = map[string]editor.Edge{"anchor": editor.Anchor, "focus": editor.Focus, "start": editor.Start, "end": editor.End}[o.RawEdge]
	if o.RawSel != nil {
		o.selecting = map[bool]editor.Selecting{true: editor.SelectAlways, false: editor.SelectNever}[*o.RawSel]
	}
	if m := o.RawMatch; m != nil && m.Has != "" {
		o.match = func(entry model.Entry) bool { return entry.Node.Prop(m.Has).Truthy() }
	} else if m != nil {
		o.match = map[string]editor.Match{
			"any": func(model.Entry) bool { return true }, "text": editor.MatchText, "block": a.ed.MatchBlock, "inline": a.ed.MatchInline,
		}[m.Is]
	}
	return o
}

func (o options) unit(usual string) editor.Unit {
	return map[string]editor.Unit{
		"offset": editor.Offset, "character": editor.Character, "word": editor.Word, "line": editor.Line, "block": editor.Block,
	}[cmp.Or(o.RawUnit, usual)]
}

func (o options) affinity() model.Affinity {
	return map[string]model.Affinity{
		`"forward"`: model.Forward, `"backward"`: model.Backward, `"outward"`: model.Outward, "null": model.NoAffinity,
	}[string(o.RawAff)]
}

func (o options) find() editor.FindOptions {
	return editor.FindOptions{At: o.at, Match: o.match, Mode: o.mode, Voids: o.Voids}
}

// The rest turns Go's results into Slate's.

func found[T any](value T, ok bool) *T {
	if !ok {
		return nil
	}
	return &value
}

func nodeResult(n *model.Node) any {
	if n.IsDocument() {
		return "$editor"
	}
	return n
}

func entryResult(entry model.Entry, err error) (any, error) {
	return []any{nodeResult(entry.Node), entry.Path}, err
}

func foundEntry(entry model.Entry, ok bool) (any, error) {
	if !ok {
		return nil, nil
	}
	return entryResult(entry, nil)
}

func entriesResult(entries iter.Seq[model.Entry], reverse bool) (any, error) {
	results := []any{}
	for entry := range entries {
		result, _ := entryResult(entry, nil)
		results = append(results, result)
	}
	return ordered(results, reverse), nil
}

func ordered[T any](list []T, reverse bool) []T {
	if reverse {
		slices.Reverse(list)
	}
	return append([]T{}, list...)
}

func value(v any) call { return func() (any, error) { return v, nil } }

func query[T any](fn func() T) call { return func() (any, error) { return fn(), nil } }

func action[T any](fn func(T) error, arg T) call { return func() (any, error) { return nil, fn(arg) } }

func action0(fn func() error) call { return func() (any, error) { return nil, fn() } }

func action2[A, B any](fn func(A, B) error, a A, b B) call {
	return func() (any, error) { return nil, fn(a, b) }
}
