package exttest

import (
	"fmt"
	"strconv"
	"strings"
)

// Fault is a way of breaking an extension's contract.
type Fault string

// The faults that [Check] finds.
const (
	NotIdempotent Fault = "applying twice differs from applying once"
	StateLost     Fault = "state is lost on reapply"
	WrapperLost   Fault = "a wrapper is lost after a reset"
	StaleClosure  Fault = "a changed option does not take effect"
	StaleLook     Fault = "what it draws goes out of date"
	SharedState   Fault = "state is shared between editors"
	NeverSettles  Fault = "normalizing never settles"
	BadDecoration Fault = "a decoration is out of range or inside a character"
	NotUndone     Fault = "undo does not restore an edit"
	NoTeardown    Fault = "what is set up is not torn down"
	HookFails     Fault = "a hook fails"

	ForgetsNext     Fault = "it takes a key or a call that it should pass on"
	AnswersForAll   Fault = "it answers for content that is not its own"
	HarmsOthers     Fault = "it interferes with what is not its own"
	HotkeyTaken     Fault = "a hotkey never reaches it"
	NoEffect        Fault = "something that it declares or sets has no effect"
	UnstableKey     Fault = "a key is new on every call"
	NotRolledBack   Fault = "a failed action leaves its state changed"
	EditsReadOnly   Fault = "it edits a read-only editor"
	RefLeaked       Fault = "a ref is never released"
	WrongGoroutine  Fault = "another goroutine edits"
	BadCommand      Fault = "a command's state disagrees with what it does"
	LosesText       Fault = "it loses text"
	BlocksShrinking Fault = "a document that breaks its rule cannot be shortened"
	CountsBytes     Fault = "it counts bytes for characters"
	NotPortable     Fault = "its content does not survive HTML or the clipboard"
	Garbles         Fault = "a hook passes on something other than it got"
	WrongPlace      Fault = "it acts at the wrong place"
	BlocksHost      Fault = "it refuses an edit that is not the user's"
	FightsTyping    Fault = "its repairs get in the way of typing"
	EditsOnMove     Fault = "moving the caret edits the document"
	MissesEdit      Fault = "an edit breaks its rule, and the rule is not asked"
	ActsTwice       Fault = "a hook handles a step and passes it on too"
	Misdeclared     Fault = "its content does not fit its declarations"
)

var advice = map[Fault]string{
	NotIdempotent: "a plugin runs again after every reset: let it only wrap methods, and do the rest in Setup",
	StateLost:     "keep state in an ext.State, not in a closure, and do not clear it in the plugin",
	WrapperLost:   `a reset takes every wrapper off: wrap in the plugin, every time, with no "already installed" test`,
	StaleClosure:  "list the option in Keys, or in the HookKeys of each hook that reads it; Setup does not run again",
	StaleLook: "what is drawn for a node is kept even if its path, the selection or state changes: " +
		"return decorations and widgets that depend on those for the document node, " +
		"or call ext.Redecorate for them and ext.Redraw for a look; set no state while drawing",
	SharedState:   "keep state in an ext.State; if the difference is a time or a random id, set CheckOptions.Volatile",
	NeverSettles:  "a fix must make its own condition false, and must not undo another rule's",
	BadDecoration: "offsets are UTF-16 units (see model.Entry.ByteRange), not bytes or runes, and lie between whole characters",
	NotUndone:     "edit only by operations, and leave alone the operations that undo applies",
	NoTeardown:    "undo in Teardown what Setup starts, and start nothing in the plugin",
	HookFails: "commands, rules and posted work count as hooks too; if a path or an offset is bad, " +
		"it may date from before an edit (keep it in an editor.Ref), lie past the last node, or count bytes",

	ForgetsNext: "in a hook, call next for whatever it does not handle, or return editor.ErrRefused to refuse on purpose; " +
		"for a command, choose a hotkey that types nothing, and have Enabled report false where it has no work",
	AnswersForAll: "test the type, mark or tag first; for any other, a predicate returns next(element), and a renderer nil",
	HarmsOthers: "act only on your own types and keys, and edit or move nodes without retyping their text, which drops marks and inlines; " +
		"if the clash is over a hotkey or a declaration that you mean to take, name the other extension in Before",
	HotkeyTaken: "choose another hotkey, name the other extension in Before, or move its hotkey with Rebind",
	NoEffect: "the usual causes are a misspelt name, a value that is never read, a write that next overwrites, " +
		"and a rule or a declaration that cannot match or that another gets ahead of",
	UnstableKey:     "make a function or a pointer once, outside the constructor, or list the plain values behind it",
	NotRolledBack:   "do not write through a map, a slice or a pointer that is in an ext.State: Set a changed copy",
	EditsReadOnly:   "ask ext.ReadOnly before editing, and set WhenReadOnly only on a command that does not edit",
	RefLeaked:       "call Release on every path, and before replacing a ref that is kept in state",
	WrongGoroutine:  "hand the edit to Editor.Post",
	BadCommand:      "have Enabled report true exactly where Run can do its work, and Active where what Run makes is in effect",
	LosesText:       "look at a text before deleting it, and use no range from before an edit; unwrap, lift, merge or retype a node that holds text, and do not remove it",
	BlocksShrinking: "refuse only an edit that makes things worse than they were in change.Before",
	CountsBytes:     "len and the indexes of strings and regexp count bytes: use model.Length and model.Entry.ByteRange",
	NotPortable:     `have FromHTML read all that is written, give each type its own Tag, and set Attr to "-" on a property that HTML leaves out`,
	Garbles:         "call next once, with the argument that the hook got; to change a paste, Set that format and keep the others",
	WrongPlace:      "keep a place in an editor.Ref, take a handler's from its event, order a selection with Edges, and do not take a text for its block",
	BlocksHost:      "refuse in a Filter, which sees only the user's edits",
	FightsTyping:    "spare the place of the caret, and change no more of a text than you must",
	EditsOnMove:     "OnChange also hears of a moved selection: ask change.ContentChanged, and show the caret's place with a decoration",
	MissesEdit:      "NormalizeNode sees only what an edit touched, and its ancestors: check order and neighbours at the parent; sum up the document in OnChange, whatever the origin",
	ActsTwice:       "return after handling a step, and call next only for the others",
	Misdeclared:     `declare all that the extension makes, set ResetOnSplit on an id, and mark a label or a control with contenteditable="false"`,
}

// Breach is one fault of one extension.
type Breach struct {
	Fault Fault
	// Culprit names the extension or plugin, or several joined by commas. It is "editor" for a fault that shows
	// with no extension at all.
	Culprit string
	// Detail says what was seen.
	Detail string
	// Replay is the smallest session found that shows it: a document, and then a step on each line.
	// Give it to [CheckOptions].Replay.
	Replay string
}

func (b Breach) String() string {
	replay := strconv.Quote(b.Replay)
	if !strings.Contains(b.Replay, "`") {
		replay = "`" + b.Replay + "`"
	}
	body := fmt.Sprintf("%s\nhint: %s\nReplay: %s", b.Detail, advice[b.Fault], replay)
	return fmt.Sprintf("%s: %s\n%s", b.Culprit, b.Fault, indent(body))
}

func indent(lines string) string { return "    " + strings.ReplaceAll(lines, "\n", "\n    ") }

// ContractError lists every breach that [Check] found.
type ContractError struct {
	Breaches []Breach
}

func (e *ContractError) Error() string {
	lines := make([]string, len(e.Breaches))
	for i, breach := range e.Breaches {
		lines[i] = breach.String()
	}
	return strings.Join(lines, "\n")
}
