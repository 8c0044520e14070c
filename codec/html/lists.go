package html

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"golang.org/x/net/html"
)

// listScope is what the nearest list says of its items.
type listScope struct {
	numbered bool
	start    int
	checked  string // Quill keeps ticked and unticked items in separate lists
	// depth is how far the items that stand alone, as check items do, are nested here.
	depth int
}

// flatPlace is where an item belongs that is not nested in the markup.
type flatPlace struct {
	list  *model.Node
	level int
}

func (t *tag) isList() bool { return t != nil && (t.Name() == "ul" || t.Name() == "ol") }

func presentList(t *tag, s *scope) {
	if t.Name() != "ol" {
		t.name = "ul"
	}
	s.list = listScope{t.Name() == "ol", 1, t.attr("data-checked"), s.list.depth}
	if t.parent.isList() {
		s.list.depth++
	}
	if start, ok := t.number("start"); ok && start != 1 {
		s.list.start = start
		t.setAttr("start", strconv.Itoa(start))
	} else {
		t.removeAttr("start")
	}
	t.keepOwnAlign() // what it inherits is said on the items
}

// depthInside returns the depth of the items inside a block. Only an item that stands alone nests its like.
func depthInside(depth int, standsAlone bool) int {
	if standsAlone {
		return depth + 1
	}
	return 0
}

// item returns the element for an "li", or nil. It presents any check box and the indent, or notes a flat item's place.
func (r *reader) item(t *tag, s *scope) *model.Node {
	if t.flat != nil {
		return r.Known.FromHTML(t)
	}
	if checked, ok := r.checkbox(t, *s); ok {
		s.ticked = checked && t.has("aria-checked")
		t.setAttr("data-checked", strconv.FormatBool(checked))
	}
	n := r.Known.FromHTML(t)
	switch level, flat := flatLevel(t); {
	case r.StandsAlone(n.Type()):
		if indent := max(level, 0) + s.list.depth; indent > 0 {
			t.setAttr("data-indent", strconv.Itoa(min(indent, convert.MostIndent)))
			return r.Known.FromHTML(t)
		}
	case flat && !r.declaresIndent(n, t):
		numbered := s.list.numbered && t.attr("data-list") != "bullet"
		t.flat = &flatPlace{r.NewList(numbered, s.list.start), level}
	}
	return n
}

// declaresIndent reports whether an item's "data-indent" is a property of it, and so not its level.
func (r *reader) declaresIndent(n *model.Node, t *tag) bool {
	return t.has("data-indent") && slices.ContainsFunc(r.Known.Props(n.Type()), func(p schema.Prop) bool { return p.Attr == "data-indent" })
}

// flatLevel reads the level of an item that is not nested in the markup, as in Quill and Word for the web.
func flatLevel(t *tag) (level int, flat bool) {
	if level, ok := t.number("data-aria-level"); ok {
		return level - 1, true
	}
	level, err := strconv.Atoi(cmp.Or(t.attr("data-indent"), t.classAfter("ql-indent-")))
	return level, err == nil || t.has("data-list")
}

// checkbox reports whether an item has a box, and whether it is ticked.
func (r *reader) checkbox(t *tag, s scope) (checked, ok bool) {
	// A box inside a tag that says what it is belongs to that tag.
	if box := t.leading(func(t *tag) bool { return isCheckbox(t) || t.has("data-checked") || t.has("data-type") }); box != nil && isCheckbox(box) {
		r.used[box.node] = true
		if box.Name() == "input" {
			return box.has("checked"), true
		}
	}
	switch cmp.Or(t.attr("aria-checked"), t.attr("data-checked"), t.attr("data-list"), s.list.checked) {
	case "true", "checked":
		return true, true
	case "false", "unchecked":
		return false, true
	}
	return false, false
}

func isCheckbox(t *tag) bool {
	return t.Name() == "input" && strings.EqualFold(t.attr("type"), "checkbox") || t.Name() == "img" && t.attr("aria-roledescription") == "checkbox"
}

// wordPlace reads a paragraph styled like "mso-list:l1 level2 lfo1", whose bullet or number is part of its text.
func (r *reader) wordPlace(t *tag) *flatPlace {
	_, digits, _ := strings.Cut(t.Style("mso-list"), "level")
	digits, _, _ = strings.Cut(digits, " ")
	level, _ := strconv.Atoi(digits)
	marker := strings.TrimSpace(r.takeWordMarker(t))
	numbered, start := false, 1
	if last := strings.TrimRight(marker, ".)、．"); strings.ContainsFunc(marker, unicode.IsDigit) || last != marker && last != "" {
		numbered = true
		if n, err := strconv.Atoi(strings.TrimLeft(last, "(")); err == nil {
			start = n
		}
	}
	return &flatPlace{r.NewList(numbered, start), level - 1}
}

// takeWordMarker returns an item's bullet, and keeps it out of the text. Word marks it with a style, with comments, or both.
func (r *reader) takeWordMarker(t *tag) string {
	if marker := t.leading(func(t *tag) bool { return t.Style("mso-list") == "ignore" }); marker != nil {
		r.used[marker.node] = true
		return marker.Text()
	}
	var marker []*html.Node
	for n := range t.node.ChildNodes() {
		switch {
		case n.Type == html.CommentNode && strings.Contains(n.Data, "supportLists"):
			marker = []*html.Node{}
		case n.Type == html.CommentNode && strings.Contains(n.Data, "endif") && marker != nil:
			var text strings.Builder
			for _, n := range marker {
				if r.used[n] = true; n.Type == html.TextNode {
					text.WriteString(n.Data)
				}
				writeText(&text, n)
			}
			return text.String()
		case marker != nil:
			marker = append(marker, n)
		}
	}
	return ""
}
