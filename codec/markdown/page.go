package markdown

import (
	"bytes"
	"cmp"
	"strings"

	"github.com/shale-editor/shale/codec/internal/convert"
)

// page is the HTML that the HTML importer reads. It follows how the tags nest, so that what stands for no node can be
// noted on the nearest one that does.
type page struct {
	job *convert.Job
	out []byte
	// open has the boxes around the end of out, the document first.
	open []*box
	// slots are those that have something to insert.
	slots []*slot
	// texts counts the texts so far.
	texts int
	// cut is where the last part began.
	cut int
}

// slot is a node's place in the page, where its note is inserted once all of that is known.
type slot struct {
	kind slotKind
	// at is just after a tag's name, or else the start of a text or a line. end is a text's.
	at, end int
	// ordinal is a text's number.
	ordinal int
	note    *note
	// isInline says that an image is no block.
	isInline bool
}

type slotKind uint8

const (
	cutSlot      slotKind = iota // between two parts of the page
	bareLineSlot                 // it gets its "p" only if it turns out to have content
	textSlot
	tagSlot
	imageSlot
)

// box is an open element.
type box struct {
	name  string
	holds holding
	self  *slot
	// last is the latest of its count of children, and pending the kept markup since then.
	last    *slot
	count   int
	pending []byte
	// endsInSpace says that white space came after the last child, and isSpaced that it did so before what is pending.
	endsInSpace, isSpaced bool
	// source is a raw tag as a note would keep it, and "" for Markdown's own.
	source string
	// hasBlocks says that text is no longer its own, but needs a line.
	hasBlocks bool
	// breaks counts the "br" tags of a line that has nothing else.
	breaks int
	// isOpaque says that the tags inside are a declaration's business, or code's.
	isOpaque bool
	// flowsImages says that an image is an inline even if it is alone.
	flowsImages bool
	// place is that of the children that are being added.
	place place
	// isAroundBlocks says that a link is kept as a tag, besides becoming a link in each block.
	isAroundBlocks bool
	// loneParagraph is all that a raw list has so far, or nil.
	loneParagraph *slot
	isClosed      bool
}

type holding uint8

const (
	holdsBlocks holding = iota
	holdsEither
	holdsParts // items, rows or cells
	holdsLine
	holdsInlines
)

func newPage(job *convert.Job, size int) *page {
	return &page{job: job, out: make([]byte, 0, size+size/2), open: []*box{{}}}
}

func (p *page) put(markup string) { p.out = append(p.out, markup...) }

func (p *page) top() *box { return p.open[len(p.open)-1] }

// noteOn returns a node's note, to be filled in.
func (p *page) noteOn(s *slot) *note {
	if s.note == nil {
		s.note, p.slots = &note{}, append(p.slots, s)
	}
	return s.note
}

// putTag writes a start tag, of which rest is what follows the name.
func (p *page) putTag(name, rest string) *slot {
	p.out = append(append(p.out, '<'), name...)
	s := &slot{kind: tagSlot, at: len(p.out)}
	p.put(rest)
	return s
}

// mostBoxes is above what the HTML importer takes.
const mostBoxes = 1024

func (p *page) push(b *box) *box {
	if len(p.open) > mostBoxes {
		panic(refusal{p.job.TooDeep()})
	}
	b.isOpaque = b.isOpaque || p.top().isOpaque
	p.open = append(p.open, b)
	return b
}

// openBlock starts one of Markdown's own blocks.
func (p *page) openBlock(name, rest string, holds holding) *box {
	if p.endLine(); p.top().name == "pre" {
		p.job.Warn("Markdown inside a <pre> became plain code")
	}
	return p.push(&box{name: name, holds: holds, self: p.putTag(name, rest)})
}

// end undoes openBlock, or ends a link.
func (p *page) end(b *box) {
	p.close(b)
	p.put("</" + b.name + ">")
}

// endLine makes way for a block.
func (p *page) endLine() {
	var around *box
	for b := p.top(); b.holds == holdsInlines || b.name == "p"; b = p.top() {
		switch p.close(b); {
		case b.name != "a":
		case b.source != "" && b.count == 0 && p.top().isBareLine():
			around, b.isAroundBlocks = b, true
		default:
			p.job.Warn("a link around text and blocks became a link in each of them")
		}
	}
	if p.top().hasBlocks = true; around != nil {
		p.keep(p.top(), around.source, false)
	}
}

func (b *box) isBareLine() bool { return b.self != nil && b.self.kind == bareLineSlot }

// line returns the box that inline content goes into.
func (p *page) line() *box {
	b := p.top()
	if needsLine := b.holds == holdsBlocks || b.holds == holdsEither && b.hasBlocks; needsLine && !b.isOpaque {
		return p.push(&box{name: "p", holds: holdsLine, self: &slot{kind: bareLineSlot, at: len(p.out)}})
	}
	return b
}

