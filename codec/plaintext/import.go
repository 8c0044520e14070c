// Package plaintext reads and writes documents as plain text, one line for each block.
package plaintext

import (
	"strings"
	"unicode/utf8"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// Import makes a paragraph of each line, unless it is in a syntax that the schema declares for plain text.
// The line break that ends the text makes none.
func Import(src string, opts codec.Options) (*model.Node, []codec.Warning, error) {
	job := convert.New(opts)
	src, err := job.Source(src)
	if err != nil {
		return nil, nil, err
	}
	r := reader{Job: job, spellings: job.TextSpellings()}
	r.open = []openElement{{children: make([]*model.Node, 0, strings.Count(src, "\n")+1)}}
	for line := range strings.SplitSeq(strings.TrimSuffix(src, "\n"), "\n") {
		if r.line(line); r.tooDeep {
			return nil, nil, job.TooDeep()
		}
	}
	for len(r.open) > 1 {
		r.closeFence()
	}
	if len(r.spellings.Blocks)+len(r.spellings.Inlines) == 0 {
		return job.FinishLines(r.open[0].children)
	}
	return job.Finish(r.open[0].children)
}

type reader struct {
	*convert.Job
	spellings *convert.Spellings
	// open starts with the document, which has no sign.
	open    []openElement
	tooDeep bool
}

type openElement struct {
	sign     *convert.Sign
	children []*model.Node
}

var emptyLine = convert.Paragraph.WithChildren(model.Text(""))

func (r *reader) line(line string) {
	switch fence := r.open[len(r.open)-1].sign; {
	case fence != nil && strings.TrimSpace(line) == fence.ClosingLine():
		r.closeFence()
		return
	case fence != nil && fence.HoldsCode():
		r.add(convert.Paragraph.WithChildren(model.Text(line)))
		return
	}
	switch sign := r.spellings.Line(line); {
	case line == "":
		r.add(emptyLine)
	case sign == nil:
		r.add(convert.Paragraph.WithChildren(r.inlines(line)...))
	case sign.IsFence():
		r.push(sign)
	default:
		r.add(r.spellings.Node(sign).WithChildren(r.inlines(line[len(sign.Text):])...))
	}
}

func (r *reader) add(n *model.Node) {
	last := &r.open[len(r.open)-1]
	last.children = append(last.children, n)
}

func (r *reader) push(sign *convert.Sign) {
	r.open = append(r.open, openElement{sign: sign})
	r.tooDeep = r.tooDeep || len(r.open) > r.Limits.MaxDepth+1
}

func (r *reader) pop() openElement {
	last := r.open[len(r.open)-1]
	r.open = r.open[:len(r.open)-1]
	return last
}

func (r *reader) closeFence() {
	fence := r.pop()
	holds := fence.sign.Element.Holds
	if holds == schema.HoldsText || holds == schema.HoldsCode || holds == schema.HoldsEither && len(fence.children) == 1 {
		fence.children = convert.JoinLines(fence.children)
	}
	r.add(r.spellings.Node(fence.sign).WithChildren(fence.children...))
}

// inlines reads the text of one line.
func (r *reader) inlines(line string) []*model.Node {
	if len(r.spellings.Inlines) == 0 {
		return []*model.Node{model.Text(line)}
	}
	r.open = append(r.open, openElement{})
	var last *convert.Sign
	done := 0
	for _, found := range r.signsIn(line) {
		if found.Role == convert.Unpaired {
			continue
		}
		r.add(model.Text(withoutBoundaries(last, line[done:found.at], found.Sign)))
		last = found.Sign
		switch done = found.at + len(found.Text); found.Role {
		case convert.Opens:
			r.push(found.Sign)
		case convert.Closes:
			inline := r.pop()
			r.add(r.spellings.Node(inline.sign).WithChildren(inline.children...))
		default:
			r.add(r.spellings.Node(found.Sign))
		}
	}
	r.add(model.Text(withoutBoundaries(last, line[done:], nil)))
	return r.pop().children
}

type placedSign struct {
	*convert.Sign
	at int
}

func (r *reader) signsIn(line string) (signs []placedSign) {
	reader := r.spellings.Reader()
	for at := 0; at < len(line); {
		before := ' '
		if at > 0 {
			before, _ = utf8.DecodeLastRuneInString(line[:at])
		}
		_, size := utf8.DecodeRuneInString(line[at:])
		if sign := reader.At(before, line[at:]); sign != nil {
			signs, size = append(signs, placedSign{sign, at}), len(sign.Text)
		}
		at += size
	}
	return signs
}
