package html

import (
	"bytes"
	"slices"
	"strings"

	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/model"
)

// inline is an open inline element. It goes on across blocks, as a link around a heading and a paragraph does.
type inline struct {
	element *model.Node
	outer   *inline
}

// inside opens an element. One of the same type gives way to it: links do not nest.
func (in *inline) inside(element *model.Node) *inline {
	return &inline{element, in.without(element.Type())}
}

func (in *inline) without(typ string) *inline {
	switch {
	case !in.has(typ):
		return in
	case in.element.Type() == typ:
		return in.outer
	}
	return &inline{in.element, in.outer.without(typ)}
}

func (in *inline) has(typ string) bool {
	return in != nil && (in.element.Type() == typ || in.outer.has(typ))
}

// below returns the one of in and those around it that lies right inside outer.
func (in *inline) below(outer *inline) *inline {
	for in != nil && in.outer != outer {
		in = in.outer
	}
	return in
}

// run is a text or a whole inline, such as a void, of the line being read.
type run struct {
	text    []byte
	whole   *model.Node
	block   *model.Node // what an image is if it has its line to itself
	marks   model.Props
	inlines *inline
}

// flow collects the content of one block as a browser lays it out: lines of inline content between blocks.
type flow struct {
	reader *reader
	blocks []*model.Node
	line   []run
	align  string
	// softSpace says that the line ends in a space that counts only if more follows.
	softSpace bool
	// midLine says that something stands before this place, since the last break.
	midLine bool
	// kept says that the line has white space that the source asked to keep.
	kept bool
	// broken says that the line has a break which is not just a line end of the source.
	broken bool
	// afterVoid says that an image was last, so that a break only ends its line.
	afterVoid bool
	// inItem says that the first line is a list item's own text, even if it is only breaks.
	inItem bool
	// hasCode and hasProse say that the line has text in a monospace font, and anything else that shows.
	hasCode, hasProse bool
}

const htmlSpace = " \t\n\r\f"

func (f *flow) addText(text string, s scope) {
	if s.space == keepAll {
		f.addKept(text, s)
		return
	}
	for text != "" {
		word := strings.IndexAny(text, htmlSpace)
		switch {
		case word < 0:
			word = len(text)
			fallthrough
		case word > 0:
			f.write(text[:word], s)
		case text[0] == '\n' && s.space == keepLines:
			f.addBreak(s)
		case f.midLine && !f.softSpace:
			f.write(" ", s)
			f.softSpace = true
		}
		text = text[max(word, 1):]
	}
}

func (f *flow) addKept(text string, s scope) {
	if text != "" {
		f.write(text, s)
		f.kept, f.midLine = true, !strings.HasSuffix(text, "\n")
	}
}

func (f *flow) write(text string, s scope) {
	if f.start(s); s.inCode {
		text, s.marks = strings.ReplaceAll(text, "\u00a0", " "), s.marks.Merge(f.reader.codeMarks)
	}
	if !isBlank(text) {
		f.hasCode, f.hasProse = f.hasCode || s.inCode, f.hasProse || !s.inCode || s.inlines != nil || s.align != ""
	}
	last := len(f.line) - 1
	if last < 0 || f.line[last].whole != nil || f.line[last].inlines != s.inlines || !f.line[last].marks.Equal(s.marks) {
		f.line, last = append(f.line, run{marks: s.marks, inlines: s.inlines}), last+1
	}
	f.line[last].text = append(f.line[last].text, text...)
}

func (f *flow) start(s scope) {
	if len(f.line) == 0 {
		f.align = s.align
	}
	f.softSpace, f.midLine, f.afterVoid = false, true, false
}

func (f *flow) addBreak(s scope) {
	if f.afterVoid {
		f.afterVoid = false
		return
	}
	f.dropSoftSpace()
	f.write("\n", s)
	f.midLine, f.broken = false, true
}

func (f *flow) addWhole(n *model.Node, s scope) {
	f.start(s)
	f.line, f.hasProse = append(f.line, run{whole: n, inlines: s.inlines}), true
}

