package ui

import (
	"slices"
	"strconv"

	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/view"
)

// bar is a WAI-ARIA toolbar: Tab stops at one of its buttons, and the arrows go to the others.
type bar struct {
	id, class, buttonClass string
	// kind says what the tree was drawn for. It is emptied when the tree is out of date.
	kind  string
	tree  *view.Node
	tools []tool
	// stop is the key of the button that Tab stops at.
	stop string
}

// tool is a button: a command's, one that opens a menu, or one that does something of the controls' own.
type tool struct {
	ext.CommandState
	menu []ext.CommandState
	run  func() error
}

// key tells the controls' own buttons from a command with the same name.
func (t tool) key() string {
	if t.menu != nil || t.run != nil {
		return "own-" + t.Name
	}
	return "command-" + t.Name
}

func (b *bar) idOf(t tool) string { return b.id + "-" + t.key() }

func (b *bar) clear() { b.kind, b.tree, b.tools, b.stop = "", nil, nil, "" }

func (b *bar) stopIndex() int {
	return max(slices.IndexFunc(b.tools, func(t tool) bool { return t.key() == b.stop }), 0)
}

func toolsOf(commands []ext.CommandState) (tools []tool) {
	for _, command := range commands {
		tools = append(tools, tool{CommandState: command})
	}
	return tools
}

func withMenu(tools []tool, items []ext.CommandState) []tool {
	if len(items) == 0 {
		return tools
	}
	button := ext.CommandState{Name: "more", Label: "More", Icon: "more", Group: "more", Enabled: true}
	return append(tools, tool{CommandState: button, menu: items})
}

func (c *Controls) drawToolbar() *view.Node {
	_, selected := c.ed.Selection()
	// An editor that has never had the keyboard gets its caret from the first click on a button.
	untouched := !selected && !c.p.ReadOnly()
	kind := strconv.FormatBool(untouched) + strconv.FormatBool(c.searching)
	return c.drawBar(&c.toolbar, kind, "Formatting", func() []tool {
		tools := toolsOf(c.pick(func(command ext.CommandState) bool { return !isContextual(command) && !c.isInMore(command) }))
		for i, t := range tools {
			if untouched && t.Group != "history" && c.command(t.Name).Name != "" {
				tools[i].Enabled = true
			}
		}
		return append(withMenu(tools, c.pick(c.isInMore)), c.searchTools()...)
	})
}

// drawBar returns the last tree for as long as that is right, and nil for a bar with no buttons.
func (c *Controls) drawBar(b *bar, kind, label string, tools func() []tool) *view.Node {
	if b.kind == kind {
		return b.tree
	}
	if b.kind, b.tools, b.tree = kind, tools(), nil; len(b.tools) == 0 {
		return nil
	}
	var groups, buttons []*view.Node
	stop := b.stopIndex()
	for i, t := range b.tools {
		buttons = append(buttons, c.drawTool(b, i, i == stop))
		if i == len(b.tools)-1 || b.tools[i+1].Group != t.Group {
			groups = append(groups, c.el("div", "shale-group", view.Key(strconv.Itoa(len(groups))), view.Attr("data-group", t.Group), view.Group(buttons...)))
			buttons = nil
		}
	}
	b.tree = c.el("div", b.class, view.Key(label), view.Attr("role", "toolbar"), view.Attr("aria-label", c.say(label)), keepFocus, view.Group(groups...))
	return b.tree
}

func (c *Controls) drawTool(b *bar, index int, stops bool) *view.Node {
	t, tools := b.tools[index], b.tools
	label := c.say(t.Label)
	face := view.Text(label)
	if c.pathOf(t.Icon) != "" {
		face = c.icon(t.Icon)
	}
	parts := []view.Part{
		view.Key(t.key()), view.Attr("id", b.idOf(t)), view.Attr("aria-label", label), aria("disabled", !t.Enabled), tabStop(stops), face,
		c.shortcuts(t.CommandState), c.el("span", "shale-tip", aria("hidden", true), view.Text(label), c.keys(t.CommandState)),
		c.onKey(func(key view.KeyEvent) bool { return c.barKey(b, tools, index, key.Key) }),
	}
	if t.Toggles {
		parts = append(parts, aria("pressed", t.Active))
	}
	if t.menu != nil {
		parts = append(parts, view.Attr("aria-haspopup", "menu"), aria("expanded", c.menu.bar == b))
	} else if t.Prompt != "" {
		parts = append(parts, view.Attr("aria-haspopup", "dialog"))
	}
	return c.button(b.buttonClass, t.Name, func(*view.Event) error {
		switch {
		case !t.Enabled:
			return nil
		case t.menu != nil:
			c.toggleMenu(b)
			return nil
		case t.run != nil:
			return t.run()
		}
		return c.Run(t.Name)
	}, parts...)
}

func (c *Controls) barKey(b *bar, tools []tool, from int, key string) bool {
	back, forward := "ArrowLeft", "ArrowRight"
	if c.host.RTL != nil && c.host.RTL() {
		back, forward = forward, back
	}
	to, moves := step(key, back, forward, from, len(tools))
	switch {
	case moves:
		b.stop, b.kind = tools[to].key(), ""
		c.focusOn(b.idOf(tools[to]))
	case key == "ArrowDown" && tools[from].menu != nil:
		c.toggleMenu(b)
	default:
		return false
	}
	return true
}
