package pipeline_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

func shown(t *testing.T, h *exttest.Harness) *view.Node {
	tree, err := h.Pipeline.Render()
	require.NoError(t, err)
	return tree
}

func TestContributionsFollowTheListAndWhatWasDrawnFollowsThem(t *testing.T) {
	classes, unread := ext.NewCollection[string](), ext.NewCollection[int]()
	joins := 0
	joined := ext.Derive(func(ed *editor.Editor) string {
		joins++
		return strings.Join(classes.Values(ed), " ")
	})
	collector := ext.Extension{Name: "collector", WrapElement: func(ed *editor.Editor, _ ext.Element, look *view.Node) *view.Node {
		return look.With(view.Class(joined(ed)))
	}}
	giving := func(name string, given ...ext.Contribution) ext.Extension {
		return ext.Extension{Name: name, Provides: given}
	}
	class := func(tree *view.Node) string {
		value, _ := tree.Child(1).Attr("class")
		return value
	}

	h := exttest.New(t, `<p>a</p><p>b</p>`, giving("x", classes.Of("1", "2")), collector, giving("y", classes.Of("3"), unread.Of(1)))
	first := shown(t, h)
	assert.Equal(t, "1 2 3", class(first))
	assert.Equal(t, 1, joins)

	h.Update(giving("x", classes.Of("1", "2")), collector, giving("y", classes.Of("3"), unread.Of(2)))
	assert.Same(t, first, shown(t, h))
	assert.Equal(t, `the Provides of "y" changed`, h.Pipeline.Explain().Cause)

	assert.Equal(t, "4", class(shown(t, h.Update(collector, giving("y", classes.Of("4"))))))
	require.Error(t, h.Pipeline.Update(giving("z", classes.Of("5")), ext.Extension{Name: "w", Setup: func(*editor.Editor) error { return assert.AnError }}))
	for name, value := range classes.All(h.Editor) {
		assert.Equal(t, "y4", name+value, "a failed update leaves the old values")
	}
	assert.Empty(t, classes.Values(exttest.New(t, `|`).Editor))
}

func TestAnExtensionAddsToAndWrapsAnothersElement(t *testing.T) {
	wrapping := func(name string, wrap func(*view.Node) *view.Node) ext.Extension {
		return ext.Extension{Name: name, WrapElement: func(_ *editor.Editor, el ext.Element, look *view.Node) *view.Node {
			if el.Node.Type() != "title" {
				return nil
			}
			return wrap(look)
		}}
	}
	id := wrapping("id", func(look *view.Node) *view.Node { return look.With(view.Attr("data-id", "7")) })
	header := wrapping("header", func(look *view.Node) *view.Node { return view.El("header", look) })
	h := exttest.New(t, `<title>a|</title><p>b</p>`, id, title, header).Type("c").WantHTML(`<header data-shale-wrapper=""><div data-type="title" data-id="7">ac</div></header><p>b</p>`)
	assert.Equal(t, "header", shown(t, h).Child(0).Tag())

	tree, err := h.Update(title, wrapping("lossy", func(*view.Node) *view.Node { return view.El("hr") })).Pipeline.Render()
	assert.ErrorContains(t, err, `extension "lossy", hook wrapElement: the result must hold Children`)
	assert.Equal(t, "acb", tree.Text())
}

func TestAWidgetIsShownButIsNoContent(t *testing.T) {
	counter := ext.Extension{Name: "counter", Widgets: func(_ *editor.Editor, entry model.Entry) (widgets []ext.Widget) {
		for i, c := range entry.Node.Text() {
			if c == '.' && entry.Node.IsText() {
				widgets = append(widgets, ext.Widget{At: model.Point{Path: entry.Path, Offset: i + 1}, View: view.Text(fmt.Sprintf("(%d)", i))})
			}
		}
		return widgets
	}}
	h := exttest.New(t, `a.b|`, counter)
	assert.Equal(t, "a.(1)b", shown(t, h).Text())
	assert.Equal(t, "a.(1)b.(3)", shown(t, h.Type(".")).Text())
	h.Want(`a.b.|`).WantHTML(`<p>a.b.</p>`).WantDecorations(`a.b.`)
	assert.NotContains(t, h.Press("Mod+a").Copy().Get(view.HTMLText), "(1)")
	assert.Equal(t, "a.b.", shown(t, h.Update()).Text())
}

func TestEqualPropsAreTheSameKey(t *testing.T) {
	type options struct{ marks model.Props }
	keyed := func(tone string) ext.Extension {
		return ext.Extension{Name: "keyed", Keys: ext.Keys{model.Prop("tone", tone), options{model.Prop("tone", tone)}, [1]model.Props{model.Prop("a", 1)}}}
	}
	h := exttest.New(t, `|`, keyed("a"))
	assert.Zero(t, h.Update(keyed("a")).Pipeline.Explain().Reapplies)
	assert.Equal(t, 1, h.Update(keyed("b")).Pipeline.Explain().Reapplies)
}
