package markdown

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shale-editor/shale/schema"
)

// This file puts the notes into the finished page.

var noteAttr = schema.MarkdownNotes().Props[0].Attr

// partSize keeps the tree of a long page from being held all at once.
const partSize = 1 << 18

// mayCut is told of each place between two blocks where no tag is open.
func (p *page) mayCut() {
	if len(p.open) == 1 && len(p.out)-p.cut >= partSize {
		p.cut = len(p.out)
		p.noteOn(&slot{kind: cutSlot, at: p.cut})
	}
}

// finish returns the parts of the page with their notes, and how many those are.
func (p *page) finish() (parts []string, notes int) {
	if len(p.open) > 1 {
		p.close(p.open[1])
	}
	if p.flush(p.top()); len(p.top().pending) > 0 {
		p.job.Warn("HTML with no content was left out")
	}
	slices.SortFunc(p.slots, func(a, b *slot) int { return cmp.Or(a.at-b.at, int(a.kind)-int(b.kind)) })
	var b strings.Builder
	written, lastText := 0, &slot{note: &note{}}
	for _, s := range p.slots {
		if s.kind == textSlot {
			s.note.apart, lastText = s.ordinal == lastText.ordinal+1 && *s.note == *lastText.note, s
		}
		attr := p.attrFor(s.note)
		if attr != "" {
			notes++
		}
		b.Write(p.out[written:s.at])
		switch written = s.at; {
		case s.kind == cutSlot:
			parts = append(parts, b.String())
			b.Reset()
		case s.kind == bareLineSlot:
			b.WriteString("<p" + attr + ">")
		case s.kind == textSlot:
			b.WriteString("<span" + attr + ">" + string(p.out[s.at:s.end]) + "</span>")
			written = s.end
		case s.isInline:
			b.WriteString(` data-type="` + schema.InlineImageType + `"` + attr)
		default:
			b.WriteString(attr)
		}
	}
	b.Write(p.out[written:])
	return append(parts, b.String()), notes
}

func (p *page) attrFor(n *note) string {
	if *n == (note{}) {
		return ""
	}
	if s := p.job.Schema; s != nil && s.Mark(schema.MarkdownNote) == nil {
		for _, t := range tokenize(n.before + n.after) {
			if t.kind == startTag && t.name != "p" {
				p.job.Warn("the schema has nothing for the tag <%s>, so only its content was kept", t.name)
			}
		}
		return ""
	}
	return " " + noteAttr + `="` + inAttr.Replace(n.value().String()) + `"`
}
