package html

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/net/html"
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

// classStyles reads the formatting that style sheets give to single classes, as in "span.c1{font-weight:700}".
// Files saved by Google Docs and text copied on a Mac keep all their formatting there.
func classStyles(root *html.Node) map[string]declarations {
	classes := map[string]declarations{}
	for n := range root.Descendants() {
		if n.Type != html.ElementNode || n.Data != "style" || n.FirstChild == nil {
			continue
		}
		sheet, depth := n.FirstChild.Data, 0
		for rule := range strings.SplitSeq(sheet, "}") {
			selectors, body, _ := strings.Cut(rule, "{")
			if depth == 0 && strings.Count(rule, "{") == 1 { // not inside @media and its like
				addClassStyles(classes, selectors, declarations(nil).parse(body))
			}
			depth = max(depth+strings.Count(rule, "{")-1, 0)
		}
	}
	return classes
}

func addClassStyles(classes map[string]declarations, selectors string, all declarations) {
	for _, property := range []string{"font-weight", "font-style", "text-decoration", "text-align"} {
		value := all.get(property)
		if value == "" || len(value) > 64 {
			continue
		}
		for selector := range strings.SplitSeq(selectors, ",") {
			if selector = strings.TrimSpace(selector); strings.Count(selector, ".") == 1 {
				others := slices.DeleteFunc(classes[selector], func(d declaration) bool { return d.property == property })
				classes[selector] = append(others, declaration{property, value})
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
func (t *tag) laidOut(s scope) scope {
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
		case t.Name() == "center":
			s.align = "center"
		case align == "start":
			s.align = ""
		}
	}
	return s
}

func isAlign(s string) bool { return s == "left" || s == "center" || s == "right" || s == "justify" }
