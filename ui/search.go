package ui

import (
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

const searchHotkey = "Mod+f"

// Search is a search bar. The one in package ui/search is apart from this package, so that a program with no search
// does not download regular expressions. It is offered while the pipeline has the command "next-match".
type Search interface {
	// Open is called when the user asks for the bar, and Close when it is put away.
	Open(ed *editor.Editor) error
	Close() error
	// View draws the bar. Its way out calls leave.
	View(ed *editor.Editor, translate func(english string) string, leave func() error) *view.Node
	// Current returns the match to keep in sight.
	Current(ed *editor.Editor) (model.Range, bool)
}

func (c *Controls) searchID() string { return c.host.ID + "-search" }

func (c *Controls) canSearch() bool {
	return c.opts.Search != nil && c.command("next-match").Name != ""
}

func (c *Controls) searchTools() []tool {
	button := ext.CommandState{
		Name: "search", Label: "Find and replace", Icon: "search", Group: "find", Hotkeys: []string{searchHotkey}, MacHotkeys: []string{searchHotkey},
		Enabled: c.canSearch(), Toggles: true, Active: c.searching && c.canSearch(),
	}
	if !button.Enabled && !slices.Contains(c.opts.Keep, button.Name) {
		return nil
	}
	if c.searching {
		return []tool{{CommandState: button, run: c.closeSearch}}
	}
	return []tool{{CommandState: button, run: c.openSearch}}
}

func (c *Controls) openSearch() error {
	c.searching, c.prompt = true, nil
	c.focusOn(c.searchID())
	return c.opts.Search.Open(c.ed)
}

func (c *Controls) closeSearch() error {
	c.searching = false
	defer c.backToText()
	return c.opts.Search.Close()
}

func (c *Controls) drawSearch() *view.Node {
	if !c.searching || !c.canSearch() {
		return nil
	}
	match, found := c.opts.Search.Current(c.ed)
	if found && c.focus == InSearch && !match.Equal(c.match) {
		c.reveal(match)
	}
	c.match = match
	// It can take the focus, which a click between its controls would otherwise drop.
	return c.el("div", "shale-search-bar", view.Attr("id", c.searchID()), tabStop(false), c.opts.Search.View(c.ed, c.say, c.closeSearch))
}
