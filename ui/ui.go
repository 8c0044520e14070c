// Package ui draws an editor's controls from the commands that its extensions declare: a toolbar, a toolbar for the
// selection, controls for links, tables and images, prompts, suggestion lists and a search bar.
//
// The controls are render trees, so they can be tested without a browser. Package dom/controls puts them on a page
// with one call, and package ui/stylesheet has their look.
package ui

import (
	"cmp"
	"slices"

	"github.com/shale-editor/shale/builtin/slash"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/view"
)

// Options say what the controls show. The functions among them must give the same answer each time.
type Options struct {
	// Translate gives any label, prompt, key name or error message in the user's language. An empty answer keeps the
	// English. Default: English.
	Translate func(english string) string
	// Filter reports whether a command has a button or a menu item. Default: all have.
	Filter func(command ext.CommandState) bool
	// More names the commands that are in the toolbar's "More" menu, and have no button. Default, if it is nil: the
	// builtins that are least used.
	More []string
	// Keep names commands whose buttons stay, disabled, when their extension leaves. Default: a button goes with it.
	Keep []string
	// Icons adds or replaces icons, by a command's Icon. Each is the data of an SVG path, which is stroked on a grid
	// of 20 by 20. A command with no icon shows its label.
	Icons map[string]string
	// NoSelectionToolbar leaves out the toolbar that floats beside selected text.
	NoSelectionToolbar bool
	// Search is the search bar, from package ui/search. Default: there is none.
	Search Search
	// Extra returns something to add to an element of the controls, such as a class of your own, or nil. It gets the
	// element's class, and for a button the name of its command.
	Extra func(class, command string) view.Part
}

// Host is what a page does for the controls. Any field may be left out.
type Host struct {
	// ID starts every id in the controls, and must differ between the editors of a page. Default: "shale".
	ID string
	// Mac says that Mod is Cmd.
	Mac bool
	// RTL reports whether the controls run from right to left, which swaps the arrow keys.
	RTL func() bool
	// Redraw asks for a call of [Controls.Draw] soon, after a change that the pipeline knows nothing of.
	Redraw func()
	// FocusEditor gives the editor the keyboard, and with it a selection.
	FocusEditor func()
	// Reveal scrolls to a range.
	Reveal func(r model.Range)
}

// Frame is the controls at one moment. A tree that is nil shows nothing.
type Frame struct {
	// Toolbar and Search are in the page's flow.
	Toolbar, Search *view.Node
	// Popover floats at Anchor. It is a prompt, a suggestion list, or a toolbar for what is selected.
	Popover *view.Node
	Anchor  Anchor
	// Menu floats at the button whose id is MenuButton.
	Menu       *view.Node
	MenuButton string
	// ListID and ActiveOption are for the editor's aria-controls and aria-activedescendant.
	ListID, ActiveOption string
	// Focus is the id of an element that is to get the keyboard now, or whose first field or control is.
	Focus string
}

// Anchor is what a popover belongs to.
type Anchor struct {
	// Element is the path of a table or an image. If it is nil, the popover belongs to Range.
	Element model.Path
	Range   model.Range
	// Above says that the popover is best above it, and not below.
	Above bool
	// Passive says that the user did not ask for the popover, so it hides while its anchor is out of sight.
	Passive bool
}

// Focus is where the keyboard is.
type Focus uint8

// The places that the keyboard can be in.
const (
	Elsewhere Focus = iota
	InEditor
	InToolbar
	InSearch
	InPopover
	InMenu
)

// Controls are the controls of one editor. They belong to the goroutine that owns it.
type Controls struct {
	p    *pipeline.Pipeline
	ed   *editor.Editor
	opts Options
	host Host

	// commands are as the pipeline last gave them, and shown those that have controls, in the order of the toolbar.
	commands, shown []ext.CommandState
	kept            map[string]ext.CommandState

	focus     Focus
	wanted    string // the id for the next Frame's Focus
	toolbar   bar
	floating  bar
	menu      menu
	prompt    *prompt
	asked     string // the command whose prompt the slash menu wants
	searching bool
	match     model.Range // the one that was last scrolled to
}

// New returns the controls for a pipeline. It lets the slash menu open their prompts, until Close.
func New(p *pipeline.Pipeline, opts Options, host Host) *Controls {
	if opts.More == nil {
		opts.More = usualMore
	}
	host.ID = cmp.Or(host.ID, "shale")
	c := &Controls{p: p, ed: p.Editor(), opts: opts, host: host, kept: map[string]ext.CommandState{}}
	c.toolbar = bar{id: host.ID + "-toolbar", class: "shale-toolbar", buttonClass: "shale-tool"}
	c.floating = bar{id: host.ID + "-floating", class: "shale-floating", buttonClass: "shale-floating-tool"}
	slash.SetHost(c.ed, slash.Host{Ask: func(command string) { c.asked = command }, Translate: c.say})
	return c
}

// Close ends a search, and takes the prompts out of the slash menu.
func (c *Controls) Close() {
	slash.SetHost(c.ed, slash.Host{})
	if c.searching {
		c.searching = false
		c.p.ReportError(c.opts.Search.Close())
	}
}

// Draw returns the controls as they are now. Call it outside any action, after each change in the pipeline and each
// Host.Redraw. It asks for the commands' state once, and returns the same tree for a toolbar that has not changed.
func (c *Controls) Draw() Frame {
	if commands := c.p.Commands(); !slices.EqualFunc(commands, c.commands, looksSame) {
		c.commands = commands
		c.arrange()
	}
	var f Frame
	c.drawPopover(&f)
	if f.Popover == nil || f.Popover != c.floating.tree {
		c.floating.clear()
	}
	f.Toolbar, f.Search = c.drawToolbar(), c.drawSearch()
	f.Menu, f.MenuButton = c.drawMenu()
	f.Focus, c.wanted = c.wanted, ""
	return f
}

// SetFocus tells the controls where the keyboard is. What floats beside the selection shows only while it is with the
// editor or its controls, a menu closes when it leaves, and a prompt when it goes back to the text.
func (c *Controls) SetFocus(focus Focus) {
	if focus == c.focus {
		return
	}
	if c.focus == InMenu {
		c.closeMenu()
	}
	if focus == InEditor && c.wanted == "" {
		c.prompt = nil
	}
	c.focus = focus
	c.redraw()
}

func (c *Controls) redraw() {
	if c.host.Redraw != nil {
		c.host.Redraw()
	}
}

func (c *Controls) reveal(r model.Range) {
	if c.host.Reveal != nil {
		c.host.Reveal(r)
	}
}

func (c *Controls) focusOn(id string) {
	c.wanted = id
	c.redraw()
}

// backToText closes whatever had the keyboard, and gives that to the editor.
func (c *Controls) backToText() {
	c.closeMenu()
	c.prompt, c.wanted = nil, ""
	if c.host.FocusEditor != nil {
		c.host.FocusEditor()
	}
	c.SetFocus(InEditor)
	c.redraw()
}

// Run does what a command's button does: it gives the editor the keyboard, and runs the command or opens its prompt.
// It does nothing more if the command is not enabled.
func (c *Controls) Run(name string) error {
	c.backToText()
	command, _ := c.p.Command(name)
	switch {
	case !command.Enabled:
		return nil
	case command.Prompt != "":
		c.ask(command)
		return nil
	}
	return c.p.Run(name)
}

func (c *Controls) say(english string) string {
	if c.opts.Translate == nil {
		return english
	}
	return cmp.Or(c.opts.Translate(english), english)
}
