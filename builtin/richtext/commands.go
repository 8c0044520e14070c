package richtext

import (
	"errors"
	"iter"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// MarkCommand returns a command in the group "marks" that toggles a mark, and is named after it.
func MarkCommand(mark, label string, hotkeys ...string) ext.Command {
	return ext.Command{
		Name: mark, Label: label, Group: "marks", Hotkeys: hotkeys,
		Run:    func(ed *editor.Editor) error { return ToggleMark(ed, mark) },
		Active: func(ed *editor.Editor) bool { return IsMarkActive(ed, mark) },
		Enabled: func(ed *editor.Editor) bool {
			return IsMarkActive(ed, mark) || anySelectedText(ed, func(text model.Path) bool { return ed.TakesMark(text, mark) })
		},
	}
}

// BlockCommand returns a command in the group "blocks" that toggles a type of block, and is named after it.
func BlockCommand(typ, label string, hotkeys ...string) ext.Command {
	return ext.Command{
		Name: typ, Label: label, Group: "blocks", Hotkeys: hotkeys,
		Run:    func(ed *editor.Editor) error { return ToggleBlock(ed, typ) },
		Active: func(ed *editor.Editor) bool { return IsBlockActive(ed, typ) },
		Enabled: func(ed *editor.Editor) bool {
			return isContainer(ed, typ) && some(selectedBlocks(ed)) || some(linesFor(ed, typ))
		},
	}
}

func listCommand(typ, label, hotkey string) ext.Command {
	command := BlockCommand(typ, label, hotkey)
	command.Group = "lists"
	return command
}

// nestingCommands are declared by both kinds of list, and act on those that are in the pipeline.
// In an item's code, Tab is for the code.
func nestingCommands() []ext.Command {
	shift := func(checks, items func(*tree)) func(*editor.Editor) error {
		return func(ed *editor.Editor) error {
			return reshape(ed, func(t *tree) {
				if declares(ed, CheckListItem) {
					checks(t)
				}
				if declares(ed, ListItem) {
					items(t)
				}
			})
		}
	}
	return []ext.Command{{
		Name: "indent", Label: "Nest item", Group: "lists", Hotkeys: []string{"Tab"},
		Run: shift((*tree).indentChecks, (*tree).indentItems),
		Enabled: func(ed *editor.Editor) bool {
			return !isWithinCode(ed) && (declares(ed, CheckListItem) && canIndentChecks(ed) || declares(ed, ListItem) && len(runsToNest(ed)) > 0)
		},
	}, {
		Name: "outdent", Label: "Lift item", Group: "lists", Hotkeys: []string{"Shift+Tab"},
		Run: shift((*tree).outdentChecks, (*tree).outdentItems),
		Enabled: func(ed *editor.Editor) bool {
			return !isWithinCode(ed) && (declares(ed, CheckListItem) && len(selectedChecks(ed)) > 0 || declares(ed, ListItem) && len(selectedItems(ed)) > 0)
		},
	}}
}

func declares(ed *editor.Editor, typ string) bool { return ed.Schema().Element(typ) != nil }

func some[T any](items iter.Seq[T]) bool {
	for range items {
		return true
	}
	return false
}

// anySelectedText asks about the caret's text too.
func anySelectedText(ed *editor.Editor, passes func(text model.Path) bool) bool {
	if selection, ok := ed.Selection(); !ok || selection.IsCollapsed() {
		return ok && passes(selection.Anchor.Path)
	}
	for text := range selectedTexts(ed) {
		if passes(text.Path) {
			return true
		}
	}
	return false
}

func takesInline(ed *editor.Editor) bool {
	return anySelectedText(ed, func(text model.Path) bool {
		_, inLine := lineAt(ed, model.Point{Path: text})
		return inLine && !ed.InCode(text)
	})
}

// onInputs answers a browser's own menus. It has pairs of an input type and the argument for run.
func onInputs(run func(ed *editor.Editor, arg string) error, pairs ...[2]string) ext.Middleware[view.InputEvent] {
	return func(ed *editor.Editor, ev view.InputEvent, next func(view.InputEvent) error) error {
		for _, pair := range pairs {
			if ev.Type == pair[0] {
				return run(ed, pair[1])
			}
		}
		return next(ev)
	}
}

// commandsOnInputs has pairs of an input type and the command that it runs, where that is enabled.
func commandsOnInputs(pairs ...[2]string) ext.Middleware[view.InputEvent] {
	return func(ed *editor.Editor, ev view.InputEvent, next func(view.InputEvent) error) error {
		for _, pair := range pairs {
			if ev.Type != pair[0] {
				continue
			}
			if err := ext.RunCommand(ed, pair[1], ev.Text); !errors.Is(err, ext.ErrDisabled) {
				return err
			}
		}
		return next(ev)
	}
}

var onNestingInputs = commandsOnInputs([2]string{"formatIndent", "indent"}, [2]string{"formatOutdent", "outdent"})

// both makes one hook of two.
func both[T any](outer, inner ext.Middleware[T]) ext.Middleware[T] {
	return func(ed *editor.Editor, arg T, next func(T) error) error {
		return outer(ed, arg, func(arg T) error { return inner(ed, arg, next) })
	}
}
