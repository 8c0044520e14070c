package placeholder_test

import (
	"fmt"
	"log"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/placeholder"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/view"
)

func hints(n *view.Node) (found []string) {
	if _, ok := n.Attr("data-slate-placeholder"); ok {
		return []string{n.Text()}
	}
	for _, child := range n.Children() {
		found = append(found, hints(child)...)
	}
	return found
}

func shown(p *pipeline.Pipeline) []string {
	tree, err := p.Render()
	if err != nil {
		log.Fatal(err)
	}
	return hints(tree)
}

func Example() {
	hint := placeholder.New(placeholder.Options{
		Text:   "Tell your story…",
		Blocks: map[string]string{"heading-one": "Title", "paragraph": "Go on…"},
	})
	p, err := pipeline.New(pipeline.Options{}, hint)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(shown(p))
	if err := p.Type("Once\n"); err != nil {
		log.Fatal(err)
	}
	fmt.Println(shown(p))
	// Output:
	// [Tell your story…]
	// [Go on…]
}

func drawHint(empty ext.Placeholder) *view.Node {
	if !empty.EditorEmpty {
		return nil
	}
	return view.El("span", view.Text("Type "), view.El("kbd", view.Text("@")), view.Text(" to mention someone"))
}

func TestWhichHintsShow(t *testing.T) {
	blocks := placeholder.Options{Text: "Empty", Blocks: map[string]string{"heading-one": "Title", "paragraph": "More"}}
	for _, c := range []struct {
		name, doc string
		opts      placeholder.Options
		want      []string
	}{
		{"the default", `|`, placeholder.Options{}, []string{"Write something…"}},
		{"a space is content", ` |`, blocks, nil},
		{"two empty blocks are content", `<p></p><p></p>`, placeholder.Options{}, nil},
		{"blocks by their type", `<heading-one/><p></p><block-quote/><p>a</p>`, blocks, []string{"Title", "More"}},
		{"a lone paragraph", `|`, blocks, []string{"Empty"}},
		{"a lone heading", `<heading-one/>`, blocks, []string{"Title"}},
		{"a lone block with no hint", `<block-quote/>`, blocks, []string{"Empty"}},
		{"a renderer", `|`, placeholder.Options{Text: "unused", Render: drawHint}, []string{"Type @ to mention someone"}},
		{"a renderer that declines", `<p></p><p></p>`, placeholder.Options{Blocks: blocks.Blocks, Render: drawHint}, nil},
	} {
		assert.Equal(t, c.want, shown(exttest.New(t, c.doc, placeholder.New(c.opts)).Pipeline), c.name)
	}
}

func TestAHintFollowsEditsAndOptions(t *testing.T) {
	h := exttest.New(t, `|`, placeholder.New(placeholder.Options{Text: "One"}))
	assert.Equal(t, []string{"One"}, shown(h.Pipeline))
	assert.Empty(t, shown(h.Press("Enter").Pipeline))
	assert.Equal(t, []string{"One"}, shown(h.Press("Backspace").Pipeline))
	assert.Equal(t, []string{"Two"}, shown(h.Update(placeholder.New(placeholder.Options{Text: "Two"})).Pipeline))
	assert.Empty(t, shown(h.Update().Pipeline))
}

func TestAHintIsOnlyDrawn(t *testing.T) {
	h := exttest.New(t, `<p>[a</p><p></p><p>b]</p>`, placeholder.New(placeholder.Options{Blocks: map[string]string{"paragraph": "Hint"}}))
	require.Equal(t, []string{"Hint"}, shown(h.Pipeline))
	h.Want(`<p>[a</p><p></p><p>b]</p>`).WantHTML(`<p>a</p><p><br></p><p>b</p>`)
	copied := &view.Data{}
	require.NoError(t, h.Editor.SetFragmentData(copied))
	assert.Equal(t, "a\n\nb", copied.Get(view.PlainText))
	assert.NotContains(t, copied.Get(view.HTMLText), "Hint")
}

func TestContract(t *testing.T) {
	with := func(opts placeholder.Options) func() ext.Extension {
		return func() ext.Extension { return placeholder.New(opts) }
	}
	require.NoError(t, exttest.Check(exttest.CheckOptions{Docs: []string{`|`}},
		with(placeholder.Options{}), with(placeholder.Options{Text: "Other"}),
		with(placeholder.Options{Blocks: map[string]string{"paragraph": "More"}}), with(placeholder.Options{Render: drawHint})))
}
