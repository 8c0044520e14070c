package markdown

import (
	"slices"
	"strings"

	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/codec/internal/markup"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// This file writes the blocks that Markdown has no syntax of its own for.

// spelt writes a block in its declared syntax. It reports false if it has none, or that would be misread.
func (w *writer) spelt(b block) (out convert.Layout, ok bool) {
	sign := w.spellings.Of(b.Node)
	if sign == nil || slices.Contains(w.closingLines, strings.TrimSpace(sign.Text)) || endsEarly(sign, b.Node) {
		return out, false
	}
	switch {
	case sign.HoldsCode() && w.markInCode(b.Node) != "":
		return out, false
	case sign.IsVoid():
		out = convert.Plain(sign.Text)
	case !sign.IsFence():
		out = convert.Hang(sign.Text, "", convert.Plain(w.line(b.Node, inOneLineOnly)))
	default:
		w.closingLines = append(w.closingLines, sign.ClosingLine())
		out.Add(convert.Plain(sign.Text + "\n"))
		if content := w.content(b); !content.IsZero() {
			out.Add(content, convert.Plain("\n"))
		}
		out.Add(convert.Plain(sign.Close))
		w.closingLines = w.closingLines[:len(w.closingLines)-1]
	}
	w.warnOfUnspelt(b.Node, sign)
	w.warnOfShared(b.Node)
	return out, true
}

// endsEarly reports whether code, which cannot be escaped, has the line that closes its fence.
func endsEarly(sign *convert.Sign, n *model.Node) bool {
	if !sign.HoldsCode() {
		return false
	}
	for line := range strings.Lines(convert.Newlines(model.Document(convert.CodeTexts(n)...).Text())) {
		if strings.TrimSpace(line) == sign.ClosingLine() {
			return true
		}
	}
	return false
}

// undeclared writes the HTML of a rule, or else only the content.
func (w *writer) undeclared(b block) convert.Layout {
	ruled := w.html().ByRule(b.Node, convert.Content)
	if ruled != nil && !convert.HoldsBlocks(b.Node) { // Markdown between the tags would come back as a paragraph inside
		w.warnOfShared(b.Node)
		return convert.Plain(inOneLine(view.El("div", w.html().Block(b.Node))))
	}
	content := w.content(b)
	if w.warnOfShared(b.Node); ruled == nil {
		w.WarnUnknown(b.Node)
		return content
	}
	open, end := tagsOf(ruled)
	return betweenTags(open, content, end)
}

// tagged writes a declared block as HTML. Blocks inside it are Markdown again, unless their tags depend on its own.
func (w *writer) tagged(b block) convert.Layout {
	el := w.Known.Element(b.Type())
	if convert.HoldsBlocks(b.Node) && len(el.Children) == 0 {
		drawn := w.html().ByRule(b.Node, convert.Content)
		if drawn == nil {
			drawn = w.Known.ToHTML(b.Node, convert.Content)
		}
		if startsHTMLBlock(drawn.Tag()) {
			open, end := tagsOf(drawn)
			return betweenTags(open, w.blocks(b.Node, false), end)
		}
	}
	drawn := w.html().Block(b.Node)
	if !startsHTMLBlock(drawn.Child(0).Tag()) {
		drawn = view.El("div", drawn)
	}
	return convert.Plain(inOneLine(drawn))
}

func (w *writer) html() markup.Writer { return markup.Writer{Job: w.Job} }

func betweenTags(open string, content convert.Layout, end string) convert.Layout {
	out := convert.Plain(open + "\n\n")
	out.Add(content, convert.Plain("\n\n"+end))
	return out
}

// inOneLine keeps a blank line from ending the HTML.
func inOneLine(drawn *view.Node) string { return strings.ReplaceAll(drawn.HTML(), "\n", "&#10;") }

// tagsOf returns the markup before and after [convert.Content]. With no content, all of it is open.
func tagsOf(drawn *view.Node) (open, end string) {
	open, end, _ = strings.Cut(inOneLine(drawn), convert.Content.Text())
	return open, strings.ReplaceAll(end, convert.Content.Text(), "")
}
