package app

import (
	"github.com/shale-editor/shale/builtin/highlights"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/view"
)

// Search draws the search bar while it is open.
func (a *App) Search() *view.Node {
	if !a.searching || !a.isOn(highlights.Name) {
		return nil
	}
	reveal := func(*view.Event) error {
		if match, ok := highlights.Current(a.ed); ok {
			a.host.Reveal(match.Range)
		}
		return nil
	}
	bar := highlights.View(a.ed, highlights.ViewOptions{OnSearch: a.searchFor, OnClose: a.closeSearch})
	return view.El("div", bar, view.On("input", reveal), view.On("click", reveal), view.On("keyup", reveal))
}

// searchFor changes a dependency key, which is all that searching takes.
func (a *App) searchFor(opts highlights.Options) error {
	return a.rearrange(func() { a.search = opts })
}

// openSearch starts from the selected text, if that is within one line.
func (a *App) openSearch() {
	a.searching = true
	if r, ok := a.ed.Selection(); ok && !r.IsCollapsed() && r.Anchor.Path.Parent().Equal(r.Focus.Path.Parent()) && a.search.Term == "" {
		opts := a.search
		opts.Term, _ = a.ed.Text(editor.TextOptions{})
		a.Pipeline.ReportError(a.searchFor(opts))
	}
	a.host.Redraw()
	a.host.Focus(".shale-search input")
}

func (a *App) closeSearch() error {
	a.searching = false
	opts := a.search
	opts.Term = ""
	err := a.searchFor(opts)
	a.host.Redraw()
	a.host.FocusEditor()
	return err
}

func (a *App) toggleSearch() error {
	if a.searching {
		return a.closeSearch()
	}
	a.openSearch()
	return nil
}
