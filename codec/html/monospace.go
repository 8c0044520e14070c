package html

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// Word processors have no code but a monospace font. It is read as the mark, and whole lines of it as a block.

// marksOfMonospace returns none if the schema keeps a font as a font.
func (r *reader) marksOfMonospace() model.Props {
	for m := range r.Known.Marks() {
		if m.Value.Style == "font-family" {
			return model.Props{}
		}
	}
	return r.ReadMarks(view.El("code"))
}

// isMonospace reports whether the text inside a tag is code by its font, given whether that around it is.
func (r *reader) isMonospace(t *tag, around bool) bool {
	fonts := cmp.Or(t.Style("font-family"), strings.ToLower(t.attr("face")), t.Style("font"))
	if fonts == "" || fonts == "inherit" {
		return around
	}
	// A page may be in such a font as a whole, which a browser then copies onto every tag.
	isChosen := r.isApp && t.Name() == "p" || (t.Name() == "span" || t.Name() == "font") && (r.isApp || !t.isComputed())
	if !isChosen || t.isRuled || t.has("data-mark") || t.has("data-type") {
		return false
	}
	first, _, _ := strings.Cut(fonts, ",")
	isNamed := slices.ContainsFunc([]string{"mono", "courier", "consol", "menlo", "monaco", " code", "cousine"}, func(name string) bool {
		return strings.Contains(first, name) && !strings.Contains(first, "monot") // Monotype
	})
	return isNamed || !r.isOffice && strings.Contains(fonts, "monospace") // Office calls East Asian fonts so
}

// isCode reports whether all that the line shows is text in a monospace font.
func (f *flow) isCode() bool { return f.hasCode && !f.hasProse }

// gap is a paragraph that counts only between lines of code.
var gap = convert.Paragraph.WithChildren(model.Text(""))

// joinCode makes a block of each run of lines of code, with the empty lines in it. One line that is all there is stays as it is.
func (r *reader) joinCode(blocks []*model.Node) []*model.Node {
	if len(r.codeLines) == 0 {
		return blocks
	}
	code, out := r.Read(view.El("pre")), make([]*model.Node, 0, len(blocks))
	isWanted := code != nil && !r.Lacks(code.Type()) && (len(blocks) > 1 || len(blocks) == 1 && strings.Contains(blocks[0].Text(), "\n"))
	for i := 0; i < len(blocks); i++ {
		if blocks[i] == gap {
			continue
		}
		if !isWanted || !r.codeLines[blocks[i]] {
			out = append(out, blocks[i])
			continue
		}
		last := i
		for next := i + 1; next < len(blocks) && (r.codeLines[blocks[next]] || isEmptyLine(blocks[next])); next++ {
			if r.codeLines[blocks[next]] {
				last = next
			}
		}
		var lines []string
		for _, line := range blocks[i : last+1] {
			lines = append(lines, line.Text())
			if slices.ContainsFunc(line.ChildSlice(), func(text *model.Node) bool { return text.Props().Len() > r.codeMarks.Len() }) {
				r.WarnOnce("the formatting inside a block of code was left out")
			}
		}
		out, i = append(out, code.WithChildren(model.Text(strings.Join(lines, "\n")))), last
	}
	return out
}

func isEmptyLine(n *model.Node) bool {
	return n.Type() == schema.ParagraphType && isBlank(n.Text()) && !slices.ContainsFunc(n.ChildSlice(), (*model.Node).IsElement)
}
