package render

import (
	"strings"

	"github.com/shale-editor/shale/internal/chrome"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// What decorations and wrappers add to a page is labelled, so that it is not imported as content.

// pageLeaf labels a decoration's tag only if it would be read as an element, or as a mark that the text lacks.
func (r *Renderer) pageLeaf(text *model.Node, leaf model.Leaf) *view.Node {
	content := pageString(leaf.Text)
	drawn := r.leafLook(leaf, content)
	if drawn == content || leaf.Marks.Equal(text.Props()) {
		return drawn
	}
	declared := r.Editor.Schema()
	drawn, _ = chrome.Label(drawn, func(n *view.Node) bool { return n == content }, func(tag *view.Node) *view.Node {
		read := schema.TagOf(tag)
		for name, value := range declared.MarksFromHTML(read, model.Props{}).All() {
			if own := text.Prop(name); !own.Truthy() && !own.Equal(value) {
				return chrome.Wrapper(tag)
			}
		}
		if declared.FromHTML(read) != nil {
			return chrome.Wrapper(tag)
		}
		return tag
	})
	return drawn
}

// labelWrapping labels what a result has more than the look that it was given. With adds to a copy of the
// look's outer tag, so that is told by what it holds. A result that is a new look altogether stays as it is.
func labelWrapping(result, look, children *view.Node) *view.Node {
	_, found := routeTo(result, look)
	isCopied := !found
	isContent := func(n *view.Node) bool {
		if isCopied && look.ChildCount() == 0 && isCopy(n, look) {
			found = true
			return true
		}
		return n == look || n == children || hasChild(look, n)
	}
	labelled, _ := chrome.Label(result, isContent, func(tag *view.Node) *view.Node {
		if look.ChildCount() == 0 || !isCopy(tag, look) {
			return chrome.Wrapper(tag)
		}
		found = true
		return labelStyles(tag, look)
	})
	if !found {
		return result
	}
	return labelled
}

func isCopy(n, look *view.Node) bool {
	for name := range look.Attrs() {
		if _, ok := n.Attr(name); !ok {
			return false
		}
	}
	return n.Tag() != "" && n.Tag() == look.Tag() && (look.ChildCount() == 0 || hasChild(n, look.Child(0)))
}

func hasChild(n, child *view.Node) bool {
	for i := range n.ChildCount() {
		if n.Child(i) == child {
			return true
		}
	}
	return false
}

// labelStyles names the styles that a copy of a look has gained, since one such as a colour may stand for a mark.
func labelStyles(tag, look *view.Node) *view.Node {
	own := map[string]bool{}
	for name := range look.Styles() {
		own[name] = true
	}
	added, _ := tag.Attr(chrome.Styles)
	for name := range tag.Styles() {
		if !own[name] {
			added += " " + name
		}
	}
	if added == "" {
		return tag
	}
	return tag.With(view.Attr(chrome.Styles, strings.TrimSpace(added)))
}
