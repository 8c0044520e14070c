package html

import (
	"cmp"
	"strconv"
	"strings"
	"unicode"

	"github.com/shale-editor/shale/internal/convert"
	"github.com/shale-editor/shale/model"
	"golang.org/x/net/html"
)

// listScope is what the nearest list says of its items.
type listScope struct {
	typ     string
	start   int
	checked string // Quill keeps ticked and unticked items in separate lists
}

func (r *reader) list(t *tag, s scope) []*model.Node {
	s.list = listScope{convert.Bulleted, 1, t.attr("data-checked")}
	if t.Name() == "ol" {
		s.list.typ = convert.Numbered
	}
	if start, ok := t.number("start"); ok {
		s.list.start = start
	}
	list := convert.NewList(s.list.typ, s.list.start)
	if align := t.Style("text-align"); convert.IsAlign(align) {
		list, s.align = aligned(list, align), ""
	}
	var content flow
	r.children(t.node, &content, s)
	content.endLine()
	blocks := convert.ListOf(list, content.blocks)
	if parent := t.node.Parent.Data; parent == "ul" || parent == "ol" {
		return convert.Indented(blocks)
	}
	return blocks
}

func (r *reader) item(t *tag, s scope) []*model.Node {
	level, flat := flatLevel(t)
	if checked, ok := r.checkbox(t, s); ok {
		s.ticked = checked && t.has("aria-checked")
		item := r.filled(model.Element(convert.CheckItem).With(model.Prop("checked", checked)), t, s)
		return r.CheckList(convert.WithIndent(item, level))
	}
	item := r.filled(model.Element(convert.ListItem), t, s)
	if flat {
		if t.attr("data-list") == "bullet" {
			s.list.typ = convert.Bulleted
		}
		item = convert.FlatItem(item, cmp.Or(s.list.typ, convert.Bulleted), level, s.list.start)
	}
	return []*model.Node{item}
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
	if box := r.leading(t.node, isCheckbox); box != nil {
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

// wordItem reads a paragraph styled like "mso-list:l1 level2 lfo1", whose bullet or number is part of its text.
func (r *reader) wordItem(t *tag, s scope) *model.Node {
	_, digits, _ := strings.Cut(t.Style("mso-list"), "level")
	digits, _, _ = strings.Cut(digits, " ")
	level, _ := strconv.Atoi(digits)
	marker := strings.TrimSpace(r.takeWordMarker(t))
	list, start := convert.Bulleted, 1
	if last := strings.TrimRight(marker, ".)、．"); strings.ContainsFunc(marker, unicode.IsDigit) || last != marker && last != "" {
		list = convert.Numbered
		if n, err := strconv.Atoi(strings.TrimLeft(last, "(")); err == nil {
			start = n
		}
	}
	return convert.FlatItem(r.filled(model.Element(convert.ListItem), t, s), list, level-1, start)
}

// takeWordMarker returns an item's bullet, and keeps it out of the text. Word marks it with a style, with comments, or both.
func (r *reader) takeWordMarker(t *tag) string {
	if marker := r.leading(t.node, func(t *tag) bool { return t.Style("mso-list") == "ignore" }); marker != nil {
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
