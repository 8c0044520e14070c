package codec_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/html"
	"github.com/shale-editor/shale/codec/stored"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

func TestAHostsRulesForTablesWinOverTheStandardOnes(t *testing.T) {
	var opts codec.Options
	for _, name := range []string{"table", "tr", "td"} {
		opts.Rules = append(opts.Rules, codec.Rule{
			Type:     name,
			FromHTML: func(tag codec.Tag) (model.Props, bool) { return model.Props{}, tag.Name() == name },
			ToHTML:   func(_ *model.Node, content *view.Node) *view.Node { return view.El(name, content) },
		})
	}
	const page = "<table><tr><td>a</td><td>b</td></tr><tr><td>c</td></tr></table>\n"
	row := func(cells ...*model.Node) *model.Node { return model.Element("tr", cells...) }
	cell := func(text string) *model.Node { return model.Element("td", model.Text(text)) }
	want := model.Document(model.Element("table", row(cell("a"), cell("b")), row(cell("c"))))

	doc, _, err := html.Import(page, opts)
	require.NoError(t, err)
	assert.Equal(t, want.String(), doc.String())
	doc, _, err = stored.Import(want.String(), opts)
	require.NoError(t, err)
	assert.Equal(t, want.String(), doc.String())
	written, _ := html.Export(want, opts)
	assert.Equal(t, page, written)
}
