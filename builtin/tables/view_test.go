package tables_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

func drawn(t *testing.T, h *exttest.Harness, class string) (found []*view.Node) {
	tree, err := h.Pipeline.Render()
	require.NoError(t, err)
	var visit func(n *view.Node)
	visit = func(n *view.Node) {
		if classes, _ := n.Attr("class"); strings.Contains(classes, class) {
			found = append(found, n)
		}
		for _, child := range n.Children() {
			visit(child)
		}
	}
	visit(tree)
	return found
}

func TestARectangleIsShownAsOne(t *testing.T) {
	h := open(t, table("a;[b;c", "d;e];f"))
	selected := func() string { return view.Group(drawn(t, h, "shale-selected-cell")...).Text() }
	assert.Equal(t, "be", selected())
	h.Press("Shift+Left")
	assert.Equal(t, "abde", selected())
	h.Press("Right")
	assert.Empty(t, selected())
	h.WantHTML(`<table class="shale-table"><tbody><tr><td>a</td><td>b</td><td>c</td></tr><tr><td>d</td><td>e</td><td>f</td></tr></tbody></table>`)
}

func TestDraggingAHandle(t *testing.T) {
	before := table("colspan=3:a|", "b;c;d")
	h := open(t, before)
	h.Pipeline.SetMeasure(func(model.Location) (view.Box, bool) { return view.Box{Width: 300}, true })
	point := func(event string, x float64) {
		for name, handle := range drawn(t, h, "shale-column-handle")[1].Handlers() {
			if name == event {
				h.Do(func(*editor.Editor) error { return handle(&view.Event{Type: event, Path: model.Path{0}, X: x}) })
			}
		}
	}
	point("pointerdown", 200)
	point("pointermove", 230)
	assert.Contains(t, drawn(t, h, "shale-ruler")[0].HTML(), "130px")
	h.Want(before).Press("Escape")
	point("pointerup", 230)
	assert.NotContains(t, drawn(t, h, "shale-ruler")[0].HTML(), "px")
	h.Want(before)

	point("pointerdown", 200)
	point("pointerup", 250)
	h.Want(table("colspan=3:a|", "width=100:b;width=150:c;d")).Undo().Want(before)
}
