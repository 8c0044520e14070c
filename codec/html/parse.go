package html

import (
	"fmt"
	"strings"

	"github.com/shale-editor/shale/internal/convert"
	"github.com/shale-editor/shale/model"
	"golang.org/x/net/html"
)

const (
	// mostOpenTags is the parser's own limit.
	mostOpenTags = 512
	// spareDepth allows for the tags that make no node: html, body and the marks.
	spareDepth = 8
	mostAttrs  = 1024
)

func parse(job *convert.Job, src string) (*html.Node, error) {
	if err := checkCost(src); err != nil {
		return nil, err
	}
	root, err := html.ParseWithOptions(strings.NewReader(src), html.ParseOptionEnableScripting(false))
	switch {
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

// checkCost refuses input on which the parser would do far more work than its size suggests. HTML
// reopens every unclosed formatting tag in each later block, and merges the attributes of all body tags.
func checkCost(src string) error {
	var open unclosedTags
	budget, rootAttrs := len(src)+1<<18, 0
	z := html.NewTokenizer(strings.NewReader(src))
	for kind := z.Next(); kind != html.ErrorToken; kind = z.Next() {
		if kind != html.StartTagToken && kind != html.SelfClosingTagToken && kind != html.EndTagToken {
			continue
		}
		raw := z.Raw()
		name, more := z.TagName()
		attrs := 0
		for ; more; attrs++ {
			_, _, more = z.TagAttr()
		}
		switch string(name) {
		case "html", "body":
			rootAttrs += attrs
		case "a", "b", "big", "code", "em", "font", "i", "nobr", "s", "small", "strike", "strong", "tt", "u":
			if kind == html.EndTagToken {
				open.end(string(name))
			} else {
				open.start(string(name), string(raw), 1+attrs/2+len(raw)/128)
			}
		case "table", "object", "marquee", "applet", "template", "select", "svg", "math":
			open.fence(kind != html.EndTagToken)
		}
		if max(attrs, rootAttrs) > mostAttrs {
			return fmt.Errorf("%w: a tag has more than %d attributes", model.ErrLimit, mostAttrs)
		}
		if budget -= max(open.weight-freeWeight, 0); budget < 0 {
			return fmt.Errorf("%w: too many formatting tags, such as <b> or <font>, are nested or never closed", model.ErrLimit)
		}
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

func (u *unclosedTags) fence(opens bool) {
	if opens {
		u.fences++
	} else {
		u.fences = max(u.fences-1, 0)
	}
}
