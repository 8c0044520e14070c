//go:build js

package main

import (
	"errors"
	"slices"
	"strconv"

	"github.com/shale-editor/shale/builtin/highlights"
	"github.com/shale-editor/shale/builtin/mentions"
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
