package ui

import (
	"slices"

	"github.com/shale-editor/shale/ext"
)

// The groups and commands that have a place of their own.
const (
	tableGroup    = "table"
	imageGroup    = "image"
	linkCommand   = "link"
	unlinkCommand = "unlink"
	titleCommand  = "link-title"
)

var (
	// usualGroups come first in the toolbar. Any others follow, in the order of their extensions.
	usualGroups = []string{"history", "blocks", "marks", "lists", "align", "inlines", "insert"}
	usualMore   = []string{
		"paragraph", "heading-four", "heading-five", "heading-six", "superscript", "subscript",
		"clear-formatting", "check", unlinkCommand, titleCommand, "inline-image", "mention",
	}
	// searchCommands have their controls in the search bar.
	searchCommands = []string{"next-match", "previous-match", "replace", "replace-all"}
)

func looksSame(a, b ext.CommandState) bool {
	sameState := a.Enabled == b.Enabled && a.Active == b.Active && a.Value == b.Value
	sameWords := a.Name == b.Name && a.Label == b.Label && a.Prompt == b.Prompt
	samePlace := a.Group == b.Group && a.Icon == b.Icon && a.Toggles == b.Toggles
	sameKeys := slices.Equal(a.Hotkeys, b.Hotkeys) && slices.Equal(a.MacHotkeys, b.MacHotkeys)
	return sameState && sameWords && samePlace && sameKeys
}

// command returns one as it was last drawn. Its Name is empty if no extension declares it.
func (c *Controls) command(name string) ext.CommandState {
	for _, command := range c.commands {
		if command.Name == name {
			return command
		}
	}
	return ext.CommandState{}
}

// arrange puts the commands in an order that does not depend on how the builtins are listed.
func (c *Controls) arrange() {
	all := slices.Clone(c.commands)
	for _, name := range c.opts.Keep {
		if command := c.command(name); command.Name != "" {
			command.Enabled, command.Active = false, false
			c.kept[name] = command
		} else if kept, ok := c.kept[name]; ok {
			all = append(all, kept)
		}
	}
	groups := slices.Clone(usualGroups)
	// A key holds the group, the rank and the index, since sorting plain numbers adds no code to the download.
	var keys []int
	for i, command := range all {
		if slices.Contains(searchCommands, command.Name) || c.opts.Filter != nil && !c.opts.Filter(command) {
			continue
		}
		if !slices.Contains(groups, command.Group) {
			groups = append(groups, command.Group)
		}
		keys = append(keys, (slices.Index(groups, command.Group)*(len(icons)+1)+rankOf(command.Icon))*len(all)+i)
	}
	slices.Sort(keys)
	c.shown = c.shown[:0]
	for _, key := range keys {
		c.shown = append(c.shown, all[key%len(all)])
	}
	c.toolbar.kind, c.floating.kind = "", ""
}

// pick returns the shown commands that pass a test.
func (c *Controls) pick(passes func(ext.CommandState) bool) (picked []ext.CommandState) {
	for _, command := range c.shown {
		if passes(command) {
			picked = append(picked, command)
		}
	}
	return picked
}

func (c *Controls) isInMore(command ext.CommandState) bool {
	return slices.Contains(c.opts.More, command.Name)
}

func isContextual(command ext.CommandState) bool {
	return command.Group == tableGroup || command.Group == imageGroup
}

func (c *Controls) hotkeysOf(command ext.CommandState) []string {
	if c.host.Mac {
		return command.MacHotkeys
	}
	return command.Hotkeys
}
