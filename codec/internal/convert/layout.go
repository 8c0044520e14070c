package convert

import (
	"bytes"
	"strings"
)

// Layout is lines of text under nested margins. It is written out once, so depth costs no more than the margins.
type Layout struct {
	text        string
	parts       []Layout
	first, rest string
}

// Plain is text with no margin.
func Plain(text string) Layout { return Layout{text: text} }

// Hang puts first before the first line of content and rest before the others.
func Hang(first, rest string, content Layout) Layout {
	return Layout{parts: []Layout{content}, first: first, rest: rest}
}

// Add appends more.
func (l *Layout) Add(more ...Layout) { l.parts = append(l.parts, more...) }

// IsZero reports whether nothing has been put in.
func (l Layout) IsZero() bool { return l.text == "" && len(l.parts) == 0 }

// String writes the lines. An empty one gets no trailing space from its margin.
func (l Layout) String() string {
	var p page
	p.write(l)
	return p.out.String()
}

type page struct {
	out bytes.Buffer
	// next is the margin of the line to come, and rest that of the lines after it.
	next, rest []byte
	midLine    bool
}

func (p *page) write(l Layout) {
	outer, written := len(p.rest), p.out.Len()
	p.next, p.rest = append(p.next, l.first...), append(p.rest, l.rest...)
	for line := range strings.Lines(l.text) {
		p.margin(line == "\n")
		p.out.WriteString(line)
		p.midLine = !strings.HasSuffix(line, "\n")
	}
	for _, part := range l.parts {
		p.write(part)
	}
	if l.first != "" {
		if p.out.Len() == written {
			p.margin(true)
		}
		p.rest = p.rest[:outer]
		p.next = append(p.next[:0], p.rest...)
	}
}

func (p *page) margin(emptyLine bool) {
	if p.midLine {
		return
	}
	if emptyLine {
		p.next = bytes.TrimRight(p.next, " ")
	}
	p.out.Write(p.next)
	p.next, p.midLine = append(p.next[:0], p.rest...), true
}
