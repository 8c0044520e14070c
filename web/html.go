package web

import (
	"errors"
	"html/template"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
)

// HTMLOptions configure [Editor.HTMLWith].
type HTMLOptions struct {
	// UserContent gives every link rel="nofollow ugc", so that search engines do not credit what users link to.
	UserContent bool
	// Extensions are added to the editor's for this page, such as highlights of a search term. One takes the place of
	// another of its name. Default: none.
	Extensions []ext.Extension
}

// HTML returns a document as the extensions draw it, safe to put in a page. Nil is an empty document.
func (e *Editor) HTML(doc *model.Node) template.HTML { return e.HTMLWith(doc, HTMLOptions{}) }

// HTMLWith is [Editor.HTML] with options.
func (e *Editor) HTMLWith(doc *model.Node, opts HTMLOptions) template.HTML {
	var page string
	e.open(doc, ext.Bundle(e.extensions).With(opts.Extensions...), func(p *pipeline.Pipeline) (err error) {
		page, err = p.HTML()
		return err
	})
	if opts.UserContent {
		page = withTags(page, distrustLink)
	}
	return template.HTML(page)
}

// open lends a pipeline with a document. If the extensions cannot load it, one that has none still shows its text.
func (e *Editor) open(doc *model.Node, extensions []ext.Extension, use func(p *pipeline.Pipeline) error) {
	opts := pipeline.Options{Value: doc, OnError: e.opts.OnError}
	p, err := pipeline.New(opts, extensions...)
	if err != nil {
		e.opts.OnError(err)
		p, err = pipeline.New(opts)
	}
	if err == nil {
		err = errors.Join(use(p), p.Close())
	}
	if err != nil {
		e.opts.OnError(err)
	}
}

// withTags lets change alter each opening tag of some HTML that package view wrote.
func withTags(page string, change func(tag *html.Token) (changed bool)) string {
	var out strings.Builder
	for tokens := html.NewTokenizer(strings.NewReader(page)); ; {
		kind := tokens.Next()
		raw := string(tokens.Raw())
		if kind == html.StartTagToken {
			if tag := tokens.Token(); change(&tag) {
				raw = tag.String()
			}
		}
		if out.WriteString(raw); kind == html.ErrorToken {
			return out.String()
		}
	}
}

func indexOf(tag *html.Token, name string) int {
	return slices.IndexFunc(tag.Attr, func(a html.Attribute) bool { return a.Key == name })
}

func distrustLink(tag *html.Token) bool {
	if indexOf(tag, "href") < 0 {
		return false
	}
	if indexOf(tag, "rel") < 0 {
		tag.Attr = append(tag.Attr, html.Attribute{Key: "rel"})
	}
	rel := &tag.Attr[indexOf(tag, "rel")]
	words := slices.DeleteFunc(strings.Fields(rel.Val), func(word string) bool { return word == "nofollow" || word == "ugc" })
	rel.Val = strings.Join(append(words, "nofollow", "ugc"), " ")
	return true
}

// openTag takes pairs of names and values, and leaves out those with no value.
func openTag(name string, attributes ...string) string {
	tag := html.Token{Type: html.StartTagToken, Data: name}
	for pair := range slices.Chunk(attributes, 2) {
		if pair[1] != "" {
			tag.Attr = append(tag.Attr, html.Attribute{Key: pair[0], Val: pair[1]})
		}
	}
	return tag.String()
}
