package html

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// listScope is what the nearest list says of its items.
type listScope struct {
	numbered bool
	start    int
	// next is the number of the next item, if the list says where it starts.
	next *int
	// level is that of a list which is not nested in the markup, counted from 1.
	level   int
	checked string // Quill keeps ticked and unticked items in separate lists
	// depth is how far the items that stand alone, as check items do, are nested here.
	depth int
}

// flatPlace is where an item belongs that is not nested in the markup.
type flatPlace struct {
	list  *model.Node
	level int
	// number is the one that the item is shown with, or 0 if that is not known.
	number int
}

func (t *tag) isList() bool { return t != nil && (t.Name() == "ul" || t.Name() == "ol") }

func (r *reader) presentList(t *tag, s *scope) {
	if t.Name() != "ol" {
		t.name = "ul"
	}
	s.list = listScope{numbered: t.Name() == "ol", start: 1, checked: t.attr("data-checked"), depth: s.list.depth}
	if id := t.classAfter("lst-kix_"); id != "" { // a download from Google Docs
		level, _ := strconv.Atoi(id[strings.LastIndex(id, "-")+1:])
		s.list.level = level + 1
	} else if t.has("id") && (t.HasClass("bulleted-list") || t.HasClass("numbered-list")) { // Notion has one for each item
		s.list.level = 1
	}
	if start, ok := t.number("start"); s.list.numbered && (ok || r.isDocs && t.has("style")) {
		if s.list.next = &start; !ok {
			start = 1
		}
	}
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
	level, flat := flatLevel(t)
	if said, ok := t.number("aria-level"); ok && r.isDocs && !r.StandsAlone(n.Type()) {
		level, flat = said-1, true
	} else if s.list.level > 0 {
		level, flat = s.list.level-1, true
	}
	switch {
	case r.StandsAlone(n.Type()):
		if indent := max(level, 0) + s.list.depth; indent > 0 {
			t.setAttr("data-indent", strconv.Itoa(min(indent, convert.MostIndent)))
			return r.Known.FromHTML(t)
		}
	case flat && !r.declaresIndent(n, t):
		numbered := s.list.numbered && t.attr("data-list") != "bullet"
		start, number := s.list.start, 0
		if next := s.list.next; next != nil && !t.has("data-list") && !t.has("data-indent") && t.classAfter("ql-indent-") == "" {
			start, number = *next, *next
			*next++
		}
		t.flat = &flatPlace{r.NewList(numbered, start), level, number}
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
		if box.Name() != "img" {
			return box.has("checked") || box.HasClass("checkbox-on"), true
		}
	}
	switch cmp.Or(t.attr("aria-checked"), t.attr("data-checked"), t.attr("data-list"), t.Style("--en-checked"), s.list.checked) {
	case "true", "checked":
		return true, true
	case "false", "unchecked":
		return false, true
	}
	return false, false
}

func isCheckbox(t *tag) bool {
	switch t.Name() {
	case "input":
		return strings.EqualFold(t.attr("type"), "checkbox")
	case "img": // Google Docs
		return t.attr("aria-roledescription") == "checkbox"
	}
	return t.node.FirstChild == nil && (t.HasClass("checkbox-on") || t.HasClass("checkbox-off")) // Notion
}
