package ui

import (
	"slices"
	"strconv"

	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/view"
)

// menu is the open menu. A bar has at most one button that opens one.
type menu struct {
	// bar is nil while no menu is open.
	bar *bar
	// from is where the keyboard was, to which Escape gives it back.
	from Focus
}

func (b *bar) menuTool() (tool, bool) {
	if i := slices.IndexFunc(b.tools, func(t tool) bool { return t.menu != nil }); i >= 0 {
		return b.tools[i], true
	}
	return tool{}, false
}

func (c *Controls) itemID(index int) string { return c.host.ID + "-item-" + strconv.Itoa(index) }

func (c *Controls) toggleMenu(b *bar) {
	if c.menu.bar == b {
		c.leaveMenu()
		return
	}
	if _, selected := c.ed.Selection(); !selected {
		c.backToText()
	}
	c.closeMenu()
	c.menu, b.kind = menu{b, c.focus}, ""
	c.focusOn(c.itemID(0))
}

func (c *Controls) closeMenu() {
	if c.menu.bar != nil {
		c.menu.bar.kind, c.menu.bar = "", nil
	}
}

func (c *Controls) leaveMenu() {
	b := c.menu.bar
	if b == nil || c.menu.from != InToolbar && c.menu.from != InPopover {
		c.backToText()
		return
	}
	opener, _ := b.menuTool()
	c.closeMenu()
	c.focusOn(b.idOf(opener))
}

func (c *Controls) drawMenu() (tree *view.Node, button string) {
	if c.menu.bar == nil {
		return nil, ""
	}
	opener, stays := c.menu.bar.menuTool()
	if !stays {
		c.closeMenu()
		return nil, ""
	}
	items := make([]*view.Node, len(opener.menu))
	for i, command := range opener.menu {
		items[i] = c.drawItem(command, i, len(items))
	}
	button = c.menu.bar.idOf(opener)
	return c.el("div", "shale-menu", view.Attr("role", "menu"), view.Attr("aria-labelledby", button), keepFocus, view.Group(items...)), button
}

func (c *Controls) drawItem(command ext.CommandState, index, count int) *view.Node {
	parts := []view.Part{
		view.Key(command.Name), view.Attr("id", c.itemID(index)), view.Attr("role", "menuitem"), aria("disabled", !command.Enabled),
		tabStop(index == 0), c.shortcuts(command), c.icon(command.Icon), view.El("span", view.Text(c.say(command.Label))), c.keys(command),
		c.onKey(func(key view.KeyEvent) bool {
			to, moves := step(key.Key, "ArrowUp", "ArrowDown", index, count)
			switch {
			case moves:
				c.focusOn(c.itemID(to))
			case key.Key == "Escape" || key.Key == "Tab":
				c.leaveMenu()
			default:
				return false
			}
			return true
		}),
	}
	if command.Toggles {
		parts = append(parts, view.Attr("role", "menuitemcheckbox"), aria("checked", command.Active))
	}
	return c.button("shale-item", command.Name, func(*view.Event) error {
		if !command.Enabled {
			return nil
		}
		return c.Run(command.Name)
	}, parts...)
}
