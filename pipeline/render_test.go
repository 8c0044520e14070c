package pipeline_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/view"
)

type calls struct{ elements, decorations int }

// finder draws <h> as a heading and marks a term, counting its calls.
func finder(term string, count *calls) ext.Extension {
	return ext.Extension{
		Name:     "finder",
		HookKeys: map[ext.Hook]ext.Keys{ext.Decorate: {term}},
		Decorate: func(_ *editor.Editor, entry model.Entry) []model.Range {
			count.decorations++
			if i := strings.Index(entry.Node.Text(), term); entry.Node.IsText() && i >= 0 {
				return []model.Range{{Anchor: *at(i, entry.Path...), Focus: *at(i+len(term), entry.Path...), Props: model.Prop("found", true)}}
			}
			return nil
		},
		RenderElement: func(_ *editor.Editor, el ext.Element) *view.Node {
			if count.elements++; el.Node.Type() != "h" {
				return nil
			}
			return view.El("h1", view.El("span", el.Children))
		},
		RenderLeaf: wrapMark("found", "mark"),
	}
}

func wrapMark(mark, tag string) func(*editor.Editor, ext.Leaf) *view.Node {
	return func(_ *editor.Editor, leaf ext.Leaf) *view.Node {
		if !leaf.Marks.Has(mark) {
			return nil
		}
		return view.El(tag, leaf.Children)
	}
}

func render(t *testing.T, h *exttest.Harness) *view.Node {
	t.Helper()
	tree, err := h.Pipeline.Render()
	require.NoError(t, err)
	return tree
}

func TestHTML(t *testing.T) {
	late := ext.Extension{
		Name: "late", RenderLeaf: wrapMark("bold", "b"),
		RenderElement: func(_ *editor.Editor, el ext.Element) *view.Node {
			if el.Node.Type() == "h" {
				return view.El("h2")
			}
			return nil
		},
	}
	exttest.New(t, `<h>a<b>bc</b></h><paragraph></paragraph><box>\<x>\n<ref>y</ref></box>`, finder("b", &calls{}), late).WantHTML(
		`<h1><span>a<b><mark>b</mark></b><b>c</b></span></h1><p><br></p><div data-type="box">&lt;x&gt;<br><span data-type="ref">y</span></div>`)
}

func TestWhatAChangeCannotAffectStaysCached(t *testing.T) {
	var count calls
	h := exttest.New(t, `<h>one|</h>`+strings.Repeat(`<h>two</h>`, 99), finder("zzz", &count))
	before := render(t, h)

	count = calls{}
	typed := render(t, h.Type("s"))
	assert.Equal(t, calls{elements: 1, decorations: 3}, count)
	head, tail := typed.SharedChildren(before)
	assert.Equal(t, [2]int{0, 99}, [2]int{head, tail})
	assert.Equal(t, before.Child(0).Key(), typed.Child(0).Key())

	count = calls{}
	searched := render(t, h.Update(finder("one", &count)))
	assert.Equal(t, calls{elements: 0, decorations: 201}, count)
	assert.Contains(t, searched.Child(0).HTML(), "<mark>")
	assert.Same(t, typed.Child(1), searched.Child(1))

	count = calls{}
	ext.Redraw(h.Editor, func(n *model.Node) bool { return n.Text() == "ones" })
	render(t, h)
	assert.Equal(t, 1, count.elements)
}

func TestADecorationOfTheDocumentFollowsTheSelection(t *testing.T) {
	shadow := ext.Extension{Name: "shadow", RenderLeaf: wrapMark("selected", "mark"), Decorate: func(ed *editor.Editor, entry model.Entry) []model.Range {
		r, _ := ed.Selection()
		if r.Props = model.Prop("selected", true); !entry.Node.IsDocument() || r.IsCollapsed() {
			return nil
		}
		return []model.Range{r}
	}}
	h := exttest.New(t, strings.Repeat(`<p>x</p>`, 20)+`<p>a[b</p><p>c</p><p>]d</p>`, shadow)
	assert.Equal(t, 2, strings.Count(render(t, h).HTML(), "<mark>"))
	assert.Equal(t, 0, strings.Count(render(t, h.Press("Left")).HTML(), "<mark>"))
}

func TestAFailingRendererCostsOnlyItsOwnNode(t *testing.T) {
	faulty := ext.Extension{
		Name: "faulty",
		RenderElement: func(ed *editor.Editor, el ext.Element) *view.Node {
			switch el.Node.Text() {
			case "panics":
				panic("boom")
			case "edits":
				assert.ErrorIs(t, ed.InsertText("x"), pipeline.ErrRendering)
			case "forgets":
				return view.El("hr")
			}
			return view.El("h1", el.Children)
		},
		Decorate: func(_ *editor.Editor, entry model.Entry) []model.Range {
			if entry.Node.IsText() && entry.Node.Text() == "edits" {
				return []model.Range{model.Caret(*at(99, entry.Path...))}
			}
			return nil
		},
	}
	h := exttest.New(t, `<paragraph>panics|</paragraph><paragraph>edits</paragraph><paragraph>forgets</paragraph>`, faulty)
	html, err := h.Pipeline.HTML()
	assert.Equal(t, `<p>panics</p><h1>edits</h1><hr>`, html)
	assert.ErrorContains(t, err, `extension "faulty", hook renderElement: panic: boom`)
	assert.ErrorIs(t, err, model.ErrOffset)

	tree, err := h.Pipeline.Render()
	assert.ErrorContains(t, err, "must hold Children")
	assert.Equal(t, "panicseditsforgets", tree.Text())
	assert.Equal(t, "panics!", h.Type("!").Editor.Value().Child(0).Text())
}
