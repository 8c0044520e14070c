package render

import (
	"errors"
	"strings"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/internal/schemalink"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// This file asks the extensions what an element or a leaf looks like.

var errNoChildren = errors.New("the result must hold Children, or the text in it cannot be edited")

// accept takes a hook's result, unless it is nil. Outside an editor it is free to leave the content out.
func (r *Renderer) accept(into **view.Node, result, children *view.Node) (taken bool, err error) {
	if result == nil {
		return false, nil
	}
	if r.mode == Editing && children != nil {
		if _, ok := routeTo(result, children); !ok {
			return false, errNoChildren
		}
	}
	*into = result
	return true, nil
}

// wrap takes a WrapElement's result in place of the look, unless it is nil.
func (r *Renderer) wrap(look **view.Node, result, children *view.Node) error {
	if result == nil {
		return nil
	}
	if _, ok := routeTo(result, children); !ok && children != nil {
		return errNoChildren
	}
	if r.mode != Editing {
		result = labelWrapping(result, *look, children)
	}
	*look = result
	return nil
}

// askersOf returns the RenderElement hooks, and then the declaration, which they outrank.
func (r *Renderer) askersOf(typ string) []*user {
	declarer := r.declarers[typ]
	if declarer == nil {
		typ = ""
	}
	askers, known := r.askers[typ]
	if !known {
		for _, u := range r.elements.users {
			if u.RenderElement != nil {
				askers = append(askers, u)
			}
		}
		if declarer != nil {
			askers = append(askers, &user{&ext.Extension{Name: declarer.Name}, declarer.site, declarer.place})
		}
		r.askers[typ] = askers
	}
	return askers
}

func (r *Renderer) lookOf(el ext.Element, of look) (out *view.Node) {
	typ := el.Node.Type()
	declarer := r.declarers[typ]
	r.ask(&r.elements, r.askersOf(typ), func(u *user) (bool, error) {
		if u.RenderElement == nil {
			return r.accept(&out, r.declaredLook(el, of), el.Children)
		}
		result := u.RenderElement(r.Editor, el)
		if result != nil && declarer != nil && u.place > declarer.place && !r.isSpecific(u, el) {
			return false, nil
		}
		return r.accept(&out, result, el.Children)
	})
	if out == nil {
		out = r.defaultLook(el, of)
	}
	sharesProps := true
	r.ask(&r.wrappers, r.wrappers.users, func(u *user) (_ bool, err error) {
		if sharesProps { // first, so that they are on the element's own tag
			sharesProps = false
			out = schemalink.Of(r.Editor.Schema()).AddShared(el.Node, out)
		}
		if u.WrapElement != nil {
			err = r.wrap(&out, u.WrapElement(r.Editor, el, out), el.Children)
		}
		return false, err
	})
	return out
}

// declaredLook is nil for an element that a hook has given content although it is declared void.
func (r *Renderer) declaredLook(el ext.Element, of look) *view.Node {
	declared := r.Editor.Schema()
	if declared.Element(el.Node.Type()).Void && !of.void {
		return nil
	}
	look := schema.Look{Node: el.Node, Children: el.Children, Selected: el.Selected, Editable: el.Editable}
	if el.Editable {
		look.SetProps = r.setProps
	}
	drawn := declared.Draw(look)
	if !of.void || !r.Editor.MarkableVoid(el.Node) || el.Node.Child(0).Props().Len() == 0 {
		return drawn
	}
	declared = declared.OrStandard()
	marked := func(content *view.Node) *view.Node {
		for m := range declared.Marks() {
			content = declared.DrawMark(m.Name, schema.Look{Node: el.Node.Child(0), Children: content, Editable: el.Editable})
		}
		return content
	}
	if drawn.ChildCount() == 1 && drawn.Child(0).IsText() {
		return drawn.Splice(0, 1, marked(drawn.Child(0)))
	}
	return marked(drawn)
}

func (r *Renderer) setProps(ev *view.Event, props model.Props) error {
	if ev.Path == nil || ext.ReadOnly(r.Editor) {
		return nil
	}
	return r.Editor.SetNodes(props, editor.SetOptions{At: ev.Path})
}

func (r *Renderer) defaultLook(el ext.Element, of look) *view.Node {
	typ, tag := el.Node.Type(), of.tag()
	switch {
	case of.void && r.mode == Editing:
		return view.El(tag, view.Class("shale-unknown"), view.Attr("data-type", typ), view.Text(el.Node.Text()))
	case of.void:
		el.Children = view.Text(el.Node.Text())
	case typ == schema.ParagraphType && !of.inline && el.Node.Child(0).IsText():
		return view.El("p", el.Children)
	}
	if typ == "" {
		return view.El(tag, el.Children)
	}
	return view.El(tag, view.Attr("data-type", typ), el.Children)
}

func (r *Renderer) leafLook(leaf model.Leaf, content *view.Node) *view.Node {
	r.ask(&r.leaves, r.leaves.users, func(u *user) (_ bool, err error) {
		for i := 0; i < len(u.Marks) && leaf.Marks.Len() > 0 && err == nil; i++ {
			if name := u.Marks[i].Name; leaf.Marks.Has(name) && r.markers[name] == u {
				look := schema.Look{Node: model.Text(leaf.Text, leaf.Marks), Children: content, Editable: r.isEditable()}
				_, err = r.accept(&content, r.Editor.Schema().DrawMark(name, look), content)
			}
		}
		if u.RenderLeaf != nil && err == nil {
			_, err = r.accept(&content, u.RenderLeaf(r.Editor, ext.Leaf{Leaf: leaf, Children: content}), content)
		}
		return false, err
	})
	return content
}

func (r *Renderer) isEditable() bool { return r.mode == Editing && !r.readOnly }

// claim is a question about one hook and one type.
type claim struct {
	*user
	typ string
}

// noType is one that no extension knows.
const noType = "shale-no-such-type"

var someText = view.Text("text")

// isSpecific tells a hook that draws a type from one that gives the same look to every element it does not know.
// Such a fallback does not outrank the declarations before it.
func (r *Renderer) isSpecific(u *user, el ext.Element) bool {
	key := claim{u, el.Node.Type()}
	specific, known := r.specific[key]
	if !known {
		if el.Children != nil {
			el.Children = someText
		}
		own := u.RenderElement(r.Editor, el)
		el.Node = el.Node.With(model.Prop("type", noType))
		fallback := u.RenderElement(r.Editor, el)
		specific = own != nil && (fallback == nil || own.HTML() != strings.ReplaceAll(fallback.HTML(), noType, key.typ))
		r.specific[key] = specific
	}
	return specific
}

// Shows reports whether a hook draws the type, the mark or the property that a problem calls unknown.
func (r *Renderer) Shows(problem schema.Problem) (shown bool) {
	n := problem.Node
	el := ext.Element{Node: n, Children: someText}
	if r.Editor.IsVoid(n) {
		el.Children = nil
	}
	if problem.Kind == schema.UnknownType {
		r.ask(&r.elements, r.askersOf(noType), func(u *user) (bool, error) {
			shown = r.isSpecific(u, el)
			return shown, nil
		})
		return shown
	}
	draw := func(props model.Props) string {
		if n.IsText() {
			return r.leafLook(model.Leaf{Text: n.Text(), Marks: props, End: model.Length(n.Text())}, someText).HTML()
		}
		el.Node = n.WithProps(props)
		return r.lookOf(el, look{inline: r.Editor.IsInline(n), void: el.Children == nil}).HTML()
	}
	return draw(n.Props()) != draw(n.Props().Without(problem.Name))
}
