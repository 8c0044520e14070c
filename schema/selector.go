package schema

import (
	"slices"
	"strings"

	"github.com/shale-editor/shale/view"
)

// This file decides who gets a tag that several declarations could read.

// selector is how a declaration is told in HTML: by its tag and class, or else by an attribute with its name.
type selector struct {
	name, class, attr, value string
	// needsLabel says that the tag alone means something else, or nothing, so only the attribute counts.
	needsLabel bool
	// isStandard says that the standard vocabulary has a declaration of the same name.
	isStandard bool
}

func selectorOf(tag, attr, value string) selector {
	name, class, _ := strings.Cut(tag, ".")
	return selector{name: name, class: class, attr: attr, value: value}
}

func (sel *selector) matches(tag Tag) bool {
	return tag.Name() == sel.name && sel.matchesTag(sel.name, attr(tag, "class")) || attr(tag, sel.attr) == sel.value
}

func (sel *selector) matchesTag(name, classes string) bool {
	switch {
	case sel.needsLabel || sel.name == "" || name != sel.name:
		return false
	case sel.class != "":
		return slices.Contains(strings.Fields(classes), sel.class)
	}
	// A class of Shale's own says what the tag is: an image's figure, or a search's highlight.
	return sel.isStandard || !strings.HasPrefix(classes, "shale-")
}

func (sel *selector) around(fallback string, content *view.Node) *view.Node {
	switch {
	case sel.class != "":
		return view.El(sel.name, view.Class(sel.class), content)
	case sel.name != "":
		return view.El(sel.name, content)
	}
	return view.El(fallback, content)
}

// labelled makes a look one that matches.
func (sel *selector) labelled(look *view.Node) *view.Node {
	classes, _ := look.Attr("class")
	if sel.matchesTag(look.Tag(), classes) {
		return look
	}
	return look.With(view.Attr(sel.attr, sel.value))
}

// covers reports whether sel matches every tag that other draws.
func (sel *selector) covers(other *selector) bool {
	return sel.name != "" && sel.name == other.name && (sel.class == "" || sel.class == other.class)
}

// isFiller reports whether the selector is a tag that any page has around content of every kind.
func (sel *selector) isFiller() bool {
	return sel.class == "" && (sel.name == "div" || sel.name == "span" || sel.name == "p")
}

// shareTags lets the standard meaning keep a tag, and among the others the first that is declared. A tag goes
// to a standard type that only [Schema.OrStandard] added last of all.
func (s *Schema) shareTags(standard *Schema) {
	for _, el := range s.elements {
		el.isStandard = standard.byType[el.Type] != nil
	}
	for _, m := range s.marks {
		m.isStandard = standard.byName[m.Name] != nil
	}
	for _, m := range s.marks {
		m.needsLabel = !m.isStandard && s.isTaken(m)
	}
	for _, el := range s.elements {
		takes := func(m *mark) bool { return !m.isAdded && !m.needsLabel && el.covers(&m.selector) }
		isVague := el.isFiller() && !slices.ContainsFunc(el.Props, func(p Prop) bool { return p.Required })
		el.needsLabel = !el.isStandard && isVague || (!el.isStandard || el.isAdded) && slices.ContainsFunc(s.marks, takes)
	}
	s.readers = make([]*element, 0, len(s.elements))
	var ranks [lastRank + 1][]*element
	for _, el := range s.elements {
		rank := s.rank(el)
		ranks[rank] = append(ranks[rank], el)
	}
	for _, ranked := range ranks {
		for _, el := range ranked {
			el.findRivals(s.readers)
			s.readers = append(s.readers, el)
		}
	}
}

// isTaken reports whether the Tag of a mark already stands for something else.
func (s *Schema) isTaken(m *mark) bool {
	if m.FromHTML != nil {
		return false
	}
	isEarlier := true
	for _, other := range s.marks {
		isEarlier = isEarlier && other != m
		if (isEarlier || other.isStandard && !other.isAdded) && other.covers(&m.selector) && other.class == m.class {
			return true
		}
	}
	return m.isFiller() && m.Value.Attr == "-" || s.hasStandardFor(&m.selector)
}

func (s *Schema) hasStandardFor(sel *selector) bool {
	return slices.ContainsFunc(s.elements, func(el *element) bool { return el.isStandard && !el.isAdded && el.covers(sel) })
}

const lastRank = 5

// rank orders the elements for FromHTML, the most particular first.
func (s *Schema) rank(el *element) int {
	switch isParticular := el.FromHTML != nil || el.class != ""; {
	case isParticular && el.isAdded:
		return 3
	case el.FromHTML != nil:
		return 1
	case isParticular:
		return 0
	case el.isStandard:
		return 4
	case s.hasStandardFor(&el.selector):
		return lastRank
	}
	return 2
}

// findRivals takes the readers that are asked before el. The standard types are known to keep out of each other's way.
func (el *element) findRivals(before []*element) {
	for _, other := range before {
		mayRead := other.FromHTML != nil || el.FromHTML != nil || other.name == el.name
		if mayRead && (!el.isStandard || !other.isStandard) {
			el.rivals = append(el.rivals, other)
		}
	}
}
