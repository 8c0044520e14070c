// Package plaintext reads and writes documents as plain text, one line for each block.
package plaintext

import (
	"strconv"
	"strings"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/internal/convert"
	"github.com/shale-editor/shale/model"
)

// Import makes a paragraph of each line. The line break that ends the text makes none.
func Import(src string, opts codec.Options) (*model.Node, []codec.Warning, error) {
	job := convert.New(opts)
	src, err := job.Source(src)
	if err != nil {
		return nil, nil, err
	}
	empty := model.Element(convert.Paragraph, model.Text(""))
	blocks := make([]*model.Node, 0, strings.Count(src, "\n")+1)
	for line := range strings.SplitSeq(strings.TrimSuffix(src, "\n"), "\n") {
		if line == "" {
			blocks = append(blocks, empty)
		} else {
			blocks = append(blocks, empty.WithChildren(model.Text(line)))
		}
	}
	return job.Finish(blocks)
}

// Export writes the text of a document, or of any node of one. List items get their bullets, numbers and
// boxes. A mention reads "@name", and an image, video or attachment gives its name or else its URL.
// Formatting is left out without a warning.
func Export(doc *model.Node, opts codec.Options) (string, []codec.Warning) {
	w := writer{convert.New(opts)}
	return w.content(w.Prepare(doc)).String() + "\n", w.Warnings
}

type writer struct{ *convert.Job }

func (w writer) content(parent *model.Node) (all convert.Layout) {
	for i, n := range parent.Children() {
		if i > 0 && convert.HoldsBlocks(parent) {
			all.Add(convert.Plain("\n"))
		}
		w.Enter(i)
		if out := w.node(n, parent, i); !out.IsZero() {
			all.Add(out)
		}
		w.Leave()
	}
	return all
}

func (w writer) node(n, parent *model.Node, index int) convert.Layout {
	if n.IsText() {
		return convert.Plain(w.text(n))
	}
	content := w.content(n)
	for rule := range w.TypeRules(n.Type()) {
		if rule.ToText != nil {
			return convert.Plain(rule.ToText(n, content.String()))
		}
	}
	bullet := "- "
	switch n.Type() {
	case convert.Mention:
		return convert.Plain(convert.MentionLabel(n))
	case convert.Image, convert.Video, convert.Attachment:
		return convert.Plain(convert.Label(n))
	case convert.CheckItem:
		if bullet = "[ ] "; n.Prop("checked").Truthy() {
			bullet = "[x] "
		}
		bullet = strings.Repeat("  ", convert.Indent(n)) + bullet
	case convert.ListItem:
		if parent.Type() == convert.Numbered {
			bullet = strconv.Itoa(convert.Start(parent)+index) + ". "
		}
	default:
		if content.IsZero() && convert.BuiltinKind(n.Type()) == convert.Unknown {
			w.WarnUnknown(n)
		}
		return content
	}
	return convert.Hang(bullet, strings.Repeat(" ", len(bullet)), content)
}

func (w writer) text(n *model.Node) string {
	text := strings.ToValidUTF8(n.Text(), "\uFFFD")
	for _, rule := range w.Rules {
		if rule.Mark != "" && rule.ToText != nil && text != "" && n.Prop(rule.Mark).Truthy() {
			text = rule.ToText(n, text)
		}
	}
	return text
}
