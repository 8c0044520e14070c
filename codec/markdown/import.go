// Package markdown reads and writes documents as CommonMark, with GitHub's task lists and strikethrough.
//
// HTML inside Markdown is read as package html reads it, with the same rules. Tables are read as one
// paragraph for each cell.
package markdown

import (
	"bytes"
	"fmt"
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
	source := []byte(fenceFrontMatter(strings.ReplaceAll(src, "\x00", "\uFFFD")))
	root, err := parse(job, source)
	if err != nil {
		return nil, nil, err
	}
	// Markdown is defined by the HTML that it gives, and may hold some: one reader serves both.
	page := boundedBuffer{room: 64*len(source) + 1<<20}
	if err := toHTML.Render(&page, source, root); err != nil {
		return nil, nil, err
	}
	opts.Limits.MaxBytes = math.MaxInt
	doc, warnings, err := html.Import(page.text.String(), opts)
	if err != nil {
		return nil, nil, err
	}
	return doc, append(job.Warnings, warnings...), nil
}

// boundedBuffer stops link references from repeating a long URL without end.
type boundedBuffer struct {
	text bytes.Buffer
	room int
}

func (b *boundedBuffer) Write(p []byte) (int, error) {
	if b.room -= len(p); b.room < 0 {
		return 0, fmt.Errorf("%w: link references make the document more than 64 times its size", model.ErrLimit)
	}
	return b.text.Write(p)
}

var yamlKey = regexp.MustCompile(`^[\w-]+:(\s|$)`)

// fenceFrontMatter keeps a leading YAML block from being read as a rule and a heading.
func fenceFrontMatter(src string) string {
	rest, ok := strings.CutPrefix(src, "---\n")
	if !ok || !yamlKey.MatchString(rest) {
		return src
	}
	matter, body, ok := strings.Cut(rest+"\n", "\n---\n")
	if !ok {
		return src
	}
	return fenced(matter, "yaml") + "\n" + body
}
