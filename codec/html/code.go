package html

import (
	"bytes"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"golang.org/x/net/html"
)

// code reads the text of an element that holds code, with all its white space and only the marks that apply there.
func (r *reader) code(holder *html.Node, el *schema.Element, t *tag) []*model.Node {
	c := codeReader{reader: r, typ: el.Type}
	for m := range r.Known.Marks() {
		c.hasMarks = c.hasMarks || m.InCode
	}
	if c.children(holder, t, model.Props{}); c.endsLine() {
		last := &c.runs[len(c.runs)-1]
		last.text = last.text[:len(last.text)-1]
	}
	return nest(c.runs, nil)
}

type codeReader struct {
	*reader
	typ      string
	hasMarks bool
	runs     []run
}

func (c *codeReader) children(n *html.Node, parent *tag, marks model.Props) {
	for child := range n.ChildNodes() {
		if child.Type == html.TextNode && !c.used[child] {
			c.write(child.Data, marks)
			continue
		}
		switch t := c.tag(child, parent); {
		case c.used[child] || c.leavesOut(t):
		case t.Name() == "br":
			c.write("\n", marks)
		case t.isBlock():
			c.endLine()
			c.children(child, t, c.marksInside(t, marks))
			c.endLine()
		default:
			c.children(child, t, c.marksInside(t, marks))
		}
	}
}

func (c *codeReader) marksInside(t *tag, around model.Props) model.Props {
	if !c.hasMarks {
		return around
	}
	marks := c.MarksFromHTML(t, around)
	for name := range marks.All() {
		if !c.Known.AllowsMark(c.typ, name) {
			marks = marks.Without(name)
		}
	}
	return marks
}

func (c *codeReader) write(text string, marks model.Props) {
	if text == "" {
		return
	}
	if len(c.runs) == 0 || !c.runs[len(c.runs)-1].marks.Equal(marks) {
		c.runs = append(c.runs, run{marks: marks})
	}
	last := &c.runs[len(c.runs)-1]
	last.text = append(last.text, text...)
}

func (c *codeReader) endsLine() bool {
	return len(c.runs) > 0 && bytes.HasSuffix(c.runs[len(c.runs)-1].text, []byte("\n"))
}

func (c *codeReader) endLine() {
	if len(c.runs) > 0 && !c.endsLine() {
		c.write("\n", model.Props{})
	}
}
