package markdown_test

import (
	"cmp"
	"fmt"
	"strings"
	"testing"
	"unicode"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/markdown"
	"github.com/shale-editor/shale/internal/testsupport/converttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func TestExportSpellsEmphasisSoThatItIsRead(t *testing.T) {
	text, bold, italic := model.Text, model.Prop("bold", true), model.Prop("italic", true)
	for want, texts := range map[string][]*model.Node{
		"**Japanese** manga":             {text("Japanese ", bold), text("manga")},
		"Tes*t*ing":                      {text("Tes"), text("t", italic), text("ing")},
		"**a *b* c**":                    {text("a ", bold), text("b", bold, italic), text(" c", bold)},
		"<strong>終わり。</strong>次":         {text("終わり。", bold), text("次")},
		"``a`b`` snake_case R&D 2 \\* 3": {text("a`b", model.Prop("code", true)), text(" snake_case R&D 2 * 3")},
	} {
		out, warnings := markdown.Export(model.Element("paragraph", texts...), codec.Options{})
		assert.Equal(t, want+"\n", out)
		assert.Empty(t, warnings)
	}
}

func TestTextThatLooksLikeMarkdownComesBackAsText(t *testing.T) {
	for _, text := range []string{"# Hello", "1. x", "- a", "> a", "    a", "---", "a\n===", "a|b\n-|-", "[a]: b", "<div>", "```", "&amp;", `a\`} {
		doc := model.Document(model.Element("paragraph", model.Text(text)))
		out, _ := markdown.Export(doc, codec.Options{})
		back, _ := read.Must(t, out)
		assert.Equal(t, doc.String(), back.String(), out)
	}
}

func TestExportWritesPlainMarkdownBackUnchanged(t *testing.T) {
	const src = "# A\n\nb **c [d](/e) f**\\\ng\n\n- a\n  1. b\n  2. c\n- d\n\n* [x] a\n  * [ ] b\n\n> a\n>\n> ```go\n> b\n> ```\n\n![a](/i.png)\n"
	doc, _ := read.Must(t, src)
	out, warnings := markdown.Export(doc, codec.Options{})
	assert.Equal(t, src, out)
	assert.Empty(t, warnings)
}

func TestABlockAfterAnEmptyNestedItemStaysInItsItem(t *testing.T) {
	item := func(children ...*model.Node) *model.Node {
		return model.Element("bulleted-list", model.Element("list-item", children...))
	}
	line := model.Element("paragraph", model.Text("a"))
	doc := model.Document(item(line, item(model.Text("")), line))
	out, _ := markdown.Export(doc, codec.Options{})
	back, _ := read.Must(t, out)
	assert.Equal(t, doc.String(), back.String(), out)
}

func TestExportWarnsOfWhatMarkdownCannotSay(t *testing.T) {
	doc, err := model.Parse([]byte(`[{"type":"paragraph","align":"right","children":[{"text":""},
		{"type":"mention","character":"Ada","children":[{"text":""}]},{"text":" "},
		{"type":"link","url":"javascript:a","children":[{"text":"b"}]},{"text":""}]},
		{"type":"attachment","url":"/f","name":"f.pdf","children":[{"text":""}]}]`))
	require.NoError(t, err)
	out, warnings := markdown.Export(doc, codec.Options{})
	assert.Equal(t, "@Ada b\n\n[f.pdf](/f)\n", out)
	assert.Equal(t, []string{
		"[0,1]: Markdown has no mention, so it became text",
		`[0,3]: link: a URL that starts with "javascript" is not allowed and was left out`,
		"[0]: Markdown has no alignment, so it was left out",
		"[1]: Markdown has no attachment, so it became a link",
	}, converttest.Lines(warnings))
}

// sayable returns what Markdown can say of sibling nodes, with each character as a text of its own.
func sayable(parent *model.Node) (out []*model.Node) {
	indent := -1
	for i, n := range parent.Children() {
		children := sayable(n)
		n = n.WithProps(n.Props().Without("align", "width", "height", schema.MarkdownNote).With("align", alignOfCell(n, children)))
		switch n.Type() {
		case "", schema.MentionType:
			marks := n.First(nil).Node.Props()
			text := n.Text()
			if n.IsElement() {
				text = cmp.Or(n.Prop("trigger").Text(), "@") + n.Prop("character").Text()
			}
			for _, r := range text {
				if unicode.IsSpace(r) {
					out = append(out, model.Text(string(r)))
				} else {
					out = append(out, model.Text(string(r), marks))
				}
			}
			continue
		case schema.BadgeType:
			out = append(out, children...)
			continue
		case schema.ParagraphType:
			if len(children) == 0 && (i > 0 || parent.Type() != schema.ListItemType) {
				continue
			}
		case schema.ImageType: // one that is alone in its line may be either
			n, children = model.Element(schema.ParagraphType), []*model.Node{n.With(model.Prop("type", schema.InlineImageType))}
		case schema.QuoteType, schema.TableCellType:
			if len(children) == 1 && children[0].Type() == schema.ParagraphType {
				children = children[0].ChildSlice()
			}
		case schema.VideoType, schema.AttachmentType:
			children = []*model.Node{model.Element(schema.LinkType, model.Text(cmp.Or(n.Prop("name").Text(), n.Prop("url").Text()))).With(model.Prop("url", n.Prop("url")))}
			n = model.Element(schema.ParagraphType)
		}
		if indent++; n.Type() == schema.CheckItemType {
			indent = min(indent, int(n.Prop("indent").Int()))
			if n = n.WithProps(n.Props().Without("indent")); indent > 0 {
				n = n.With(model.Prop("indent", indent))
			}
		} else {
			indent = -1
		}
		out = append(out, n.WithChildren(children...))
	}
	return out
}

// alignOfCell returns what shows of a cell's alignment. That of a lone paragraph or image counts as the cell's.
func alignOfCell(n *model.Node, content []*model.Node) model.Value {
	switch only := n.Child(0); {
	case n.Type() != schema.TableCellType || len(content) == 0:
		return model.Value{}
	case n.ChildCount() == 1 && only.Props().Has("align") && (only.Type() == schema.ParagraphType || only.Type() == schema.ImageType):
		return only.Prop("align")
	}
	return n.Prop("align")
}

func TestTheVocabularySurvivesARoundTripAsFarAsMarkdownCanSayIt(t *testing.T) {
	sketch := func(doc *model.Node) string {
		return converttest.Sketch(schema.Standard().Repair(model.Document(sayable(doc)...)))
	}
	rapid.Check(t, func(t *rapid.T) {
		doc := converttest.DocumentWith(t, converttest.AllExtras)
		out, _ := markdown.Export(doc, codec.Options{})
		back, _ := read.Must(t, out)
		require.Equal(t, sketch(doc), sketch(back), fmt.Sprintf("%q from %s", strings.TrimSuffix(out, "\n"), converttest.Sketch(doc)))
	})
}
