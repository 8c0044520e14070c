package html

import (
	"strings"

	"golang.org/x/net/html"
)

// leavesOut reports whether a tag is no part of the document's text, and warns if something was in it.
func (r *reader) leavesOut(t *tag) bool {
	switch {
	case isUnseen(t.node):
		if t.Name() == "script" {
			r.Warn("a script was left out")
		}
	case r.isComment(t):
		r.WarnOnce("comments were left out")
	case r.isDeletion(t):
		r.deletions++
		r.WarnOnce("text that was deleted in tracked changes was left out")
	case t.isFurniture():
	case t.isHidden():
		if !isBlank(t.Text()) {
			r.Warn("hidden text was left out")
		}
	default:
		return false
	}
	return true
}

// isUnseen reports whether a node is one that browsers never draw.
func isUnseen(n *html.Node) bool {
	switch n.Data {
	case "head", "title", "script", "style", "template", "noembed", "noframes", "datalist", "rp", "xml":
		return true
	case "desc", "defs", "metadata", "annotation", "annotation-xml":
		return n.Namespace != ""
	}
	return n.Type != html.ElementNode
}

func (t *tag) isHidden() bool {
	switch {
	case t.Name() == "tr" && t.attr("height") == "0", t.Name() == "td" && t.attr("width") == "0": // Word's, to line up the others
		if isBlank(t.Text()) {
			return true
		}
	case t.Style("visibility") == "hidden" && !isCell(t.Name()):
		return true
	}
	return t.has("hidden") || t.Style("display") == "none" || t.Style("mso-hide") == "all"
}

// isComment knows a reviewer's remark, and the sign that points to it.
func (r *reader) isComment(t *tag) bool {
	switch {
	case t.Name() == "comment": // LibreOffice's, in a cell
		return t.node.Parent != nil && isCell(t.node.Parent.Data)
	case t.classAfter("msocom") != "" || strings.HasPrefix(t.Style("mso-element"), "comment") || t.Style("mso-special-character") == "comment":
		return true
	case t.HasClass("MsoCommentReference"): // the style also gets onto ordinary text
		text := strings.TrimSpace(t.Text())
		return text == "" || text[0] == '[' && text[len(text)-1] == ']'
	case t.Name() == "a":
		return isAnchor(t.node, "#cmnt", "#_msocom")
	}
	// A remark of Google Docs is a paragraph that starts with a link back, in a box with its further paragraphs.
	first := firstChild(t.node)
	if t.Name() == "div" && first != nil && first.Data == "p" {
		first = firstChild(first)
	}
	return first != nil && isAnchor(first, "#cmnt_ref") && t.Name() != "body"
}

// isAnchor reports whether a node is a link that both has a name and leads to one that starts with a prefix.
func isAnchor(n *html.Node, prefixes ...string) bool {
	t := tag{attrs: n.Attr}
	return n.Data == "a" && (t.has("id") || t.has("name")) && hasAnyPrefix(t.attr("href"), prefixes...)
}

func (r *reader) isDeletion(t *tag) bool {
	return t.HasClass("msoDel") || t.HasClass("TrackChangeTextDeletion") || t.Name() == "del" && r.isTracked(t)
}

// isTracked tells a tracked change from a "del" or an "ins" that a page means to show.
func (r *reader) isTracked(t *tag) bool {
	return strings.HasPrefix(t.attr("cite"), "mailto:") || r.isOffice && t.has("datetime")
}

// isFurniture knows what only serves the program that shows a document.
func (t *tag) isFurniture() bool {
	switch {
	case t.Name() == "noscript": // the same image again, for readers with no scripts
		before := t.node.PrevSibling
		return before != nil && before.Data == "img"
	case t.Name() == "span" && t.parent != nil && t.parent.isLineBreak: // Word for the web's sign for the break after it
		return t.node.NextSibling != nil && isBlank(t.Text())
	}
	return t.HasClass("WACAltTextDescribedBy") || t.HasClass("ListMarkerWrappingSpan") || t.HasClass("mw-editsection")
}
