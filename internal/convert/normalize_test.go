package convert_test

import (
	"testing"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/internal/convert"
	"github.com/shale-editor/shale/internal/testsupport/converttest"
	"github.com/shale-editor/shale/model"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func TestMain(m *testing.M) {
	converttest.Seed()
	m.Run()
}

func looseNodes(t *rapid.T, depth int) []*model.Node {
	types := []string{convert.Paragraph, convert.Quote, convert.Bulleted, convert.ListItem, convert.CheckItem, convert.Link, convert.Mention, convert.Image}
	nodes := make([]*model.Node, rapid.IntRange(0, 3).Draw(t, "count"))
	for i := range nodes {
		if depth == 0 || rapid.Bool().Draw(t, "text") {
			nodes[i] = model.Text(rapid.SampledFrom([]string{"", "a"}).Draw(t, "text"), model.Prop("bold", rapid.Bool().Draw(t, "bold")))
		} else {
			nodes[i] = model.Element(rapid.SampledFrom(types).Draw(t, "type"), looseNodes(t, depth-1)...).
				With(model.Prop("url", "/x"), model.Prop("character", "c"))
		}
	}
	return nodes
}

func editorChanges(t *rapid.T, doc *model.Node) bool {
	ed := editor.New(editor.Options{Value: doc})
	ed.Methods.IsInline = func(n *model.Node) bool { return convert.BuiltinKind(n.Type()) >= convert.Inline }
	require.NoError(t, ed.Normalize())
	return !ed.Value().Equal(doc)
}

func TestNormalizeAndCheckAgreeWithTheEditor(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		job, loose := convert.New(codec.Options{}), model.Document(looseNodes(t, 4)...)
		if editorChanges(t, loose) {
			require.NotEmpty(t, convert.Check(loose), loose.String())
		}
		doc := job.Prepare(loose)
		require.Equal(t, loose.Text(), doc.Text())
		require.Empty(t, convert.Check(doc), doc.String())
		require.False(t, editorChanges(t, doc), doc.String())
		require.Equal(t, doc.String(), job.Prepare(doc).String())
	})
}
