package manual_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/reset"
)

func withShouting(ed *editor.Editor) {
	next := ed.Methods.InsertText
	ed.Methods.InsertText = func(text string) error { return next(strings.ToUpper(text)) }
}

func Example_preAndPost() {
	pre := must(pipeline.New(pipeline.Options{Plugins: []editor.Plugin{withShouting}}))
	post := must(pipeline.New(pipeline.Options{}, ext.Extension{Name: "shouting", Plugin: withShouting}))
	check(errors.Join(pre.Type("a"), post.Type("b")))
	fmt.Println(pre.Value().Text(), post.Value().Text())
	// Output: A B
}

func Example_reset() {
	ed := editor.New(editor.Options{})
	base := reset.Capture(ed)
	withShouting(ed)
	base.Restore()

	check(errors.Join(ed.Select(model.Path{0}), ed.InsertText("a")))
	fmt.Println(ed.Value().Text())
	// Output: a
}

// undos holds the operations of each edit, the latest last.
var undos = ext.NewState[[][]model.Operation]()

// undoing is set while an undo is announced, so that it is not recorded in turn.
var undoing = ext.NewState[bool]()

func record(ed *editor.Editor) {
	next := ed.Methods.OnChange
	ed.Methods.OnChange = func(change editor.Change) error {
		if change.ContentChanged() && len(change.Operations) > 0 && !undoing.Get(ed) {
			undos.Set(ed, append(undos.Get(ed), change.Operations))
		}
		undoing.Set(ed, false)
		return next(change)
	}
}

func undo(ed *editor.Editor) error {
	return ed.WithoutNormalizing(func() error {
		stack := undos.Get(ed)
		if len(stack) == 0 {
			return nil
		}
		undos.Set(ed, slices.Clip(stack[:len(stack)-1]))
		undoing.Set(ed, true)
		for _, op := range slices.Backward(stack[len(stack)-1]) {
			if op.Type != model.SetSelection {
				_ = ed.Apply(op.Inverse()) // an error dooms the action, which returns it
			}
		}
		return nil
	})
}

func withFreshHistory(ed *editor.Editor) {
	undos.Set(ed, nil) // wrong: this runs after every reset
	record(ed)
}

var installed = ext.NewState[bool]()

func withGuardedHistory(ed *editor.Editor) {
	if installed.Get(ed) {
		return // wrong: the reset took the wrapper off
	}
	installed.Set(ed, true)
	undos.Set(ed, nil)
	record(ed)
}

func withHistory(ed *editor.Editor) {
	record(ed) // wraps every time; the stack starts as the slot's zero value
}

var historyCheck = exttest.CheckOptions{Commands: map[string]func(*editor.Editor) error{"undo": undo}}

func Example_stateLost() {
	fmt.Println(exttest.CheckPlugin(historyCheck, withFreshHistory))
	// Output:
	// manual_test.withFreshHistory: state is lost on reapply
	//     after command "undo", the document differs
	//     reapplied before any edit: <p>e|</p>
	//     reapplied after each step: <p>|</p>
	//                                   ^
	//     hint: keep state in an ext.State, not in a closure, and do not clear it in the plugin
	//     Replay: `<p>e</p>
	//     press "Backspace"
	//     command "undo"`
}

func Example_wrapperLost() {
	fmt.Println(exttest.CheckPlugin(historyCheck, withGuardedHistory))
	// Output:
	// manual_test.withGuardedHistory: a wrapper is lost after a reset
	//     the plugin wraps OnChange on its first run, but not after a reset
	//     hint: a reset takes every wrapper off: wrap in the plugin, every time, with no "already installed" test
	//     Replay: `<p>|</p>`
}

func Example_idempotent() {
	fmt.Println(exttest.CheckPlugin(historyCheck, withHistory))
	// Output: <nil>
}
