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
)

var advice = map[Fault]string{
	NotIdempotent: "a plugin runs again after every reset: let it only wrap methods, and do the rest in Setup",
	StateLost:     "keep state in an ext.State, not in a closure, and do not clear it in the plugin",
	WrapperLost:   `a reset takes every wrapper off: wrap in the plugin, every time, with no "already installed" test`,
	StaleClosure:  "list the option in Keys, or in the HookKeys of each hook that reads it; Setup does not run again",
	StaleLook:     "call ext.Redraw when the state changes; return decorations that depend on state or selection for the document node",
	SharedState:   "keep state in an ext.State; if the difference is a time or a random id, set CheckOptions.Volatile",
	NeverSettles:  "a fix must make its own condition false, and must not undo another rule's",
	BadDecoration: "offsets are UTF-16 units (see model.Entry.ByteRange), not bytes or runes, and lie between whole characters",
	NotUndone:     "edit only by operations, and leave alone the operations that undo applies",
	NoTeardown:    "undo in Teardown what Setup starts, and start nothing in the plugin",
	HookFails:     "the action was rolled back, or the node drawn plainly",
}

// Breach is one fault of one extension.
type Breach struct {
	Fault Fault
	// Culprit names the extension or plugin, or several joined by commas.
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
