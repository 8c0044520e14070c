//go:build js

package main

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strconv"
	"syscall/js"

	"github.com/shale-editor/shale/builtin/highlights"
	"github.com/shale-editor/shale/builtin/mentions"
	"github.com/shale-editor/shale/dom"
	"github.com/shale-editor/shale/internal/testsupport/probe"
	"github.com/shale-editor/shale/view"
)

// drawPanel returns a host's view with a search bar, the mention list and state of its own.
func (a *app) drawPanel() func() *view.Node {
	items := []string{"a", "b", "c"}
	button := func(id string, act func() error) *view.Node {
		return view.El("button", view.Attr("id", id), view.Text(id), view.On("click", func(*view.Event) error { return act() }))
	}
	return func() *view.Node {
		active := ""
		if list, open := mentions.Current(a.ed); open {
			active = mentions.OptionID(list.Active)
		}
		a.view.SetARIA("activedescendant", active)
		var rows []*view.Node
		for _, item := range items {
			rows = append(rows, view.El("li", view.Key(item), view.Text(item)))
		}
		return view.Group(
			highlights.View(a.ed, highlights.ViewOptions{OnSearch: a.search}),
			view.El("output", view.Text(strconv.Itoa(a.ed.Value().ChildCount()))),
			view.El("ol", view.Group(rows...)),
			button("reverse", func() error {
				slices.Reverse(items)
				return nil
			}),
			button("clear", func() error { return a.search(highlights.Options{}) }),
			button("fail", func() error { return errors.New("the button failed") }),
			button("panic", func() error { panic("the button panicked") }),
			view.El("input", view.Attr("id", "refused"), view.Attr("type", "checkbox"), view.On("change", func(*view.Event) error { return nil })),
			view.El("svg", view.Attr("viewBox", "0 0 4 2"), view.Attr("width", "40"), view.El("rect", view.Attr("width", "4"), view.Attr("height", "2"))),
			mentions.View(a.ed),
		)
	}
}

// scramble shows a tree in an element, and returns a function that changes it at random and gives its outline.
func (a *app) scramble(element js.Value) any {
	random, tree := rand.New(rand.NewPCG(1, 1)), view.Group()
	panel := must(dom.Show(element, a.p, func() *view.Node { return tree }))
	return js.FuncOf(func(js.Value, []js.Value) any {
		for range 1 + random.IntN(3) {
			tree = mutate(random, tree)
		}
		panel.Refresh()
		return probe.Outline([]any{}, tree)
	})
}

func mutate(random *rand.Rand, n *view.Node) *view.Node {
	count, word := n.ChildCount(), strconv.Itoa(random.IntN(4))
	i := random.IntN(count + 1)
	switch child, choice := n.Child(i), random.IntN(10); {
	case child == nil || choice == 0:
		fresh := []*view.Node{view.Text(word), view.Group(), view.El("b"), view.El("i", view.Key(word), view.Attr("title", word))}
		return n.Splice(i, i, fresh[random.IntN(len(fresh))])
	case choice == 1:
		return n.Splice(i, i+1)
	case choice == 2:
		to := random.IntN(count)
		return n.Splice(i, i+1).Splice(to, to, child)
	case choice == 3 && child.ChildCount() < 3:
		return n.Splice(i, i, child)
	case choice == 4 && child.Tag() != "":
		return n.Splice(i, i+1, child.With(view.Attr("lang", word)))
	case child.IsText():
		return n.Splice(i, i+1, view.Text(word))
	default:
		return n.Splice(i, i+1, mutate(random, child))
	}
}
