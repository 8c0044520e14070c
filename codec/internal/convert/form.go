package convert

import (
	"slices"
	"strconv"
	"strings"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// Content stands for an element's content while its markup is looked at. Its code point is never text.
var Content = view.Text("\uFDD0")

// The forms of an element that holds text and is written as a "ul" with one "li".
const (
	CheckBox = "check box"
	LoneItem = "lone item" // with no box
)

// Form is what an element is in HTML, as far as other formats have a syntax of their own for that.
type Form struct {
	// Tag is "p", "h1" to "h6", "blockquote", "pre", "ul", "ol", "li", "hr", "img", "a", CheckBox, LoneItem or "".
	Tag string
	// Exact says that the Tag and the fields below import as the same type, with the same properties of its own.
	Exact bool

	URL, Alt, Title, Language string
	Width, Height             string
	Start, Indent             int
	Checked                   bool
}

// TagOf returns the Tag of a type's usual form.
func (j *Job) TagOf(typ string) string {
	tag, found := j.forms[typ]
	if !found && j.Known.Element(typ) != nil {
		j.isSampling = true
		tag = j.FormOf(model.Element(typ, emptyText)).Tag
		j.isSampling = false
		j.forms[typ] = tag
	}
	return tag
}

// FormOf returns the form of an element. That of an undeclared one has no Tag.
func (j *Job) FormOf(n *model.Node) Form {
	el := j.Known.Element(n.Type())
	if el == nil {
		return Form{}
	}
	if isParagraph(n) && !slices.ContainsFunc(el.Props, func(p schema.Prop) bool { return n.Props().Has(p.Name) }) {
		return Form{Tag: "p", Exact: true} // whatever its look, it is what a plain line becomes
	}
	var content *view.Node
	if !el.Void {
		content = Content
	}
	root := j.Known.ToHTML(n, content)
	if _, li := j.ListOfOne(n, root); li != nil {
		return j.itemForm(el, li)
	}
	tag := root
	if isLine := el.Void && root.Tag() == "p" && len(Parts(root)) == 1; isLine && j.Read(root).Type() != el.Type {
		tag = Parts(root)[0].With(attributes(root, "class")...)
	}
	if !suits(el, tag.Tag()) {
		return Form{}
	}
	form, plain := readForm(tag)
	form.Exact = isPlain(tag, plain) || j.readAlike(el, tag, plain)
	return form
}

// isPlain spares most tags their reading: they hold only the content, and have no attribute that plain lacks.
func isPlain(tag, plain *view.Node) bool {
	for name := range tag.Attrs() {
		if _, ok := plain.Attr(name); !ok {
			return false
		}
	}
	for range tag.Styles() {
		return false
	}
	return tag.ChildCount() == 1 && tag.Child(0) == Content
}

// suits reports whether an element is of the kind that a tag usually stands for.
func suits(el *schema.Element, tag string) bool {
	isBlock := !el.Inline && !el.Void
	switch tag {
	case "p", "h1", "h2", "h3", "h4", "h5", "h6":
		return isBlock && el.Holds == schema.HoldsText
	case "blockquote", "li":
		return isBlock && el.Holds != schema.HoldsCode
	case "pre":
		return el.Holds == schema.HoldsCode
	case "ul", "ol":
		return len(el.Children) > 0
	case "hr":
		return el.Void && !el.Inline
	case "img":
		return el.Void
	case "a":
		return el.Inline && !el.Void
	}
	return false
}

// mostStart leaves room to count within the nine digits that Markdown allows.
const mostStart = 100_000_000

// readForm also returns a tag that has no more than the form says.
func readForm(tag *view.Node) (Form, *view.Node) {
	form, plain := Form{Tag: tag.Tag(), Start: 1}, view.El(tag.Tag())
	take := func(name string) string {
		value, ok := tag.Attr(name)
		if ok {
			plain = plain.With(view.Attr(name, value))
		}
		return value
	}
	switch form.Tag {
	case "a":
		form.URL, form.Title = take("href"), take("title")
	case "img":
		form.URL, form.Alt, form.Title = take("src"), take("alt"), take("title")
		form.Width, form.Height = take("width"), take("height")
	case "ol":
		text, _ := tag.Attr("start")
		if start, err := strconv.Atoi(text); err == nil && start >= 0 && start < mostStart {
			form.Start, plain = start, plain.With(view.Attr("start", text))
		}
	case "pre":
		classes, _ := tag.Child(0).Attr("class")
		if language, ok := strings.CutPrefix(classes, "language-"); ok {
			form.Language, _, _ = strings.Cut(language, " ")
			plain = plain.With(view.El("code", view.Class("language-"+form.Language)))
		}
	}
	return form, plain
}

func (j *Job) itemForm(el *schema.Element, li *view.Node) Form {
	form := Form{Tag: LoneItem, Indent: IndentOf(li)}
	for tag := range schema.TagOf(li).Leading() {
		if kind, _ := tag.Attr("type"); tag.Name() == "input" && kind == "checkbox" {
			form.Tag = CheckBox
			_, form.Checked = tag.Attr("checked")
			form.Exact = j.readAlike(el, checkTag(li, form.Checked, form.Indent), checkTag(view.El("li"), form.Checked, form.Indent))
			break
		}
	}
	return form
}

// readAlike reports whether two tags import alike, but for alignment and shared properties.
func (j *Job) readAlike(el *schema.Element, full, plain *view.Node) bool {
	a, b := j.Read(full), j.Read(plain)
	differs := func(p schema.Prop) bool { return !IsAlignment(&p) && !a.Prop(p.Name).Equal(b.Prop(p.Name)) }
	return a.Type() == b.Type() && !slices.ContainsFunc(el.Props, differs)
}

// IsAlignment reports whether a property is written as "text-align".
func IsAlignment(p *schema.Prop) bool { return p.Style == "text-align" }

// ListOfOne takes apart the HTML of an element that holds text, if it is a "ul" with one "li". It returns an empty
// list that neighbours can share, and an item that has all that was said of the element. Otherwise both are nil.
func (j *Job) ListOfOne(n *model.Node, root *view.Node) (list, li *view.Node) {
	el := j.Known.Element(n.Type())
	if root.Tag() != "ul" || el.Void || el.Inline || el.Holds != schema.HoldsText {
		return nil, nil
	}
	parts := Parts(root)
	switch {
	case len(parts) != 1 || parts[0].Tag() != "li":
		return nil, nil
	case el.FromHTML == nil:
		return view.El("ul"), parts[0].With(append(attributes(root, ""), view.Attr("data-type", el.Type))...)
	case j.Read(root).Type() == el.Type: // it is read from the list, so it needs its own
		return nil, nil
	}
	if classes, ok := root.Attr("class"); ok {
		return view.El("ul", view.Class(classes)), parts[0].With(attributes(root, "class")...)
	}
	return view.El("ul"), parts[0].With(attributes(root, "")...)
}

// IndentOf returns the "data-indent" of an item.
func IndentOf(li *view.Node) int {
	text, _ := li.Attr("data-indent")
	indent, _ := strconv.Atoi(text)
	return min(max(indent, 0), MostIndent)
}
