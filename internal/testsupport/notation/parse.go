// Package notation reads and writes a document and its selection as one line of markup.
// The syntax is described in package exttest.
package notation

import (
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/shale-editor/shale/model"
)

// markTags are the short tags of the common marks, outermost first.
var markTags = []struct{ tag, mark string }{
	{"b", "bold"}, {"i", "italic"}, {"u", "underline"}, {"s", "strikethrough"}, {"code", "code"},
}

var (
	namePattern   = regexp.MustCompile(`^[\pL_][\pL\pN_.:-]*`)
	layoutPattern = regexp.MustCompile(`^[ \t]*\r?\n\s*`)
)

// draft is a node being read. The points of the selection are kept on their texts until paths are known.
type draft struct {
	isText   bool
	text     string
	props    model.Props
	children []*draft
	anchor   []int
	focus    []int
}

type parser struct {
	source, rest     string
	anchors, focuses int
}

// Parse reads markup. The selection is nil if the markup shows none.
func Parse(markup string) (*model.Node, *model.Range, error) {
	p, root := &parser{source: markup, rest: markup}, &draft{}
	if err := p.content(root, model.Props{}, ""); err != nil {
		return nil, nil, err
	}
	if p.anchors != p.focuses || p.anchors > 1 {
		return nil, nil, fmt.Errorf(`markup %q: a selection is one | or one [ and one ]; for the characters, write \| \[ \]`, markup)
	}
	if len(root.children) == 0 || root.hasText() {
		root.props = model.Prop("type", "paragraph")
		root = &draft{children: []*draft{root}}
	}
	var selection model.Range
	doc := model.Document(root.build(model.Path{}, &selection).ChildSlice()...)
	if p.anchors == 0 {
		return doc, nil, nil
	}
	return doc, &selection, nil
}

func (p *parser) errorf(format string, args ...any) error {
	read := p.source[:len(p.source)-len(p.rest)]
	return fmt.Errorf("markup %q, at character %d: %w", p.source, utf8.RuneCountInString(read)+1, fmt.Errorf(format, args...))
}

func (p *parser) take(prefix string) (ok bool) {
	p.rest, ok = strings.CutPrefix(p.rest, prefix)
	return ok
}

// content reads into parent up to the end of the open tag, or with none to the end of the markup.
func (p *parser) content(parent *draft, marks model.Props, open string) error {
	for {
		p.rest = p.rest[len(layoutPattern.FindString(p.rest)):]
		var err error
		switch {
		case p.rest == "" && open == "":
			return nil
		case p.rest == "":
			return p.errorf("<%s> is not closed", open)
		case open != "" && (p.take("</>") || p.take("</"+open+">")):
			return nil
		case strings.HasPrefix(p.rest, "</") && open == "":
			return p.errorf("no tag is open")
		case strings.HasPrefix(p.rest, "</"):
			return p.errorf("expected </%s>", open)
		case p.take("<"):
			err = p.tag(parent, marks)
		default:
			err = p.text(parent, marks)
		}
		if err != nil {
			return err
		}
	}
}

func (p *parser) text(parent *draft, marks model.Props) error {
	d := &draft{isText: true, props: marks}
	var text strings.Builder
	for p.rest != "" && p.rest[0] != '<' {
		if layout := layoutPattern.FindString(p.rest); layout != "" {
			p.take(layout)
			continue
		}
		r, size := utf8.DecodeRuneInString(p.rest)
		switch {
		case r == '|' || r == '[' || r == ']':
			p.point(d, r, model.Length(text.String()))
			p.rest = p.rest[size:]
			continue
		case r == '\\' && len(p.rest) > 1 && strings.Contains("<>|[]", p.rest[1:2]):
			r, size = rune(p.rest[1]), 2
		case r == '\\':
			value, _, tail, err := strconv.UnquoteChar(p.rest, 0)
			if err != nil {
				return p.errorf(`bad escape; for a backslash, write \\`)
			}
			r, size = value, len(p.rest)-len(tail)
		}
		text.WriteRune(r)
		p.rest = p.rest[size:]
	}
	d.text = text.String()
	parent.children = append(parent.children, d)
	return nil
}

func (p *parser) point(d *draft, sign rune, offset int) {
	if sign != ']' {
		d.anchor = append(d.anchor, offset)
		p.anchors++
	}
	if sign != '[' {
		d.focus = append(d.focus, offset)
		p.focuses++
	}
}

func (p *parser) tag(parent *draft, marks model.Props) error {
	name := namePattern.FindString(p.rest)
	if !p.take(name) || name == "" {
		return p.errorf(`expected a tag's name; for the character <, write \<`)
	}
	props, closed, err := p.attributes()
	if err != nil {
		return err
	}
	props, isMark := meaning(name, props)
	if isMark {
		marks = marks.Merge(props)
	} else {
		element := &draft{props: props}
		parent.children = append(parent.children, element)
		parent = element
	}
	before := len(parent.children)
	if !closed {
		err = p.content(parent, marks, name)
	}
	if len(parent.children) == before {
		parent.children = append(parent.children, &draft{isText: true, props: marks})
	}
	return err
}

// meaning gives the marks that a tag sets, or the properties of the element that it is.
func meaning(tag string, attributes model.Props) (props model.Props, isMark bool) {
	for _, short := range markTags {
		if short.tag == tag {
			return attributes.With(short.mark, model.Bool(true)), true
		}
	}
	switch tag {
	case "text", "element":
		return attributes, tag == "text"
	case "p":
		tag = "paragraph"
	}
	return attributes.With("type", model.String(tag)), false
}

func (p *parser) attributes() (props model.Props, closed bool, err error) {
	for {
		p.rest = strings.TrimLeft(p.rest, " \t\r\n")
		if closed = p.take("/>"); closed || p.take(">") {
			return props, closed, nil
		}
		key := namePattern.FindString(p.rest)
		if p.take(key); key == "" && (!strings.HasPrefix(p.rest, `"`) || p.json(&key) != nil) {
			return props, false, p.errorf("expected a property, > or />")
		}
		value := model.Bool(true)
		if p.take("=") {
			if err := p.json(&value); err != nil {
				return props, false, p.errorf("the value of %s is not JSON (a string needs double quotes): %w", key, err)
			}
		}
		props = props.With(key, value)
	}
}

func (p *parser) json(into any) error {
	decoder := json.NewDecoder(strings.NewReader(p.rest))
	if err := decoder.Decode(into); err != nil {
		return err
	}
	p.rest = p.rest[decoder.InputOffset():]
	return nil
}

func (d *draft) hasText() bool {
	return slices.ContainsFunc(d.children, func(child *draft) bool { return child.isText })
}

func (d *draft) build(path model.Path, selection *model.Range) *model.Node {
	for _, offset := range d.anchor {
		selection.Anchor = model.Point{Path: path, Offset: offset}
	}
	for _, offset := range d.focus {
		selection.Focus = model.Point{Path: path, Offset: offset}
	}
	if d.isText {
		return model.Text(d.text, d.props)
	}
	// An element among texts is inline, and has a text on each side.
	spaced := d.hasText() || len(d.children) == 0
	var children []*model.Node
	space := func() {
		if spaced && (len(children) == 0 || !children[len(children)-1].IsText()) {
			children = append(children, model.Text(""))
		}
	}
	for _, child := range d.children {
		if !child.isText {
			space()
		}
		children = append(children, child.build(path.Child(len(children)), selection))
	}
	space()
	return model.Element("", children...).WithProps(d.props)
}
