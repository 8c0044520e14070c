package model

import "slices"

func (d *decoder) nodePath() Path {
	path := Path{}
	for more := d.Open('[', ']', "a path"); more; more = d.More(']') {
		path = append(path, d.index())
	}
	return slices.Clip(path)
}

func (d *decoder) index() int {
	if d.Peek() == '-' {
		d.Fail("an index or offset cannot be negative")
	}
	return d.Int()
}

func (d *decoder) point() Point {
	p := Point{Offset: -1}
	for more := d.Open('{', '}', "a point"); more; more = d.More('}') {
		switch string(d.Key()) {
		case "path":
			p.Path = d.nodePath()
		case "offset":
			p.Offset = d.index()
		default:
			d.value()
		}
	}
	if p.Path == nil || p.Offset < 0 {
		d.Fail(`a point needs "path" and "offset"`)
	}
	return p
}

// partialRange reads null, or a range that may lack either point.
func (d *decoder) partialRange() *Range {
	if d.Null() {
		return nil
	}
	var r Range
	base := len(d.entries)
	for more := d.Open('{', '}', "a range"); more; more = d.More('}') {
		switch key := string(d.Key()); key {
		case "anchor":
			r.Anchor = d.point()
		case "focus":
			r.Focus = d.point()
		default:
			d.entries = append(d.entries, prop{key, d.value()})
		}
	}
	r.Props = d.takeProps(base)
	return &r
}

// operation reads the type first, wherever it stands, since that says how to read the other fields.
func (d *decoder) operation() Operation {
	d.Peek()
	start, places := d.Pos, map[string]int{}
	for more := d.Open('{', '}', "an operation"); more; more = d.More('}') {
		key := string(d.Key())
		places[key] = d.Pos
		d.buf = d.AppendValue(d.buf[:0], 3*d.maxDepth) // a node takes two levels of JSON, then come its values
	}
	end := d.Pos
	seek := func(key string) bool {
		place, ok := places[key]
		if !ok && d.Fault == "" {
			d.Pos = start
			d.Fail("the operation has no %q", key)
		}
		if d.Fault == "" {
			d.Pos = place
		}
		return d.Fault == ""
	}
	var op Operation
	if seek("type") {
		name := string(d.String())
		if op.Type = OperationType(max(slices.Index(operationNames[:], name), 0)); op.Type == 0 && seek("type") {
			d.Fail("no operation is called %q", name)
		}
	}
	for _, field := range op.Type.fields() {
		if _, given := places[field]; !given && field == "properties" && op.Type == SetSelection {
			continue // Slate never reads it when applying
		}
		if seek(field) {
			d.operationField(&op, field)
		}
	}
	if d.Fault == "" {
		d.Pos = end
	}
	return op
}

func (d *decoder) operationField(op *Operation, field string) {
	switch {
	case field == "path":
		op.Path = d.nodePath()
	case field == "newPath":
		op.NewPath = d.nodePath()
	case field == "offset":
		op.Offset = d.index()
	case field == "position":
		op.Position = d.index()
	case field == "text":
		op.Text = string(d.String())
	case field == "node":
		op.Node = d.node()
	case op.Type == SetSelection && field == "properties":
		op.Selection = d.partialRange()
	case op.Type == SetSelection:
		op.NewSelection = d.partialRange()
	case field == "properties":
		op.Props = d.props()
	default:
		op.NewProps = d.props()
	}
}
