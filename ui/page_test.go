package ui_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/embeds"
	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/builtin/slash"
	"github.com/shale-editor/shale/builtin/tables"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/ui"
	"github.com/shale-editor/shale/view"
)

func builtins(more ...ext.Extension) []ext.Extension {
	return slices.Concat(more, richtext.All(), []ext.Extension{
		history.New(history.Options{}), slash.New(slash.Options{}), tables.New(tables.Options{}), richtext.LinkTitles(),
		embeds.New(embeds.Options{}), embeds.InlineImages(), embeds.ImageTexts(),
	})
}

// page stands for a browser: it draws after each event, and moves the focus as the controls ask.
type page struct {
	*exttest.Harness
	ui.Frame
	t        *testing.T
	controls *ui.Controls
	// focused is the id of the control that has the keyboard, and empty for the editor.
	focused string
}

func open(t *testing.T, markup string, opts ui.Options, extensions ...ext.Extension) *page {
	p := &page{Harness: exttest.New(t, markup, extensions...), t: t}
	p.controls = ui.New(p.Pipeline, opts, ui.Host{FocusEditor: func() { p.focused = "" }})
	p.controls.SetFocus(ui.InEditor)
	return p.draw()
}

func (p *page) draw() *page {
	p.Frame = p.controls.Draw()
	for place, tree := range map[ui.Focus]*view.Node{ui.InToolbar: p.Toolbar, ui.InSearch: p.Search, ui.InPopover: p.Popover, ui.InMenu: p.Menu} {
		if p.Focus != "" && find(tree, "id", p.Focus) != nil {
			p.focused = p.Focus
			p.controls.SetFocus(place)
		}
	}
	return p
}

func (p *page) all() *view.Node { return view.Group(p.Menu, p.Popover, p.Search, p.Toolbar) }

func walk(tree *view.Node, visit func(*view.Node)) {
	if tree == nil {
		return
	}
	visit(tree)
	for _, child := range tree.Children() {
		walk(child, visit)
	}
}

func attr(n *view.Node, name string) string {
	value, _ := n.Attr(name)
	return value
}

func find(tree *view.Node, name, value string) (found *view.Node) {
	walk(tree, func(n *view.Node) {
		if found == nil && attr(n, name) == value {
			found = n
		}
	})
	return found
}

func values(tree *view.Node, name string) string {
	var all []string
	walk(tree, func(n *view.Node) {
		if value := attr(n, name); value != "" {
			all = append(all, value)
		}
	})
	return strings.Join(all, " ")
}

func (p *page) button(command string) *view.Node {
	p.t.Helper()
	button := find(p.all(), "data-command", command)
	require.NotNil(p.t, button, command)
	return button
}

func (p *page) fire(n *view.Node, ev *view.Event) *page {
	p.t.Helper()
	require.NotNil(p.t, n)
	for event, handle := range n.Handlers() {
		if event == ev.Type {
			require.NoError(p.t, handle(ev))
		}
	}
	return p.draw()
}

func (p *page) click(command string) *page {
	p.t.Helper()
	return p.fire(p.button(command), &view.Event{Type: "click"})
}

// key goes to the control that has the focus, and then to the controls as a whole.
func (p *page) key(hotkeys ...string) *page {
	p.t.Helper()
	for _, hotkey := range hotkeys {
		key, err := view.ParseHotkey(hotkey, false)
		require.NoError(p.t, err)
		ev := &view.Event{Type: "keydown", Key: key}
		if p.focused != "" {
			p.fire(find(p.all(), "id", p.focused), ev)
		}
		if !ev.Handled {
			p.controls.KeyDown(key)
		}
		p.draw()
	}
	return p
}

func (p *page) field() *view.Node { return find(p.Popover, "type", "text") }

func (p *page) answer(value string) *page {
	p.t.Helper()
	p.fire(p.field(), &view.Event{Type: "input", Value: value})
	return p.fire(p.field(), &view.Event{Type: "keydown", Key: view.KeyEvent{Key: "Enter"}})
}

func (p *page) focusedCommand() string {
	if p.focused == "" {
		return "the editor"
	}
	return attr(find(p.all(), "id", p.focused), "data-command")
}
