package render

import (
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/internal/chrome"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// The markup for editing is Slate's, so that styles and tools written for Slate apps carry over.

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

var widgetShell = view.El("span", yes(chrome.Widget), notEditable, view.Style("-webkit-user-select", "none"), view.Style("user-select", "none"))

func (r *Renderer) drawElement(n *model.Node, children *view.Node, of look, key string) *view.Node {
	el := ext.Element{Node: n, Children: children, Selected: of.selected, Editable: r.isEditable()}
	switch {
	case of.void:
		el.Children = nil
	case r.mode != Editing && !of.inline && n.Child(0).IsText():
		el.Children = r.pageLine(n, children)
	}
	out, tag := r.lookOf(el, of), of.tag()
	if r.mode != Editing {
		return out
	}
	parts := []view.Part{view.Key(key), view.Attr("data-slate-node", "element")}
	if of.class != "" {
		parts = append(parts, view.Class(of.class))
	}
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

func (r *Renderer) drawText(n *model.Node, spans []span, at place, key string) *view.Node {
	if r.mode != Editing && at.emptyBlock != nil {
		return view.El("br")
	}
	if at.inVoid {
		return view.El("span", view.Key(key), view.Attr("data-slate-node", "text"),
			view.El("span", yes("data-slate-leaf"), zeroWidth("z", model.Length(n.Text()))))
	}
	leaves := n.Leaves(overText(spans, n.Text()))
	drawn := make([]*view.Node, 0, len(leaves))
	if r.mode != Editing {
		for i := 0; i < len(leaves) && n.Text() != ""; i++ {
			drawn = append(drawn, r.pageLeaf(n, leaves[i]))
		}
		return view.Group(drawn...)
	}
	widgets := widgetsIn(spans)
	drawWidgets := func(upTo int) {
		for ; len(widgets) > 0 && widgets[0].start.Offset <= upTo; widgets = widgets[1:] {
			drawn = append(drawn, widgetShell.With(view.Key(widgets[0].widget.Key()), widgets[0].widget))
		}
	}
	for i, leaf := range leaves {
		drawWidgets(leaf.Start)
		drawn = append(drawn, leafShell.Splice(0, 0, r.leafLook(leaf, editableString(leaf.Text, at, i == len(leaves)-1))))
	}
	drawWidgets(math.MaxInt)
	text := view.El("span", view.Key(key), view.Attr("data-slate-node", "text"), r.drawPlaceholder(at))
	return text.Splice(text.ChildCount(), text.ChildCount(), drawn...)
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

func (r *Renderer) drawPlaceholder(at place) (out *view.Node) {
	if at.emptyBlock == nil {
		return nil
	}
	empty := ext.Placeholder{Block: at.emptyBlock, EditorEmpty: at.alone}
	kind := "block"
	if at.alone {
		kind = "true"
	}
	r.ask(&r.placeholders, r.placeholders.users, func(u *user) (bool, error) {
		if result := u.RenderPlaceholder(r.Editor, empty); result != nil {
			out = placeholder.With(view.Attr("data-slate-placeholder", kind), result)
		}
		return out != nil, nil
	})
	return out
}
