package exttest_test

import (
	"errors"
	"regexp"
	"strings"
	"testing"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// The mistakes here are found with no hints.

type (
	nextKey    = func(view.KeyEvent) error
	nextChange = func(editor.Change) error
	nextData   = func(*view.Data) error
	nextUnit   = func(editor.Unit) error
)

var note = []schema.Element{{Type: "note", Tag: "aside"}}

func inNote(ed *editor.Editor) bool {
	_, found := ed.Above(editor.FindOptions{Match: editor.MatchType("note")})
	return found
}

func commanding(commands ...ext.Command) build { return fixed(ext.Extension{Commands: commands}) }

func limited(allows func(before, after string) bool) build {
	return fixed(ext.Extension{Filter: func(_ *editor.Editor, change editor.Change, next nextChange) error {
		if !allows(change.Before.Text(), change.Value.Text()) {
			return editor.ErrRefused
		}
		return next(change)
	}})
}

func withButton(click func(*editor.Editor, *view.Event) error) build {
	return fixed(ext.Extension{RenderElement: func(ed *editor.Editor, el ext.Element) *view.Node {
		if el.Node.Type() != "task" {
			return nil
		}
		return view.El("div", view.El("button", view.On("click", func(ev *view.Event) error { return click(ed, ev) })), el.Children)
	}})
}

func tick(ed *editor.Editor, ev *view.Event) error {
	return ed.SetNodes(model.Prop("done", true), editor.SetOptions{At: ev.Path})
}

func forgettingNext() map[string]subject {
	forgets := func(x ext.Extension) subject { return has(exttest.ForgetsNext, fixed(x)) }
	return map[string]subject{
		"KeyDown": forgets(ext.Extension{KeyDown: func(ed *editor.Editor, ev view.KeyEvent, _ nextKey) error {
			if ev.Is("Mod+j") {
				return ed.InsertText("!")
			}
			return nil
		}}),
		"BeforeInput": forgets(ext.Extension{BeforeInput: func(*editor.Editor, view.InputEvent, func(view.InputEvent) error) error { return nil }}),
		"OnChange":    forgets(ext.Extension{OnChange: func(ed *editor.Editor, _ editor.Change, _ nextChange) error { countUp(ed); return nil }}),
		"a plugin": forgets(ext.Extension{Plugin: func(ed *editor.Editor) {
			ed.Methods.NormalizeNode = func(model.Entry) error { return nil }
		}}),
		"Apply": forgets(ext.Extension{Apply: func(ed *editor.Editor, op model.Operation, next func(model.Operation) error) error {
			if op.Type == model.InsertText && ed.Origin().IsUser() {
				return nil
			}
			return next(op)
		}}),
		"InsertData": forgets(ext.Extension{InsertData: func(ed *editor.Editor, data *view.Data, _ nextData) error {
			if strings.HasPrefix(data.Get(view.PlainText), "gopher:") {
				return ed.InsertText("link")
			}
			return nil
		}}),
		"a letter with no test of modifiers": forgets(ext.Extension{KeyDown: func(ed *editor.Editor, ev view.KeyEvent, next nextKey) error {
			if ev.Key == "j" {
				return ed.InsertBreak()
			}
			return next(ev)
		}}),
		"Drop":           forgets(ext.Extension{Drop: func(*editor.Editor, view.DragEvent, func(view.DragEvent) error) error { return nil }}),
		"DeleteBackward": forgets(ext.Extension{DeleteBackward: func(*editor.Editor, editor.Unit, nextUnit) error { return nil }}),
		"Enter outside its element": forgets(ext.Extension{Elements: note, InsertBreak: func(ed *editor.Editor, _ func() error) error {
			if inNote(ed) {
				return ed.InsertText("\n")
			}
			return nil
		}}),
		"doing the default itself": forgets(ext.Extension{DeleteForward: func(ed *editor.Editor, unit editor.Unit, _ nextUnit) error {
			return ed.Delete(editor.DeleteOptions{Unit: unit})
		}}),
	}
}

func harmingOthers() map[string]subject {
	greedy := func(x ext.Extension) subject { return has(exttest.AnswersForAll, fixed(x)) }
	bold := exttest.CheckOptions{With: []ext.Extension{{Name: "bold", Commands: []ext.Command{{Name: "bold", Hotkeys: []string{"Mod+b"}, Run: types("b")}}}}}
	return map[string]subject{
		"a predicate":   greedy(ext.Extension{IsVoid: func(_ *editor.Editor, n *model.Node, _ func(*model.Node) bool) bool { return n.Type() == "rule" }}),
		"RenderElement": greedy(ext.Extension{RenderElement: func(_ *editor.Editor, el ext.Element) *view.Node { return view.El("aside", el.Children) }}),
		"RenderLeaf":    greedy(ext.Extension{RenderLeaf: func(_ *editor.Editor, leaf ext.Leaf) *view.Node { return view.El("mark", leaf.Children) }}),
		"a placeholder": greedy(ext.Extension{Elements: note, RenderPlaceholder: func(*editor.Editor, ext.Placeholder) *view.Node { return view.Text("Title") }}),
		"a command that is always active": greedy(ext.Extension{Commands: []ext.Command{{Name: "x", Run: types("x"), Active: func(ed *editor.Editor) bool {
			_, found := ed.Above(editor.FindOptions{Match: ed.MatchBlock})
			return found
		}}}}),
		"its property on any block": has(exttest.HarmsOthers, fixed(ext.Extension{
			Elements: []schema.Element{{Type: "task", Props: []schema.Prop{{Name: "done", Type: schema.Bool}}}},
			Commands: []ext.Command{{Name: "x", Run: func(ed *editor.Editor) error { return ed.SetNodes(model.Prop("done", true), editor.SetOptions{}) }}},
		})),
		"Tab in every block": has(exttest.HarmsOthers, fixed(func() ext.Extension {
			x := onKey("x", "Tab", types("\t"))
			x.Elements = note
			return x
		}())),
		"a hook on a neighbour's hotkey":    has(exttest.HarmsOthers, fixed(onKey("x", "Mod+b", types("x")))).with(bold),
		"a command on a neighbour's hotkey": has(exttest.HotkeyTaken, commanding(ext.Command{Name: "x", Hotkeys: []string{"Ctrl+B"}, Run: types("x")})).with(bold),
		"a hook behind a neighbour's hook": has(exttest.HotkeyTaken, fixed(onKey("x", "Alt+q", types("x")))).
			with(exttest.CheckOptions{With: []ext.Extension{onKey("other", "Alt+q", types("o"))}}),
	}
}

func mishandlingState() map[string]subject {
	seen, last := ext.NewState[map[string]int](), ext.NewState[*editor.Ref[model.Range]]()
	return map[string]subject{
		"a new function as a key": has(exttest.UnstableKey, func() ext.Extension {
			n := new(int)
			return ext.Extension{Name: "x", Keys: ext.Keys{func() int { return *n }}}
		}),
		"a misspelt hook": has(exttest.NoEffect, fixed(ext.Extension{HookKeys: map[ext.Hook]ext.Keys{"decorations": {1}}})),
		"a map written in place": has(exttest.NotRolledBack, fixed(ext.Extension{InsertText: func(ed *editor.Editor, text string, next nextText) error {
			if seen.Get(ed) == nil {
				seen.Set(ed, map[string]int{})
			}
			seen.Get(ed)[text]++
			return next(text)
		}})),
		"a ref that is replaced": has(exttest.RefLeaked, fixed(onKey("x", "Mod+Alt+m", func(ed *editor.Editor) error {
			selection, _ := ed.Selection()
			last.Set(ed, editor.NewRef(ed, selection, model.Inward))
			return nil
		}))),
		"an edit on Blur": has(exttest.EditsReadOnly, fixed(ext.Extension{Blur: func(ed *editor.Editor, ev view.FocusEvent, next func(view.FocusEvent) error) error {
			return errors.Join(ed.InsertText("."), next(ev))
		}})),
		"an edit in a handler":      has(exttest.EditsReadOnly, withButton(tick)),
		"a WhenReadOnly that edits": has(exttest.EditsReadOnly, commanding(ext.Command{Name: "x", Run: types("x"), WhenReadOnly: true})),
		"an edit that a click posts": has(exttest.EditsReadOnly, fixed(ext.Extension{Click: func(ed *editor.Editor, ev view.MouseEvent, next func(view.MouseEvent) error) error {
			ed.Post(ed.InsertBreak)
			return next(ev)
		}})),
		"a goroutine that edits": has(exttest.WrongGoroutine, commanding(ext.Command{Name: "x", Run: func(ed *editor.Editor) error {
			go func() { _ = ed.InsertText("late") }()
			return nil
		}})),
	}
}

func mishandlingContent() map[string]subject {
	expanded := func(ed *editor.Editor) bool { r, ok := ed.Selection(); return ok && !r.IsCollapsed() }
	erase := func(ed *editor.Editor) error { return ed.DeleteFragment(editor.Forward) }
	return map[string]subject{
		"a command that needs a selection": has(exttest.HookFails, commanding(ext.Command{Name: "x", Prompt: "Text", RunWith: func(ed *editor.Editor, _ string) error {
			selection, _ := ed.Selection()
			return ed.Select(model.Path{selection.Anchor.Path[0]})
		}})),
		"a command that fails while enabled": has(exttest.BadCommand, commanding(ext.Command{Name: "x", Run: func(ed *editor.Editor) error {
			if !expanded(ed) {
				return errors.New("select something")
			}
			return erase(ed)
		}})),
		"an Enabled the wrong way round": has(exttest.BadCommand, commanding(ext.Command{Name: "x", Run: erase, Enabled: func(ed *editor.Editor) bool { return !expanded(ed) }})),
		"a rule with the wrong Ends":     has(exttest.NoEffect, fixed(ext.Extension{Rules: []ext.Rule{{Pattern: ext.Literal("->"), Ends: "-", Replace: "→"}}})),
		"a rule that counts bytes": has(exttest.CountsBytes, fixed(ext.Extension{Rules: []ext.Rule{{
			Pattern: regexp.MustCompile(`%(\pL+)%$`),
			Run: func(ed *editor.Editor, match ext.Match) error {
				return ed.InsertText(strings.Repeat("-", len(match.Groups[0].Text)))
			},
		}}})),
		"a limit in bytes":   has(exttest.CountsBytes, limited(func(before, after string) bool { return len(after) <= max(140, len(before)) })),
		"a limit that traps": has(exttest.BlocksShrinking, limited(func(_, after string) bool { return model.Length(after) <= 140 })),
		"a normalizer that removes": has(exttest.LosesText, fixed(ext.Extension{NormalizeNode: func(ed *editor.Editor, entry model.Entry, next func(model.Entry) error) error {
			if entry.Node.Type() != "caption" || len(entry.Path) > 1 || ed.Value().ChildCount() == 1 {
				return next(entry)
			}
			return ed.RemoveNodes(editor.RemoveOptions{At: entry.Path})
		}})),
		"a property that is not read back": has(exttest.NotPortable, fixed(ext.Extension{Elements: []schema.Element{{
			Type: "note", Tag: "aside", Props: []schema.Prop{{Name: "tone"}},
			FromHTML: func(tag schema.Tag) (model.Props, bool) { return model.Props{}, tag.Name() == "aside" },
		}}})),
		"an element that a paste flattens": has(exttest.NotPortable, fixed(ext.Extension{Elements: note, InsertFragment: func(ed *editor.Editor, fragment []*model.Node, _ func([]*model.Node) error) error {
			return ed.InsertText(model.Document(fragment...).Text())
		}})),
	}
}

func TestMistakesAreFoundWithNoHints(t *testing.T) {
	for _, subjects := range []func() map[string]subject{forgettingNext, harmingOthers, mishandlingState, mishandlingContent, mishandlingSteps, missingThePlace, misdeclaring, hidingState} {
		for name := range subjects() {
			t.Run(name, func(t *testing.T) { wantFound(t, func() subject { return subjects()[name] }) })
		}
	}
}
