package html

import (
	"slices"
	"strings"

	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
	"golang.org/x/net/html"
)

// frame is one tag that a declaration draws around an element's content. What stands beside the content,
// such as an icon or a label, is no part of the document.
type frame struct {
	*view.Node
	before, after []*view.Node // the outermost first
	inner         *frame       // nil if the content is right here
}

func frameOf(drawn *view.Node) *frame {
	parts := convert.Parts(drawn)
	at := slices.IndexFunc(parts, func(part *view.Node) bool { return strings.Contains(part.Text(), convert.Content.Text()) })
	if at < 0 {
		return &frame{Node: drawn}
	}
	f := &frame{Node: drawn, before: parts[:at], after: parts[at+1:]}
	if slices.Reverse(f.after); !parts[at].IsText() {
		f.inner = frameOf(parts[at])
	}
	return f
}

// mostFrames bounds what is remembered of a page whose elements all differ.
const mostFrames = 1024

// framesOf returns the ways in which an element is drawn: on a page, and in an export.
func (r *reader) framesOf(n *model.Node) []*frame {
	el := r.Known.Element(n.Type())
	if el == nil {
		return nil
	}
	key := n.Type()
	if n.Props().Len() > 1 {
		key = n.Props().String()
	}
	if frames, ok := r.frames[key]; ok {
		return frames
	}
	look := schema.Look{Node: n.WithChildren(model.Text(""))}
	if !el.Void {
		look.Children = convert.Content
	}
	exported := r.Known.ToHTML(look.Node, look.Children)
	frames := []*frame{frameOf(r.Known.Draw(look)), frameOf(exported)}
	if _, li := r.ListOfOne(n, exported); li != nil {
		frames = append(frames, frameOf(li))
	}
	if len(r.frames) < mostFrames {
		r.frames[key] = frames
	}
	return frames
}

// withoutLook returns a tag less the name, the class and the styles that its element is drawn with.
func (r *reader) withoutLook(t *tag, n *model.Node) *tag {
	bare := *t
	bare.styles = slices.Clip(t.styles)
	for _, f := range r.framesOf(n) {
		if f.Tag() != t.Name() {
			continue
		}
		bare.name = "span"
		if classes, _ := f.Attr("class"); classes == t.attr("class") {
			bare.removeAttr("class")
		}
		for property, value := range f.Styles() {
			if strings.EqualFold(t.Style(property), value) {
				bare.styles = append(bare.styles, declaration{property, ""})
			}
		}
	}
	return &bare
}

// isOnlyLook reports whether a tag has no attribute or style that its element is not drawn with.
func (r *reader) isOnlyLook(n *model.Node, t *tag) bool {
	return slices.ContainsFunc(r.framesOf(n), func(f *frame) bool {
		drawn := schema.TagOf(f.Node)
		return f.Tag() == t.Name() && !slices.ContainsFunc(t.node.Attr, func(a html.Attribute) bool {
			_, isDrawn := drawn.Attr(a.Key)
			return !isDrawn && a.Key != "style" && !strings.HasPrefix(a.Key, "data-slate-")
		}) && !slices.ContainsFunc(t.styles, func(d declaration) bool { return drawn.Style(d.property) != d.value })
	})
}

// contentOf returns the node whose children are an element's content. If the tag is the element's own look,
// that may lie deeper, and the rest of the look is kept from being read.
func (r *reader) contentOf(n *model.Node, t *tag) *html.Node {
	if el := r.Known.Element(n.Type()); el == nil || el.Render == nil && el.ToHTML == nil {
		return t.node
	}
	for _, f := range r.framesOf(n) {
		if f.inner == nil && len(f.before)+len(f.after) == 0 {
			continue
		}
		m := frameMatch{texts: map[*html.Node]string{}}
		if holder := m.holder(f, t.node); holder != nil {
			for node, text := range m.texts {
				node.Data = text
			}
			for _, node := range m.tags {
				r.used[node] = true
			}
			return holder
		}
	}
	return t.node
}

// frameMatch is what a frame accounts for: whole tags, and the ends of texts, of which it has the rest.
type frameMatch struct {
	tags  []*html.Node
	texts map[*html.Node]string
}

// holder returns the node that has the content, or nil if n is not the frame.
func (m *frameMatch) holder(f *frame, n *html.Node) *html.Node {
	if n.Type != html.ElementNode || n.Data != f.Tag() {
		return nil
	}
	rest, ok := m.skip(f.before, slices.Collect(n.ChildNodes()), strings.CutPrefix)
	if !ok {
		return nil
	}
	slices.Reverse(rest)
	if rest, ok = m.skip(f.after, rest, strings.CutSuffix); !ok {
		return nil
	}
	if f.inner == nil {
		return n
	}
	if rest = slices.DeleteFunc(rest, m.isSpace); len(rest) != 1 {
		return nil
	}
	return m.holder(f.inner, rest[0])
}

// skip takes the parts off the start of the nodes, and reports whether they were all there.
func (m *frameMatch) skip(parts []*view.Node, nodes []*html.Node, cut func(s, part string) (string, bool)) ([]*html.Node, bool) {
	for _, part := range parts {
		if part.IsText() {
			// White space that is not right there has been trimmed, and what follows is the content's own.
			mayBeMissing := isBlank(part.Text())
			if mayBeMissing && (len(nodes) == 0 || nodes[0].Type != html.TextNode) {
				continue
			}
			if !m.cutText(nodes, part.Text(), cut) && !mayBeMissing {
				return nil, false
			}
			continue
		}
		for len(nodes) > 0 && m.isSpace(nodes[0]) {
			nodes = nodes[1:]
		}
		if len(nodes) == 0 || !isDrawnAs(nodes[0], part) {
			return nil, false
		}
		m.tags, nodes = append(m.tags, nodes[0]), nodes[1:]
	}
	return nodes, true
}

func (m *frameMatch) cutText(nodes []*html.Node, text string, cut func(s, part string) (string, bool)) (found bool) {
	if len(nodes) == 0 {
		return false
	}
	n := nodes[0]
	if n.Data == "span" && n.FirstChild != nil && n.FirstChild == n.LastChild { // Markdown's, which keeps white space
		n = n.FirstChild
	}
	if n.Type == html.TextNode {
		m.texts[n], found = cut(m.text(n), text)
	}
	return found
}

func (m *frameMatch) text(n *html.Node) string {
	if rest, ok := m.texts[n]; ok {
		return rest
	}
	return n.Data
}

func (m *frameMatch) isSpace(n *html.Node) bool {
	return n.Type == html.CommentNode || n.Type == html.TextNode && strings.Trim(m.text(n), htmlSpace) == ""
}

func isDrawnAs(n *html.Node, part *view.Node) bool {
	if n.Type != html.ElementNode || !strings.EqualFold(n.Data, part.Tag()) {
		return false
	}
	var text strings.Builder
	writeText(&text, n)
	return strings.TrimSpace(text.String()) == strings.TrimSpace(part.Text())
}
