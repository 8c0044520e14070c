// Package search is the search bar of package ui, for the extension in builtin/highlights.
package search

import (
	"github.com/shale-editor/shale/builtin/highlights"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/ui"
	"github.com/shale-editor/shale/view"
)

// New returns a bar for one editor. The term is a dependency key, so the bar searches by calling update, which must
// give the pipeline its list again, with highlights.New(opts) in it.
func New(update func(opts highlights.Options) error) ui.Search { return &bar{update: update} }

type bar struct {
	update func(highlights.Options) error
	opts   highlights.Options
}

func (b *bar) search(opts highlights.Options) error {
	err := b.update(opts)
	if err == nil {
		b.opts = opts
	}
	return err
}

func (b *bar) searchFor(term string) error {
	opts := b.opts
	opts.Term = term
	return b.search(opts)
}

// Open starts from the selected text, if that is within one line.
func (b *bar) Open(ed *editor.Editor) error {
	r, selected := ed.Selection()
	if !selected || r.IsCollapsed() || !r.Anchor.Path.Parent().Equal(r.Focus.Path.Parent()) || b.opts.Term != "" {
		return nil
	}
	term, err := ed.Text(editor.TextOptions{})
	if err != nil {
		return err
	}
	return b.searchFor(term)
}

func (b *bar) Close() error { return b.searchFor("") }

func (b *bar) View(ed *editor.Editor, translate func(string) string, leave func() error) *view.Node {
	return highlights.View(ed, highlights.ViewOptions{OnSearch: b.search, OnClose: leave, Translate: translate})
}

func (*bar) Current(ed *editor.Editor) (model.Range, bool) {
	match, ok := highlights.Current(ed)
	return match.Range, ok
}
