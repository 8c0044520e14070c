package ext

import (
	"errors"
	"fmt"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/internal/private"
)

// The causes of a command not being run.
var (
	ErrNoCommand = errors.New("no such command")
	ErrDisabled  = errors.New("the command is not enabled")
)

// Command is something that a user can ask for by a hotkey, a button or a menu. It runs as one action and one undo step.
type Command struct {
	// Name is what a host runs it by, such as "bold". Of two with one name, the first extension's counts.
	Name string
	// Label is what a user reads. Default: Name.
	Label string
	// Icon names an icon of the host's. Default: Name.
	Icon string
	// Group gathers commands in toolbars and menus, such as "marks", "blocks" or "insert".
	Group string
	// Hotkeys run it, once every KeyDown hook has passed the key on; see [view.ParseHotkey].
	Hotkeys []string
	// MacHotkeys, unless nil, take their place on a Mac. Mod already stands for Cmd there.
	MacHotkeys []string

	// Run does it. A command that needs a value from the user, such as an address, has RunWith instead,
	// and a Prompt that asks for the value.
	Run     func(ed *editor.Editor) error
	RunWith func(ed *editor.Editor, value string) error
	Prompt  string
	// WantsURL says that the value is a web address, so that a prompt can complete and check it.
	WantsURL bool
	// Value gives what the prompt starts with, such as the address that a link has now. It cannot edit. Default: nothing.
	Value func(ed *editor.Editor) string

	// Enabled reports whether it can run now, and Active whether it is in effect at the selection. They cannot edit,
	// and state that they set is put back. Default: always enabled, and never active.
	Enabled, Active func(ed *editor.Editor) bool
	// WhenReadOnly keeps it enabled in a read-only editor, for a command that does not edit.
	WhenReadOnly bool
	// Unlisted keeps it out of toolbars and menus, for one that only makes sense as a key, such as a step to the next cell.
	Unlisted bool
}

// CommandState is a command as a toolbar or a menu shows it at one moment.
type CommandState struct {
	Name, Label, Icon, Group string
	// Prompt is not empty if the command needs a value, and Value is what the prompt starts with.
	Prompt, Value string
	// Hotkeys are those in force, after any Rebind, and MacHotkeys those on a Mac.
	Hotkeys, MacHotkeys []string
	// Extension declared it.
	Extension       string
	Enabled, Active bool
	// Toggles says that the command declares Active, so that being off is a state to show. WantsURL is as declared.
	Toggles, WantsURL bool
}

// commander is a pipeline.
type commander interface {
	Commands() []CommandState
	RunWith(name, value string) error
}

// Commands returns the commands of an editor's pipeline, in the order of their extensions, but for the unlisted.
func Commands(ed *editor.Editor) []CommandState {
	if p, ok := private.Of(ed).Host().(commander); ok {
		return p.Commands()
	}
	return nil
}

// RunCommand runs a command of an editor's pipeline. The value is for one that has a Prompt.
func RunCommand(ed *editor.Editor, name, value string) error {
	if p, ok := private.Of(ed).Host().(commander); ok {
		return p.RunWith(name, value)
	}
	return fmt.Errorf("%w: %q, since the editor has no pipeline", ErrNoCommand, name)
}

// UndoSteps is where a history contributes its way to run fn as one action whose edits are one step.
var UndoSteps = NewCollection[func(ed *editor.Editor, fn func() error) error]()

// AsStep runs fn as one action whose edits are one undo step, apart from those before and after it, whichever
// history the editor has.
func AsStep(ed *editor.Editor, fn func() error) error {
	for _, asStep := range UndoSteps.All(ed) {
		return asStep(ed, fn)
	}
	return ed.Do(fn)
}
