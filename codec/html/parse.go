package html

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/model"
	"golang.org/x/net/html"
)

const (
	// mostOpenTags is the parser's own limit.
	mostOpenTags = 512
	// spareDepth allows for the tags that make no node: html, body and the marks.
	spareDepth = 8
	mostAttrs  = 1024
	// spareWork is what reopening tags may cost a page, beyond its size.
	spareWork = 1 << 18
)

func parse(job *convert.Job, src string, spare int) (*html.Node, error) {
	in := &meteredReader{src: src, ahead: html.NewTokenizer(strings.NewReader(src)), budget: len(src) + spare}
	root, err := html.ParseWithOptions(in, html.ParseOptionEnableScripting(false))
	switch {
	case errors.Is(err, model.ErrLimit):
		return nil, err
	case err != nil && strings.Contains(err.Error(), "open stack"):
		job.Limits.MaxDepth = min(job.Limits.MaxDepth, mostOpenTags)
		return nil, job.TooDeep()
	case err != nil:
		return nil, fmt.Errorf("%w: %w", model.ErrInvalid, err)
	case deeperThan(root, job.Limits.MaxDepth+spareDepth):
		return nil, job.TooDeep()
	}
	return root, nil
}

func deeperThan(n *html.Node, depth int) bool {
	for child := range n.ChildNodes() {
		if depth == 0 || deeperThan(child, depth-1) {
			return true
		}
	}
	return false
}

// meteredReader looks at the tags before the parser gets them, and refuses input on which it would do far more work
// than the size suggests. HTML reopens every unclosed formatting tag in each later block, and merges all body tags.
type meteredReader struct {
	src           string
	ahead         *html.Tokenizer
	read, checked int
	open          unclosedTags
	budget        int
	rootAttrs     int
	foreign       int // open svg and math tags, in which a style or a title holds tags
}

func (m *meteredReader) Read(p []byte) (int, error) {
	if m.read == len(m.src) {
		return 0, io.EOF
	}
	for m.checked < min(m.read+len(p), len(m.src)) {
		kind := m.ahead.Next()
		from := m.checked
		switch m.checked += len(m.ahead.Raw()); kind {
		case html.ErrorToken:
			m.checked = len(m.src)
		case html.StartTagToken, html.SelfClosingTagToken, html.EndTagToken:
			if err := m.check(m.src[from:m.checked], kind); err != nil {
				return 0, err
			}
		}
	}
	n := copy(p, m.src[m.read:])
	m.read += n
	return n, nil
}

func (m *meteredReader) check(source string, kind html.TokenType) error {
	name, more := m.ahead.TagName()
	attrs := 0
	for ; more; attrs++ {
		_, _, more = m.ahead.TagAttr()
	}
	step := 0
	switch kind {
	case html.StartTagToken:
		step = 1
	case html.EndTagToken:
		step = -1
	}
	switch string(name) {
	case "html", "body":
		m.rootAttrs += attrs
	case "a", "b", "big", "code", "em", "font", "i", "nobr", "s", "small", "strike", "strong", "tt", "u":
		if kind == html.EndTagToken {
			m.open.end(string(name))
		} else {
			m.open.start(string(name), source, 1+attrs/2+len(source)/128)
		}
	case "svg", "math":
		m.foreign = max(m.foreign+step, 0)
	case "table", "object", "marquee", "applet", "template", "select", "foreignobject":
		m.open.fences = max(m.open.fences+step, 0)
	}
	if m.foreign > 0 || string(name) == "noscript" {
		m.ahead.NextIsNotRawText()
	}
	if max(attrs, m.rootAttrs) > mostAttrs {
		return fmt.Errorf("%w: a tag has more than %d attributes", model.ErrLimit, mostAttrs)
	}
	if m.budget -= max(m.open.weight-freeWeight, 0); m.budget < 0 {
		return fmt.Errorf("%w: too many formatting tags, such as <b> or <font>, are nested or never closed", model.ErrLimit)
	}
	return nil
}

// freeWeight is what ordinary pages have open at once.
const freeWeight = 12

// unclosedTags estimates, from above, what the parser copies when it reopens formatting tags.
type unclosedTags struct {
	byName map[string][]unclosedTag
	copies map[string]int
	fences int // end tags do not reach out of a table and its like
	weight int
}

type unclosedTag struct {
	source         string
	weight, fences int
}

func (u *unclosedTags) start(name, source string, weight int) {
	if u.byName == nil {
		u.byName, u.copies = map[string][]unclosedTag{}, map[string]int{}
	}
	if name == "a" {
		u.end(name) // a link closes the one before
	}
	if u.copies[source]++; u.copies[source] > 3 {
		weight = 0 // the parser keeps three of a kind
	}
	u.byName[name] = append(u.byName[name], unclosedTag{source, weight, u.fences})
	u.weight += weight
}

func (u *unclosedTags) end(name string) {
	tags := u.byName[name]
	if len(tags) == 0 || tags[len(tags)-1].fences < u.fences {
		return
	}
	last := tags[len(tags)-1]
	u.byName[name], u.weight = tags[:len(tags)-1], u.weight-last.weight
	if u.copies[last.source]--; u.copies[last.source] == 0 {
		delete(u.copies, last.source)
	}
}
