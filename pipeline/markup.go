package pipeline

import (
	"errors"
	"strconv"
	"strings"
	"unicode"

	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// The markup for editing is Slate's, so that styles and tools written for Slate apps carry over.

var errNoChildren = errors.New("the result must hold Children, or the text in it cannot be edited")

func yes(name string) view.Part { return view.Attr(name, "true") }

var notEditable = view.Attr("contenteditable", "false")

// Editing depends on these styles, so they are not left to the optional stylesheet.
var (
	// A spacer holds the caret while a void element is selected. An inline's stays in its line, which the
	// keys that move by lines start from.
	inlineSpacer = view.El("span", yes("data-slate-spacer"), view.Style("caret-color", "transparent"))
	blockSpacer  = inlineSpacer.With(view.Style("position", "absolute"), view.Style("height", "0"), view.Style("color", "transparent"))

	placeholder = view.El("span", view.Key("placeholder"), yes("aria-hidden"), notEditable,
		view.Style("position", "absolute"), view.Style("pointer-events", "none"),
		view.Style("-webkit-user-select", "none"), view.Style("user-select", "none"))
)

// Every leaf shares its attributes with these, which saves much of a long document's first render.
var (
	leafShell   = view.El("span", yes("data-slate-leaf"))
	stringShell = view.El("span", yes("data-slate-string"))
)

// holds accepts a renderer's answer. Outside an editor it is free to leave the content out.
func (r *renderer) holds(result, children *view.Node) error {
	if r.static || children == nil {
		return nil
	}
	if _, ok := routeTo(result, children); !ok {
		return errNoChildren
	}
	return nil
}

func (r *renderer) drawElement(n *model.Node, children *view.Node, of look, key string) *view.Node {
	el := ext.Element{Node: n, Children: children, Selected: of.selected, Editable: !r.static && !r.readOnly}
	if of.void {
		el.Children = nil
	}
	var out *view.Node
	ask(r, ext.RenderElement, r.elements,
		func(x *ext.Extension) *view.Node { return x.RenderElement(r.p.ed, el) },
		func(result *view.Node) (bool, error) {
			if result == nil {
				return false, nil
			}
			if err := r.holds(result, el.Children); err != nil {
				return false, err
			}
			out = result
			return true, nil
		})
	tag := "div"
	if of.inline {
		tag = "span"
	}
	if out == nil {
		out = r.defaultLook(tag, el, of)
	}
	if r.static {
		return out
	}
	parts := []view.Part{view.Key(key), view.Attr("data-slate-node", "element")}
	spacer := blockSpacer
	if of.inline {
		parts, spacer = append(parts, yes("data-slate-inline")), inlineSpacer
	}
	switch {
	case of.void:
		if of.selected {
			parts = append(parts, yes("data-shale-selected"))
		}
		return view.El(tag, append(parts, yes("data-slate-void"), view.El(tag, notEditable, out), spacer.With(children))...)
	case of.readOnly:
		parts = append(parts, notEditable)
	case !of.inline && n.Child(0).IsText() && hasLetter(n):
		if _, set := out.Attr("dir"); !set {
			parts = append(parts, view.Attr("dir", "auto"))
		}
	}
	if out.Tag() == "" {
		out = view.El(tag, out)
	}
	return out.With(parts...)
}

// hasLetter reports whether a block's text has a direction of its own. Until then it takes the editor's.
func hasLetter(n *model.Node) bool {
	for _, child := range n.Children() {
		if strings.ContainsFunc(child.Text(), unicode.IsLetter) {
			return true
		}
	}
	return false
}

func (r *renderer) defaultLook(tag string, el ext.Element, of look) *view.Node {
	typ := el.Node.Type()
	switch {
	case of.void && !r.static:
		return view.El(tag, view.Class("shale-unknown"), view.Attr("data-type", typ), view.Text(el.Node.Text()))
	case of.void:
		el.Children = view.Text(el.Node.Text())
	case typ == "paragraph" && !of.inline && el.Node.Child(0).IsText():
		return view.El("p", el.Children)
	}
	if typ == "" {
		return view.El(tag, el.Children)
	}
	return view.El(tag, view.Attr("data-type", typ), el.Children)
}

func (r *renderer) drawText(n *model.Node, spans []span, at place, key string) *view.Node {
	if r.static && at.emptyBlock != nil {
		return view.El("br")
	}
	if at.inVoid {
		return view.El("span", view.Key(key), view.Attr("data-slate-node", "text"),
			view.El("span", yes("data-slate-leaf"), zeroWidth("z", model.Length(n.Text()))))
	}
	leaves := n.Leaves(overText(spans, n.Text()))
	drawn := make([]*view.Node, len(leaves))
	for i, leaf := range leaves {
		switch {
		case !r.static:
			content := editableString(leaf.Text, at, i == len(leaves)-1)
			drawn[i] = leafShell.Splice(0, 0, r.drawLeaf(leaf, content))
		case n.Text() != "":
			drawn[i] = r.drawLeaf(leaf, staticString(leaf.Text))
		}
	}
	if r.static {
		return view.Group(drawn...)
	}
	text := view.El("span", view.Key(key), view.Attr("data-slate-node", "text"), r.drawPlaceholder(at))
	return text.Splice(text.ChildCount(), text.ChildCount(), drawn...)
}

func staticString(text string) *view.Node {
	if !strings.Contains(text, "\n") {
		return view.Text(text)
	}
	var parts []*view.Node
	for line := range strings.SplitSeq(text, "\n") {
		parts = append(parts, view.El("br"), view.Text(line))
	}
	return view.Group(parts[1:]...)
}

func editableString(text string, at place, lastLeaf bool) *view.Node {
	var lastLine *view.Node
	switch {
	case at.emptyBlock != nil:
		return zeroWidth("n", 0).With(view.El("br"))
	case text == "":
		return zeroWidth("z", 0)
	case at.last && lastLeaf && strings.HasSuffix(text, "\n"):
		// A browser shows no line after a block's last line feed. A second one would do as well,
		// but at a list's end it makes Chromium's input methods write in the wrong block.
		lastLine = view.El("br")
	}
	return stringShell.Splice(0, 0, view.Text(text), lastLine)
}

// zeroWidth gives the caret a place where there is no text to show.
func zeroWidth(kind string, length int) *view.Node {
	return view.El("span", view.Attr("data-slate-zero-width", kind), view.Attr("data-slate-length", strconv.Itoa(length)), view.Text("\uFEFF"))
}

func (r *renderer) drawLeaf(leaf model.Leaf, content *view.Node) *view.Node {
	ask(r, ext.RenderLeaf, r.leaves,
		func(x *ext.Extension) *view.Node {
			return x.RenderLeaf(r.p.ed, ext.Leaf{Leaf: leaf, Children: content})
		},
		func(result *view.Node) (bool, error) {
			if result == nil {
				return false, nil
			}
			err := r.holds(result, content)
			if err == nil {
				content = result
			}
			return false, err
		})
	return content
}

func (r *renderer) drawPlaceholder(at place) (out *view.Node) {
	if at.emptyBlock == nil {
		return nil
	}
	empty := ext.Placeholder{Block: at.emptyBlock, EditorEmpty: at.alone}
	kind := "block"
	if at.alone {
		kind = "true"
	}
	ask(r, ext.RenderPlaceholder, r.placeholders,
		func(x *ext.Extension) *view.Node { return x.RenderPlaceholder(r.p.ed, empty) },
		func(result *view.Node) (bool, error) {
			if result != nil {
				out = placeholder.With(view.Attr("data-slate-placeholder", kind), result)
			}
			return result != nil, nil
		})
	return out
}
