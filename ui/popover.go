package ui

import (
	"strings"

	"github.com/shale-editor/shale/builtin/mentions"
	"github.com/shale-editor/shale/builtin/slash"
	"github.com/shale-editor/shale/builtin/suggest"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// mostLabels is how many commands with no icon a floating toolbar shows before it puts them in a menu.
const mostLabels = 4

// drawPopover shows one thing at a time: what the user asked for, or else the controls of the innermost thing selected.
func (c *Controls) drawPopover(f *Frame) {
	selection, selected := c.ed.Selection()
	c.settlePrompt(selection)
	f.Anchor.Range = selection
	if c.prompt != nil {
		f.Popover = c.drawPrompt(c.prompt)
		return
	}
	if list, open := suggest.Current(c.ed); open {
		c.drawList(f, list)
		return
	}
	if !selected || c.focus == Elsewhere || c.focus == InSearch {
		return
	}
	f.Anchor.Passive, f.Anchor.Above = true, true
	void, inVoid := c.ed.Void(nil)
	link := c.command(linkCommand)
	switch {
	case inVoid && c.hasEnabled(imageGroup):
		f.Popover, f.Anchor.Element = c.drawContext(imageGroup, "Image"), void.Path
	case !selection.IsCollapsed() && c.wantsSelectionToolbar(selection):
		f.Popover = c.drawBar(&c.floating, "selection", "Selection", func() []tool { return toolsOf(c.pick(c.stylesText)) })
	case link.Active && link.Enabled:
		f.Popover, f.Anchor.Above = c.drawLinkCard(link), false
	case c.hasEnabled(tableGroup):
		f.Popover, f.Anchor.Element = c.drawContext(tableGroup, "Table"), c.around(selection, schema.TableType)
	case c.hasEnabled(imageGroup):
		f.Popover = c.drawContext(imageGroup, "Image")
	}
}

// around returns the path of the innermost element of a type that holds all of a location, or nil.
func (c *Controls) around(at model.Location, typ string) model.Path {
	if found, ok := c.ed.Above(editor.FindOptions{At: at, Match: editor.MatchType(typ)}); ok {
		return found.Path
	}
	return nil
}

func (c *Controls) hasEnabled(group string) bool {
	for i := range c.shown {
		if c.shown[i].Enabled && c.shown[i].Group == group {
			return true
		}
	}
	return false
}

func (c *Controls) stylesText(command ext.CommandState) bool {
	return command.Enabled && (command.Group == "marks" || command.Group == "inlines") && !c.isInMore(command)
}

// wantsSelectionToolbar is false for a rectangle of cells, which gets the table's controls.
func (c *Controls) wantsSelectionToolbar(selection model.Range) bool {
	if c.opts.NoSelectionToolbar || len(c.pick(c.stylesText)) == 0 {
		return false
	}
	return !c.hasEnabled(tableGroup) || c.around(selection.Anchor, schema.TableCellType).Equal(c.around(selection.Focus, schema.TableCellType))
}

func (c *Controls) drawContext(group, label string) *view.Node {
	return c.drawBar(&c.floating, group, label, func() []tool {
		var pictured, worded []ext.CommandState
		for _, command := range c.shown {
			switch {
			case !command.Enabled || command.Group != group || c.isInMore(command):
			case c.pathOf(command.Icon) != "":
				pictured = append(pictured, command)
			default:
				worded = append(worded, command)
			}
		}
		if len(worded) > mostLabels {
			return withMenu(toolsOf(pictured), worded)
		}
		return toolsOf(append(pictured, worded...))
	})
}

func (c *Controls) drawLinkCard(link ext.CommandState) *view.Node {
	if c.floating.kind == linkCommand {
		return c.floating.tree
	}
	card := c.el("div", "shale-link-card", view.Key("link"), view.Attr("id", c.floating.id), view.Attr("role", "group"),
		view.Attr("aria-label", c.say(link.Label)), keepFocus,
		view.El("a", view.Attr("href", link.Value), view.Attr("target", "_blank"), view.Attr("rel", "noopener noreferrer"), view.Text(link.Value)))
	for _, button := range [...][2]string{{"Edit", linkCommand}, {"Title", titleCommand}, {"Remove", unlinkCommand}} {
		if len(c.pick(func(command ext.CommandState) bool { return command.Name == button[1] && command.Enabled })) > 0 {
			card = card.With(c.textButton(button[0], button[1]))
		}
	}
	c.floating.kind, c.floating.tree, c.floating.tools = linkCommand, card, nil
	return card
}

// drawList uses ids that all editors share, since a list closes when its editor loses the focus.
func (c *Controls) drawList(f *Frame, list suggest.List) {
	opts := suggest.ViewOptions{Name: suggest.ListID, Translate: c.say}
	switch family, _, _ := strings.Cut(list.Menu, "/"); family {
	case mentions.Name:
		opts.Name = mentions.ListID
	case slash.Name:
		opts.Icon = func(item suggest.Item) *view.Node { return c.icon(c.command(item.Value).Icon) }
	}
	// The tab stop tells a checker that the list scrolls by keyboard. Tab itself picks an item.
	f.Popover = suggest.ViewAs(c.ed, opts).With(view.Key("list"), view.Class("shale-list"), c.extra("shale-list", ""), tabStop(len(list.Items) > 0))
	f.Anchor.Range, f.ListID = list.Range, opts.Name
	if len(list.Items) > 0 {
		f.ActiveOption = opts.OptionID(list.Active)
	}
}
