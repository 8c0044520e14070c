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
	page, notes, err := toHTML(job, strings.ReplaceAll(src, "\x00", "\uFFFD"))
	if err != nil {
		return nil, nil, err
	}
	opts.Limits.MaxBytes = math.MaxInt
	doc, warnings, err := html.Import(page, opts)
	if err != nil {
		return nil, nil, err
	}
	if notes > 0 && countNotes(doc) < notes {
		job.Warn("some HTML has no place in the document, and was left out")
	}
	return doc, append(job.Warnings, warnings...), nil
}

func toHTML(job *convert.Job, src string) (page string, notes int, err error) {
	defer recoverRefusal(&err)
	matter, body, hasFrontMatter := cutFrontMatter(src)
	if hasFrontMatter { // or it would be read as a rule and a heading
		src = fenced(matter, "yaml", "") + "\n" + body
	}
	page, notes = render(job, parse(job, src), hasFrontMatter)
	return page, notes, nil
}

var yamlKey = regexp.MustCompile(`^[\w-]+:(\s|$)`)

func cutFrontMatter(src string) (matter, body string, ok bool) {
	rest, ok := strings.CutPrefix(src, "---\n")
	if !ok || !yamlKey.MatchString(rest) {
		return "", src, false
	}
	return strings.Cut(rest+"\n", "\n---\n")
}