// moveBreaksOut takes the breaks at the end of an inline element out of it.
func (f *flow) moveBreaksOut(in *inline) {
	for i := len(f.line) - 1; i >= 0 && f.line[i].inlines == in && f.line[i].whole == nil; i-- {
		r := &f.line[i]
		words := bytes.TrimRight(r.text, "\n")
		if len(words) == 0 {
			r.inlines = in.outer
			continue
		}
		if breaks := r.text[len(words):]; len(breaks) > 0 {
			r.text = slices.Clip(words)
			f.line = slices.Insert(f.line, i+1, run{text: breaks, inlines: in.outer})
		}
		return
	}
}

func (f *flow) addBlockVoid(void *model.Node) {
	f.addBlocks(void)
	f.afterVoid = true
}

func (f *flow) addBlocks(blocks ...*model.Node) {
	f.endLine()
	f.blocks = append(f.blocks, blocks...)
}

func (f *flow) dropSoftSpace() {
	if f.softSpace {
		f.dropLastByte()
	}
	f.softSpace = false
}

func (f *flow) dropLastByte() {
	last := &f.line[len(f.line)-1]
	if last.text = last.text[:len(last.text)-1]; len(last.text) == 0 {
		f.line = f.line[:len(f.line)-1]
	}
}

// only reports whether the line has nothing but the given characters.
func (f *flow) only(chars string) bool {
	return !slices.ContainsFunc(f.line, func(r run) bool { return r.whole != nil || len(bytes.Trim(r.text, chars)) > 0 })
}

// endLine makes a paragraph of inline content that stands among blocks.
func (f *flow) endLine() {
	f.dropSoftSpace()
	switch f.liftImages(); {
	case len(f.line) == 0:
	case f.kept && !f.broken && f.only(htmlSpace) && slices.ContainsFunc(f.line, func(r run) bool { return bytes.ContainsRune(r.text, '\n') }):
		// The source's own indentation, under a style meant for the text.
	case f.only("\n") && (!f.inItem || len(f.blocks) > 0):
		for _, r := range f.line {
			for range r.text {
				f.blocks = append(f.blocks, aligned(f.reader.Job, convert.Paragraph, f.align))
			}
		}
	default:
		line := aligned(f.reader.Job, convert.Paragraph.WithChildren(f.takeLine()...), f.align)
		if f.blocks = append(f.blocks, line); f.isCode() && !f.inItem {
			f.reader.codeLines[line] = true
		}
	}
	*f = flow{reader: f.reader, blocks: f.blocks, line: f.line[:0], inItem: f.inItem}
}

// nodes ends the flow and returns its inline content or its blocks.
func (f *flow) nodes() []*model.Node {
	if f.liftImages(); len(f.blocks) == 0 {
		return f.takeLine()
	}
	f.endLine()
	return f.reader.joinCode(f.blocks)
}

// takeLine returns the line without what only holds it open: a last break, or a lone no-break space.
func (f *flow) takeLine() []*model.Node {
	f.dropSoftSpace()
	if len(f.line) == 0 {
		return nil
	}
	if !f.kept && f.only(" \u00a0") {
		return []*model.Node{model.Text("")}
	}
	if bytes.HasSuffix(f.line[len(f.line)-1].text, []byte("\n")) {
		f.dropLastByte()
	}
	return append(nest(f.line, nil), model.Text(""))
}

// nest makes nodes of runs that all lie inside outer.
func nest(runs []run, outer *inline) []*model.Node {
	nodes := make([]*model.Node, 0, len(runs)+1)
	for len(runs) > 0 {
		r, taken := runs[0], 1
		switch {
		case r.inlines != outer:
			in := r.inlines.below(outer)
			for taken < len(runs) && runs[taken].inlines.below(outer) == in {
				taken++
			}
			nodes = append(nodes, in.element.WithChildren(nest(runs[:taken], in)...))
		case r.whole != nil:
			nodes = append(nodes, r.whole)
		default:
			nodes = append(nodes, model.Text(string(r.text), r.marks))
		}
		runs = runs[taken:]
	}
	return nodes
}
