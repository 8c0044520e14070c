package properties

import (
	"errors"
	"fmt"

	"github.com/samber/lo"

	"github.com/shale-editor/shale/builtin/mentions"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
)

// transform makes an action of a method that takes options.
func transform[O any](method func(*editor.Editor, O) error, name string, opts O) action {
	return edit(func(ed *editor.Editor) error { return method(ed, opts) }, "%s %+v", name, opts)
}

// together makes one action of several.
func together(first, second action) action {
	return action{name: first.name + ", then " + second.name, run: func(p *pipe) error {
		return p.Editor().Do(func() error { return errors.Join(first.run(p), second.run(p)) })
	}}
}

func wrapping(wrapper *model.Node, opts editor.WrapOptions) action {
	return transform(func(ed *editor.Editor, opts editor.WrapOptions) error { return ed.WrapNodes(wrapper, opts) }, "WrapNodes "+show(wrapper), opts)
}

// drawTrap picks one of the edits that trip Slate.
func (w *world) drawTrap(d dice) action {
	merge := transform((*editor.Editor).MergeNodes, "MergeNodes", editor.MergeOptions{})
	switch n := d.IntN(5); {
	case n == 0:
		d.doc = model.Document(d.doc.Child(0))
		return together(selecting(d.point()), merge)
	case n == 1:
		return together(selecting(d.span()), merge)
	case n == 2 && w.has(richtext.Links().Name):
		return together(selecting(d.point()), wrapping(link(), editor.WrapOptions{Split: d.oneIn(2)}))
	case n == 3:
		return transform((*editor.Editor).RemoveNodes, "RemoveNodes", editor.RemoveOptions{At: model.Path{d.doc.ChildCount() - 1}})
	}
	everything := editor.RemoveOptions{At: model.Path{}, Match: func(entry model.Entry) bool { return len(entry.Path) == 1 }}
	return edit(func(ed *editor.Editor) error { return ed.RemoveNodes(everything) }, "remove every block")
}

func (w *world) drawNode(d dice) *model.Node {
	nodes := []*model.Node{
		model.Text("x", pick(d, marks...)), model.Element(pick(d, textBlocks...), model.Text(pick(d, words...))),
		model.Element("section"), pick(d, voids...), w.first.Child(d.IntN(w.first.ChildCount())),
	}
	// Inserted bare, an inline is known for one only by its extension.
	if w.has(richtext.Links().Name) {
		nodes = append(nodes, link(model.Text("x")))
	}
	if w.has(mentions.Name) {
		nodes = append(nodes, mention)
	}
	return pick(d, nodes...)
}

func (w *world) drawTransform(d dice) action {
	type e = editor.Editor
	at, voids, hanging, split := d.at(), d.oneIn(6), d.oneIn(4), d.oneIn(2)
	block := d.entry(w.main.Editor().MatchBlock)
	switch d.IntN(14) {
	case 0:
		return transform((*e).Delete, "Delete", editor.DeleteOptions{At: at, Unit: d.unit(), Distance: 1 + d.IntN(2), Reverse: d.oneIn(2), Hanging: hanging, Voids: voids})
	case 1:
		return transform((*e).RemoveNodes, "RemoveNodes", editor.RemoveOptions{At: at, Mode: d.mode(), Hanging: hanging, Voids: voids})
	case 2:
		return transform((*e).SplitNodes, "SplitNodes", editor.SplitOptions{At: at, Mode: d.mode(), Always: split, Voids: voids})
	case 3:
		if _, isPath := at.(model.Path); isPath {
			at = block.Path // a text cannot be merged into an element
		}
		return transform((*e).MergeNodes, "MergeNodes", editor.MergeOptions{At: at, Mode: d.mode(), Hanging: hanging, Voids: voids})
	case 4:
		node := w.drawNode(d)
		return transform(func(ed *e, opts editor.InsertNodesOptions) error { return ed.InsertNodes([]*model.Node{node}, opts) },
			"InsertNodes "+show(node), editor.InsertNodesOptions{At: at, Mode: d.mode(), Hanging: hanging, Voids: voids})
	case 5:
		fragment := w.fragment(d)
		return transform(func(ed *e, opts editor.InsertOptions) error { return ed.InsertFragmentAt(fragment, opts) },
			"InsertFragmentAt "+show(fragment...), editor.InsertOptions{At: at, Hanging: hanging, Voids: voids})
	case 6:
		return transform(func(ed *e, opts editor.InsertOptions) error { return ed.InsertTextAt("x", opts) }, "InsertTextAt", editor.InsertOptions{At: at, Voids: voids})
	case 7:
		if w.has(richtext.Links().Name) && d.oneIn(2) {
			return wrapping(link(), editor.WrapOptions{At: pick[model.Location](d, nil, d.span()), Split: split})
		}
		if _, isPath := at.(model.Path); isPath {
			at = block.Path
		}
		return wrapping(model.Element(pick(d, "section", "block-quote", "bulleted-list")), editor.WrapOptions{At: at, Split: split, Mode: d.mode()})
	case 8:
		typ := pick(d, "link", "section", "bulleted-list", "paragraph")
		return transform((*e).UnwrapNodes, "UnwrapNodes of "+typ, editor.WrapOptions{At: at, Match: editor.MatchType(typ), Split: split, Mode: d.mode()})
	case 9:
		if nested := d.entry(func(entry model.Entry) bool { return len(entry.Path) > 1 }); len(nested.Path) > 1 {
			return transform((*e).LiftNodes, "LiftNodes", editor.LiftOptions{At: nested.Path})
		}
	case 10:
		if to := d.entry(w.main.Editor().MatchBlock).Path; !block.Path.IsAncestor(to) {
			return transform(func(ed *e, opts editor.MoveNodesOptions) error { return ed.MoveNodes(to, opts) }, fmt.Sprint("MoveNodes to ", to), editor.MoveNodesOptions{At: block.Path})
		}
	case 11:
		blocks := copies(pick(d, w.first.ChildSlice(), w.fragment(d)))
		return edit(func(ed *e) error { return ed.SetChildren(blocks) }, "SetChildren %s", show(blocks...))
	case 12:
		props := pick(d, marks[1:]...)
		return transform(func(ed *e, opts editor.SetOptions) error { return ed.SetNodes(props, opts) },
			fmt.Sprint("SetNodes of texts ", props), editor.SetOptions{At: at, Match: editor.MatchText, Split: split, Hanging: hanging, Voids: voids})
	}
	props := pick(d, model.Prop("type", pick(d, textBlocks...)), model.Prop("align", "right"), model.Prop("align", model.Null()))
	return transform(func(ed *e, opts editor.SetOptions) error {
		opts.Match = ed.MatchBlock
		return ed.SetNodes(props, opts)
	}, fmt.Sprint("SetNodes of blocks ", props), editor.SetOptions{At: at, Split: split, Mode: d.mode(), Hanging: hanging})
}

// copies shares no node with main's document. Among equal blocks, a minimal edit prefers the very same one.
func copies(nodes []*model.Node) []*model.Node {
	return lo.Map(nodes, func(n *model.Node, _ int) *model.Node {
		if n.IsText() {
			return model.Text(n.Text(), n.Props())
		}
		return n.WithChildren(copies(n.ChildSlice())...)
	})
}
