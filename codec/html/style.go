package html

import (
	"cmp"
	"slices"
	"strings"
)

// declarations are CSS properties and their values, in lower case. The last of a name counts.
type declarations []declaration

type declaration struct{ property, value string }

func (d declarations) parse(css string) declarations {
	for one := range strings.SplitSeq(css, ";") {
		if property, value, ok := strings.Cut(strings.ToLower(one), ":"); ok {
			value, _, _ = strings.Cut(value, "!")
			d = append(d, declaration{strings.TrimSpace(property), strings.TrimSpace(value)})
		}
	}
	return d
}

func (d declarations) get(property string) string {
	for _, one := range slices.Backward(d) {
		if one.property == property {
			return one.value
		}
	}
	return ""
}

// addSheet reads the formatting that a style sheet gives to single classes, as in "span.c1{font-weight:700}".
// Files saved by Google Docs and text copied on a Mac keep all their formatting there.
func (r *reader) addSheet(sheet string) {
	depth := 0
	for rule := range strings.SplitSeq(sheet, "}") {
		selectors, body, _ := strings.Cut(rule, "{")
		if depth == 0 && strings.Count(rule, "{") == 1 { // not inside @media and its like
			// An @import or a comment may come first.
			selectors = strings.TrimPrefix(strings.TrimSpace(selectors[strings.LastIndexAny(selectors, ";/")+1:]), "<!--")
			r.addClassStyles(selectors, declarations(nil).parse(body))
		}
		depth = max(depth+strings.Count(rule, "{")-1, 0)
	}
}

func (r *reader) addClassStyles(selectors string, all declarations) {
	for _, property := range [...]string{
		"font", "font-family", "font-weight", "font-style", "text-decoration", "text-align", "vertical-align", "width", "mso-list",
	} {
		value := all.get(property)
		if value == "" || len(value) > 128 {
			continue
		}
		if property == "text-align" && value == "left" {
			value = "start"
		}
		for selector := range strings.SplitSeq(selectors, ",") {
			if selector = strings.TrimSpace(selector); strings.Count(selector, ".") == 1 {
				others := slices.DeleteFunc(r.classes[selector], func(d declaration) bool { return d.property == property })
				r.classes[selector] = append(others, declaration{property, value})
			}
		}
	}
}

// whiteSpace is how much of the source's white space counts.
type whiteSpace uint8

const (
	collapse whiteSpace = iota
	keepLines
	keepAll
)

// laidOut returns the scope with the white space and the alignment inside the tag.
func (r *reader) laidOut(t *tag, s scope) scope {
	// Programs say "left" of all text that nobody has aligned.
	isLeft := cmp.Or(t.Style("text-align"), strings.ToLower(t.attr("align"))) == "left"
	if isLeft && (r.isApp || t.isComputed()) && t.attr("dir") != "rtl" {
		t.styles = append(t.styles, declaration{"text-align", "start"})
	}
	s.apart = strings.HasSuffix(t.Style("display"), "flex") || strings.HasSuffix(t.Style("display"), "grid")
	switch cmp.Or(t.Style("white-space-collapse"), t.Style("white-space")) {
	case "pre", "pre-wrap", "break-spaces", "preserve":
		s.space = keepAll
	case "pre-line", "preserve-breaks":
		s.space = keepLines
	case "normal", "nowrap", "collapse":
		s.space = collapse
	default:
		if t.Name() == "textarea" {
			s.space = keepAll
		}
	}
	if t.isBlock() && t.Name() != "table" { // a table's align places the table, not its text
		align := cmp.Or(t.Style("text-align"), strings.ToLower(t.attr("align")), t.classAfter("ql-align-"), t.classAfter("has-text-align-"))
		switch {
		case isAlign(align):
			s.align = align
		case t.Name() == "center" || t.Name() == "figure" && t.HasClass("aligncenter"):
			s.align = "center"
		case align == "start":
			s.align = ""
		}
	}
	return s
}

func isAlign(s string) bool { return s == "left" || s == "center" || s == "right" || s == "justify" }