// adopt makes a node a box's next child.
func (p *page) adopt(parent *box, child *slot) {
	if len(parent.pending) > 0 {
		n := p.noteOn(child)
		n.before, parent.pending = string(parent.pending)+n.before, nil
	}
	if parent.name == "li" && parent.source != "" && parent == p.top() {
		p.noteSpacing(parent, child)
	}
	if at := parent.place; at != (place{}) {
		n := p.noteOn(child)
		n.footnote, n.level = at.inFootnote, at.level
	}
	parent.last, parent.endsInSpace = child, false
	parent.count++
}

// noteSpacing tells from the children of a raw item whether its list is loose.
func (p *page) noteSpacing(item *box, child *slot) {
	list := p.open[len(p.open)-2]
	switch list.loneParagraph = nil; {
	case list.holds != holdsParts:
	case bytes.HasSuffix(p.out[:child.at], []byte("<p")):
		if p.noteOn(list.self).spacing = loose; list.count+item.count == 0 {
			list.loneParagraph = child
		}
	case item.hasBlocks && item.last != nil && item.last.kind == textSlot && p.noteOn(list.self).spacing == "":
		list.self.note.spacing = tight
	}
}

// keep adds markup that stands for no node. What closes right after a node goes with that one.
func (p *page) keep(b *box, markup string, closes bool) {
	switch {
	case markup == "":
	case b.holds == holdsParts:
		p.job.Warn("a tag or a comment between items, rows or cells was left out")
	case closes && b.last != nil && len(b.pending) == 0 && len(p.noteOn(b.last).after) < longestTyped:
		b.last.note.after += markup
	default:
		if len(b.pending) == 0 {
			b.isSpaced = b.endsInSpace && !closes && !b.hasBlocks && b.holds != holdsInlines
		}
		b.pending = append(b.pending, markup...)
	}
}

// close ends a box and those inside it, unless a tag has done so.
func (p *page) close(b *box) {
	for !b.isClosed {
		inner := p.top()
		inner.isClosed, p.open = true, p.open[:len(p.open)-1]
		p.flush(inner)
		if inner.name == "p" && !inner.isOpaque {
			p.closeLine(inner)
			continue
		}
		if inner.holds == holdsEither && inner.hasLoneImage() {
			inner.last.isInline = false
		}
		if only := inner.loneParagraph; only != nil && inner.count == 1 { // Markdown has nowhere to put the blank line
			p.noteOn(only).tag = cmp.Or(p.noteOn(only).tag, "<p>")
		}
		if inner.count > 0 || inner.name != "a" { // an empty link makes no node
			p.adopt(p.top(), inner.self)
		}
		p.keep(p.top(), string(inner.pending), false)
	}
}

// flush notes what is pending on the last child, since no next one is to come in its line.
func (p *page) flush(b *box) {
	if b.last != nil && len(b.pending) > 0 {
		if b.isSpaced { // the line itself cannot end in a space
			p.noteOn(b.last).after += " "
		}
		p.noteOn(b.last).after += string(b.pending)
		b.pending = nil
	}
}

// keepLeadingSpace keeps the space in "<a name=x></a> Title", which a document's line cannot start with.
func (b *box) keepLeadingSpace() {
	if b.count == 0 && b.holds != holdsInlines && bytes.HasSuffix(b.pending, []byte("</a>")) {
		b.pending = append(b.pending, ' ')
	}
}

func (b *box) hasLoneImage() bool {
	return b.count == 1 && b.last.kind == imageSlot && !b.flowsImages && b.breaks == 0
}

// closeLine ends a paragraph, which makes no node of its own if it has no content or only an image.
func (p *page) closeLine(line *box) {
	parent, isBare := p.top(), line.isBareLine()
	open, end := cmp.Or(line.source, "<p>"), "</p>"
	if isBare {
		open, end = "", ""
	}
	switch {
	case line.count == 0 && (isBare || line.breaks < 2): // a paragraph of two breaks holds the first as its text
		if parent.name != "li" { // where a break only holds the item's line open
			line.pending = append(line.pending, strings.Repeat("<br>", line.breaks)...)
		}
		if p.drop(line.self); len(line.pending) > 0 {
			p.keep(parent, open+string(line.pending)+end, false)
		}
	case line.hasLoneImage():
		image := line.last
		if image.isInline = false; *p.noteOn(image) != (note{}) || open != "<p>" {
			n := image.note
			n.before, n.after, n.bare = open+n.before, n.after+end, true
		}
		p.drop(line.self)
		p.adopt(parent, image)
	default:
		if isBare {
			p.noteOn(line.self).bare = true
			p.put("</p>")
		}
		p.adopt(parent, line.self)
		p.keep(parent, string(line.pending), false)
	}
}

func (p *page) drop(s *slot) {
	if s.note != nil {
		*s.note = note{}
	}
}
