package render

import (
	"math"
	"slices"
	"strings"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// span is a decoration as one node sees it. Its paths start at that node, so it stays true when the node
// moves. An end that lies outside the node has no path, and an offset beyond every text.
type span struct {
	start, end model.Point
	props      model.Props
	collapsed  bool
	// selects marks an end of the selection, on its way down to the void element that holds it.
	selects bool
	widget  *view.Node
	// class is for the element that start leads to, and goes no further down.
	class string
}

func spansOf(decorations []model.Range, depth int) []span {
	spans := make([]span, len(decorations))
	for i, d := range decorations {
		start, end := d.Edges()
		start.Path, end.Path = start.Path[depth:], end.Path[depth:]
		spans[i] = span{start: start, end: end, props: d.Props, collapsed: d.IsCollapsed()}
	}
	return spans
}

func sameSpans(a, b []span) bool {
	return slices.EqualFunc(a, b, func(x, y span) bool {
		return x.start.Equal(y.start) && x.end.Equal(y.end) && x.selects == y.selects && x.widget == y.widget && x.class == y.class && x.props.Equal(y.props)
	})
}

func (s *span) isOwnClass() bool { return s.class != "" && len(s.start.Path) == 0 }

func classOf(spans []span) (class string) {
	for i := range spans {
		if spans[i].isOwnClass() {
			class += " " + spans[i].class
		}
	}
	return strings.TrimSpace(class)
}

// deal hands each child the spans that touch it.
func deal(spans []span, count int) map[int][]span {
	if len(spans) == 0 {
		return nil
	}
	hands := map[int][]span{}
	for _, s := range spans {
		if s.isOwnClass() {
			continue
		}
		first, last := 0, count-1
		if len(s.start.Path) > 0 {
			first = s.start.Path[0]
		}
		if len(s.end.Path) > 0 {
			last = s.end.Path[0]
		}
		for i := first; i <= last; i++ {
			part := s
			part.start, part.end = within(s.start, i, 0), within(s.end, i, math.MaxInt32)
			hands[i] = append(hands[i], part)
		}
	}
	return hands
}

func within(p model.Point, child, outside int) model.Point {
	if len(p.Path) == 0 || p.Path[0] != child {
		return model.Point{Offset: outside}
	}
	return model.Point{Path: p.Path[1:], Offset: p.Offset}
}

// overText keeps the spans that cover some of a text, and those that were collapsed from the start.
func overText(spans []span, text string) []model.Range {
	var ranges []model.Range
	length := 0
	if len(spans) > 0 {
		length = model.Length(text)
	}
	for _, s := range spans {
		if s.widget != nil { // it only needs the text to be cut
			s.end.Offset = length
		}
		if !s.selects && (s.collapsed || s.start.Offset < min(s.end.Offset, length)) {
			ranges = append(ranges, model.Range{Anchor: s.start, Focus: s.end, Props: s.props})
		}
	}
	return ranges
}

// widgetsIn returns the spans of widgets, in the order of their offsets.
func widgetsIn(spans []span) (widgets []span) {
	for _, s := range spans {
		if s.widget == nil {
			continue
		}
		// They mostly come in order, and a generic sort would add its own copy to every download.
		widgets = append(widgets, s)
		for i := len(widgets) - 1; i > 0 && widgets[i-1].start.Offset > s.start.Offset; i-- {
			widgets[i-1], widgets[i] = s, widgets[i-1]
		}
	}
	return widgets
}

func (r *Renderer) selectedVoids() []span {
	selection, ok := r.Editor.Selection()
	if !ok || r.mode != Editing {
		return nil
	}
	var spans []span
	for _, p := range [...]model.Point{selection.Anchor, selection.Focus} {
		if _, inVoid := r.Editor.Void(p); inVoid {
			spans = append(spans, span{start: p, end: p, selects: true})
		}
	}
	return spans
}
