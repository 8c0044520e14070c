// Package gfm renders GitHub's Markdown with goldmark, in a form in which two pages that look alike are equal.
package gfm

import (
	"bytes"
	"cmp"
	"fmt"
	"net/url"
	"slices"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	markdownhtml "github.com/yuin/goldmark/renderer/html"
	"golang.org/x/net/html"
)

var renderer = goldmark.New(
	goldmark.WithExtensions(extension.GFM, extension.Footnote),
	goldmark.WithRendererOptions(markdownhtml.WithUnsafe()),
)

// Render returns a line for each tag and text of the page. docs/markdown.md lists what it ignores.
func Render(markdown string) (lines []string, err error) {
	var rendered bytes.Buffer
	if err := renderer.Convert([]byte(strings.TrimPrefix(markdown, "\ufeff")), &rendered); err != nil {
		return nil, err
	}
	root, err := html.Parse(&rendered)
	if err != nil {
		return nil, err
	}
	var p page
	p.children(root, nil, false)
	return p.lines, nil
}

type page struct {
	lines []string
	// marks are those of the last line, if it is a text.
	marks  string
	isText bool
	// space and breaks wait for content that they would set apart from what is midLine.
	space, midLine bool
	breaks         int
}

var (
	marksByTag = map[string]string{
		"b": "bold", "strong": "bold", "i": "italic", "em": "italic", "s": "struck", "del": "struck", "strike": "struck",
		"u": "underline", "code": "code", "sup": "sup", "sub": "sub",
	}
	ignoredTags = strings.Fields("html head body thead tbody")
	// comparedAttrs can change what a reader sees or where a link leads. GitHub drops "class" and "style".
	comparedAttrs = strings.Fields(`align border cellpadding cellspacing checked clear color colspan dir hspace id lang media name open
		rel reversed role rowspan size srcset start target type valign value vspace`)
	blockTags = strings.Fields(`p h1 h2 h3 h4 h5 h6 blockquote pre ul ol li hr table tr td th caption div center details summary
		dl dt dd figure figcaption section`)
)

func (p *page) children(n *html.Node, marks []string, inPre bool) {
	for child := range n.ChildNodes() {
		switch {
		case child.Type == html.ElementNode:
			p.element(child, marks, inPre)
		case child.Type != html.TextNode:
		case inPre && child.Data == "\n":
		case inPre:
			p.write(fmt.Sprintf("%q", strings.TrimSuffix(child.Data, "\n")), marks)
		default:
			for _, r := range child.Data {
				if strings.ContainsRune(" \t\r\n\f", r) {
					p.space = true
				} else {
					p.write(string(r), marks)
				}
			}
		}
	}
}

func (p *page) element(n *html.Node, marks []string, inPre bool) {
	attrs := attributes(n)
	switch mark := marksByTag[n.Data]; {
	case mark != "" && attrs == "":
		if !inPre || mark != "code" {
			marks = slices.Compact(slices.Sorted(slices.Values(append(slices.Clip(marks), mark))))
		}
		p.children(n, marks, inPre)
	case slices.Contains(ignoredTags, n.Data), n.Data == "span" && attrs == "", n.Data == "p" && attrs == "" && fillsCell(n):
		p.children(n, marks, inPre)
	case n.Data == "br":
		p.breaks++
	case n.Data == "p" && n.FirstChild == nil, n.Data == "a" && n.FirstChild == nil && strings.HasPrefix(attrs, " href="):
	case slices.Contains(blockTags, n.Data):
		p.blockEdge("<" + n.Data + attrs + ">")
		p.children(n, marks, inPre || n.Data == "pre")
		p.blockEdge("</" + n.Data + ">")
	case n.Data == "img" || n.Data == "input":
		p.settle()
		p.add("<" + n.Data + attrs + ">")
		p.midLine = true
	default:
		p.add("<" + n.Data + attrs + ">")
		p.children(n, marks, inPre)
		p.add("</" + n.Data + ">")
	}
}

func fillsCell(n *html.Node) bool {
	for sibling := range n.Parent.ChildNodes() {
		if sibling != n && (sibling.Type != html.TextNode || strings.TrimSpace(sibling.Data) != "") {
			return false
		}
	}
	return n.Parent.Data == "td" || n.Parent.Data == "th"
}

func (p *page) add(line string) { p.lines, p.isText = append(p.lines, line), false }

// blockEdge drops one break after text, which draws no line there.
func (p *page) blockEdge(tag string) {
	if p.space = false; p.midLine && p.breaks > 0 {
		p.breaks--
	}
	p.settle()
	p.add(tag)
	p.midLine = false
}

func (p *page) settle() {
	if p.space && p.midLine && p.breaks == 0 {
		p.add("space")
	}
	for ; p.breaks > 0; p.breaks-- {
		p.add("<br>")
		p.midLine = false
	}
	p.space = false
}

func (p *page) write(text string, marks []string) {
	label := strings.Join(marks, ",")
	if p.isText && p.marks == label && p.breaks == 0 {
		if p.space {
			text = " " + text
		}
		p.lines[len(p.lines)-1] += text
	} else {
		p.settle()
		p.add(label + ": " + text)
	}
	p.marks, p.isText, p.space, p.midLine = label, true, false, true
}

func attributes(n *html.Node) string {
	var attrs []string
	for _, a := range n.Attr {
		name, value := a.Key, a.Val
		switch {
		case name == "style" && strings.HasPrefix(value, "text-align:"): // goldmark's own, on a cell
			name, value = "align", strings.Trim(strings.TrimPrefix(value, "text-align:"), " ;")
		case name == "href" || name == "src":
			decoded, _ := url.PathUnescape(value)
			value = strings.TrimSpace(cmp.Or(decoded, value))
		case name == "width" || name == "height":
			value = strings.TrimSuffix(value, "px")
		case name == "alt" || name == "title":
			if value = strings.Join(strings.Fields(value), " "); value == "" {
				continue
			}
		case name == "class" && strings.HasPrefix(value, "language-"):
		case !slices.Contains(comparedAttrs, name):
			continue
		}
		attrs = append(attrs, fmt.Sprintf(" %s=%q", name, value))
	}
	slices.Sort(attrs)
	return strings.Join(attrs, "")
}
