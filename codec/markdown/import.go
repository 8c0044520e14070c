// Package markdown reads and writes documents as GitHub's Markdown.
//
// HTML inside Markdown is read as package html reads it, with the same rules. Footnotes, alerts, formulas and bare
// URLs are text in a document, and are written as they were typed. What else the vocabulary cannot say is
// kept in [github.com/shale-editor/shale/schema.MarkdownNotes].
package markdown

import (
	"math"
	"regexp"
	"strings"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/html"
	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/model"
)

// Import reads Markdown. Front matter becomes a code block.
func Import(src string, opts codec.Options) (*model.Node, []codec.Warning, error) {
	job := convert.New(opts)
	src, err := job.Source(src)
	if err != nil {
		return nil, nil, err
	}
	// Markdown is defined by the HTML that it gives, and may hold some: one reader serves both.
	parts, notes, err := toHTML(job, strings.ReplaceAll(src, "\x00", "\uFFFD"))
	if err != nil {
		return nil, nil, err
	}
	opts.Limits.MaxBytes = math.MaxInt
	doc, warnings, err := importParts(parts, opts)
	if err != nil {
		return nil, nil, err
	}
	if notes > 0 && countNotes(doc) < notes {
		job.Warn("some HTML has no place in the document, and was left out")
	}
	return doc, append(job.Warnings, warnings...), nil
}

func toHTML(job *convert.Job, src string) (parts []string, notes int, err error) {
	defer recoverRefusal(&err)
	matter, body, hasFrontMatter := cutFrontMatter(src)
	if hasFrontMatter { // or it would be read as a rule and a heading
		src = fenced(matter, "yaml", "") + "\n" + body
	}
	parts, notes = render(job, src, hasFrontMatter)
	return parts, notes, nil
}

func importParts(parts []string, opts codec.Options) (doc *model.Node, warnings []codec.Warning, err error) {
	var blocks []*model.Node
	warned := map[string]int{}
	for i, part := range parts {
		var ofPart []codec.Warning
		if doc, ofPart, err = html.Import(part, opts); err != nil || len(parts) == 1 {
			return doc, ofPart, err
		}
		if parts[i] = ""; !doc.Equal(emptyDocument) {
			blocks = append(blocks, doc.ChildSlice()...)
		}
		for _, w := range ofPart {
			if at, found := warned[w.Message]; found {
				warnings[at].Count += w.Count
			} else {
				warned[w.Message], warnings = len(warnings), append(warnings, w)
			}
		}
	}
	if len(blocks) == 0 {
		return doc, warnings, nil
	}
	return model.Document(blocks...), warnings, nil
}

var emptyDocument = model.Document(convert.Paragraph.WithChildren(model.Text("")))

var yamlKey = regexp.MustCompile(`^[\w-]+:(\s|$)`)

func cutFrontMatter(src string) (matter, body string, ok bool) {
	rest, ok := strings.CutPrefix(src, "---\n")
	if !ok || !yamlKey.MatchString(rest) {
		return "", src, false
	}
	return strings.Cut(rest+"\n", "\n---\n")
}
