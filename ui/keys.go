package ui

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/view"
)

// KeyDown takes a key that neither the editor nor a control has used, and reports whether it was one of these:
//
//   - Alt+F10 goes to the toolbar, and from there to the controls that float beside the selection.
//   - Escape goes from a control back to the text.
//   - Mod+f opens the search bar.
//   - The hotkey of a command that has a Prompt opens that. Outside the text, it must have Ctrl or Cmd in it.
func (c *Controls) KeyDown(key view.KeyEvent) bool {
	switch {
	case key.Composing:
		return false
	case key.Is("Alt+F10"):
		c.goToToolbar()
	case key.Is("Escape") && c.focus != InEditor && c.focus != Elsewhere:
		c.backToText()
	case key.Is(searchHotkey) && c.canSearch():
		c.p.ReportError(c.openSearch())
	default:
		return (c.focus == InEditor || isChord(key)) && c.runHotkey(key, true)
	}
	return true
}

// ButtonKeyDown is [Controls.KeyDown] for a control that is not a text field. There the Ctrl and Cmd hotkeys of all
// commands work, so that Mod+z undoes what a button did.
func (c *Controls) ButtonKeyDown(key view.KeyEvent) bool {
	return c.KeyDown(key) || isChord(key) && c.runHotkey(key, false)
}

func isChord(key view.KeyEvent) bool { return key.Ctrl || key.Meta }

// runHotkey goes by the commands as they were drawn, so a plain key costs no question to the extensions.
func (c *Controls) runHotkey(key view.KeyEvent, prompts bool) (claimed bool) {
	for _, drawn := range c.commands {
		if (drawn.Prompt != "") != prompts || !slices.ContainsFunc(c.hotkeysOf(drawn), key.Is) {
			continue
		}
		_, selected := c.ed.Selection()
		if now, _ := c.p.Command(drawn.Name); now.Enabled || !selected && !c.p.ReadOnly() {
			c.p.ReportError(c.Run(drawn.Name))
			return true
		}
		mayBeAltGr := key.Ctrl && key.Alt && !key.Mac
		claimed = isChord(key) && !mayBeAltGr // as in the editor, the browser does not get a disabled command's chord
	}
	return claimed
}

func (c *Controls) goToToolbar() {
	c.closeMenu()
	switch onward := c.focus == InToolbar || c.toolbar.tree == nil; {
	case onward && c.floating.tree != nil && len(c.floating.tools) > 0:
		c.focusOn(c.floating.idOf(c.floating.tools[c.floating.stopIndex()]))
	case onward && c.floating.tree != nil:
		c.focusOn(c.floating.id)
	case c.toolbar.tree != nil:
		c.focusOn(c.toolbar.idOf(c.toolbar.tools[c.toolbar.stopIndex()]))
	}
}

// firstHotkey is the one that a tooltip shows.
func (c *Controls) firstHotkey(command ext.CommandState) (key view.KeyEvent, ok bool) {
	hotkeys := c.hotkeysOf(command)
	if len(hotkeys) == 0 {
		return key, false
	}
	key, err := view.ParseHotkey(hotkeys[0], c.host.Mac)
	return key, err == nil
}

// spell writes a key with the given names for Ctrl, Alt, Shift and Meta.
func spell(key view.KeyEvent, names [4]string, joint string, say func(string) string) string {
	var parts []string
	for i, held := range [...]bool{key.Ctrl, key.Alt, key.Shift, key.Meta} {
		if held {
			parts = append(parts, say(names[i]))
		}
	}
	switch {
	case key.Key == " ":
		parts = append(parts, say("Space"))
	case utf8.RuneCountInString(key.Key) == 1:
		parts = append(parts, strings.ToUpper(key.Key))
	default:
		parts = append(parts, say(key.Key))
	}
	return strings.Join(parts, joint)
}

// keys shows a command's hotkey as the platform writes it. A screen reader has it from shortcuts.
func (c *Controls) keys(command ext.CommandState) *view.Node {
	key, ok := c.firstHotkey(command)
	if !ok {
		return nil
	}
	names, joint := [4]string{"Ctrl", "Alt", "Shift", "Meta"}, "+"
	if c.host.Mac {
		names, joint = [4]string{"⌃", "⌥", "⇧", "⌘"}, ""
	}
	return c.el("kbd", "shale-keys", aria("hidden", true), view.Text(spell(key, names, joint, c.say)))
}

func (c *Controls) shortcuts(command ext.CommandState) view.Part {
	key, ok := c.firstHotkey(command)
	if !ok {
		return nil
	}
	if key.Key == "+" {
		key.Key = "Plus"
	}
	return view.Attr("aria-keyshortcuts", spell(key, [4]string{"Control", "Alt", "Shift", "Meta"}, "+", func(name string) string { return name }))
}
