package exttest_test

import (
	"crypto/rand"
	"errors"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/samber/lo"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// The mistakes here break a rule of the manual in one place only.

func caret(ed *editor.Editor) model.Point {
	selection, _ := ed.Selection()
	return selection.Focus
}

func selected(ed *editor.Editor) bool { _, ok := ed.Selection(); return ok }

func setType(ed *editor.Editor, typ string) error {
	return ed.SetNodes(model.Prop("type", typ), editor.SetOptions{})
}

// menu is open after a slash. keys says what it does with a key, and whether it takes it.
func menu(keys func(ed *editor.Editor, key string, open ext.State[int]) bool) build {
	open := ext.NewState[int]()
	return fixed(ext.Extension{
		InsertText: func(ed *editor.Editor, text string, next nextText) error {
			open.Set(ed, lo.Ternary(text == "/", 1, 0))
			return next(text)
		},
		KeyDown: func(ed *editor.Editor, ev view.KeyEvent, next nextKey) error {
			if keys(ed, ev.Key, open) {
				return nil
			}
			return next(ev)
		},
	})
}

// marking decorates each "tpyo", and draws the mark with a name.
func marking(drawn string, at func(ed *editor.Editor, entry model.Entry, i int) (model.Range, bool)) ext.Extension {
	return ext.Extension{
		Decorate: func(ed *editor.Editor, entry model.Entry) []model.Range {
			if i := strings.Index(entry.Node.Text(), "tpyo"); i >= 0 && entry.Node.IsText() {
				if r, ok := at(ed, entry, i); ok {
					r.Props = model.Prop("typo", true)
					return []model.Range{r}
				}
			}
			return nil
		},
		RenderLeaf: func(_ *editor.Editor, leaf ext.Leaf) *view.Node {
			return lo.Ternary(leaf.Marks.Has(drawn), view.El("u", leaf.Children), nil)
		},
	}
}

func byBytes(_ *editor.Editor, entry model.Entry, i int) (model.Range, bool) {
	return entry.ByteRange(i, i+4), true
}

// ignoring has a command that switches the marking off.
func ignoring(redecorate bool) build {
	off := ext.NewState[bool]()
	x := marking("typo", func(ed *editor.Editor, entry model.Entry, i int) (model.Range, bool) {
		return entry.ByteRange(i, i+4), !off.Get(ed)
	})
	x.Commands = []ext.Command{{Name: "ignore", Run: func(ed *editor.Editor) error {
		if off.Set(ed, true); redecorate {
			ext.Redecorate(ed, model.Path{})
		}
		return nil
	}}}
	return fixed(x)
}

func identified(resetOnSplit bool) build {
	x := onNode(func(ed *editor.Editor, entry model.Entry) (bool, error) {
		if len(entry.Path) != 1 || !ed.IsBlock(entry.Node) || entry.Node.Props().Has("id") {
			return false, nil
		}
		return true, ed.SetNodes(model.Prop("id", rand.Text()), editor.SetOptions{At: entry.Path})
	})
	x.Props = []schema.SharedProp{{Prop: schema.Prop{Name: "id", ResetOnSplit: resetOnSplit}}}
	return fixed(x)
}

func cleaning(clean func(string) string) build {
	return fixed(ext.Extension{InsertData: func(_ *editor.Editor, data *view.Data, next nextData) error {
		return next(view.NewData(view.PlainText, clean(data.Get(view.PlainText))))
	}})
}

func locking(spared func(*editor.Editor) bool) build {
	return fixed(ext.Extension{Elements: note, Apply: func(ed *editor.Editor, op model.Operation, next func(model.Operation) error) error {
		if op.Type == model.InsertText && ed.Value().Get(op.Path[:1]).Type() == "note" && !spared(ed) {
			return editor.ErrRefused
		}
		return next(op)
	}})
}

func labelled(label *view.Node) build {
	return fixed(ext.Extension{Elements: []schema.Element{{Type: "note", Render: func(look schema.Look) *view.Node { return view.El("aside", label, look.Children) }}}})
}

func ruling(rules ...ext.Rule) build { return fixed(ext.Extension{Rules: rules}) }

func mishandlingSteps() map[string]subject {
	forgets := func(b build) subject { return has(exttest.ForgetsNext, b) }
	return map[string]subject{
		"Escape while a menu is closed": forgets(menu(func(ed *editor.Editor, key string, open ext.State[int]) bool {
			if key == "Escape" {
				open.Set(ed, 0)
			}
			return key == "Escape"
		})),
		"Enter after Escape": forgets(menu(func(ed *editor.Editor, key string, open ext.State[int]) bool {
			if key == "Escape" && open.Get(ed) == 1 {
				open.Set(ed, 2)
				return true
			}
			return key == "Enter" && open.Get(ed) > 0
		})),
		"a command on Tab that is always enabled": forgets(fixed(ext.Extension{Elements: note, Commands: []ext.Command{{Name: "x", Hotkeys: []string{"Tab"}, Run: func(ed *editor.Editor) error {
			if !inNote(ed) {
				return nil
			}
			return ed.InsertText("\t")
		}}}})),
		"a command on a letter":             forgets(commanding(ext.Command{Name: "x", Hotkeys: []string{"Shift+h"}, Run: types("!")})),
		"another unit":                      has(exttest.Garbles, fixed(ext.Extension{DeleteBackward: func(_ *editor.Editor, _ editor.Unit, next nextUnit) error { return next(editor.Character) }})),
		"a clean-up that drops the formats": has(exttest.Garbles, cleaning(strings.NewReplacer("\u200b", "").Replace)),
		"a paste that is handled and passed on": has(exttest.Garbles, fixed(ext.Extension{InsertData: func(ed *editor.Editor, data *view.Data, next nextData) error {
			if text := data.Get(view.PlainText); strings.HasPrefix(text, "https://") {
				_ = ed.InsertText("<" + text + ">")
			}
			return next(data)
		}})),
		"a copy that next overwrites": has(exttest.NoEffect, fixed(ext.Extension{SetFragmentData: func(_ *editor.Editor, data *view.Data, next nextData) error {
			data.Set(view.PlainText, "ours")
			return next(data)
		}})),
		"a word that locks the document": has(exttest.BlocksShrinking, fixed(ext.Extension{Filter: func(_ *editor.Editor, change editor.Change, next nextChange) error {
			if strings.Contains(change.Value.Text(), "darn") {
				return editor.ErrRefused
			}
			return next(change)
		}})),
		"curly quotes in code": has(exttest.HarmsOthers, onText(func(ed *editor.Editor, text string, next nextText) error {
			if lead, _ := ed.TextBefore(1); text == `"` {
				text = lo.Ternary(lead.Text == "", "“", "”")
			}
			return next(text)
		})),
		"a refusal in Apply": has(exttest.BlocksHost, locking(func(*editor.Editor) bool { return false })).
			with(exttest.CheckOptions{Allow: []exttest.Fault{exttest.NotUndone}}),
		"a click with no place": has(exttest.HookFails, fixed(ext.Extension{Click: func(ed *editor.Editor, ev view.MouseEvent, next func(view.MouseEvent) error) error {
			count.Set(ed, ev.At.Offset)
			return next(ev)
		}})),
		"an edit in AfterChange": has(exttest.HookFails, fixed(ext.Extension{AfterChange: func(ed *editor.Editor, change editor.Change) {
			if change.Origin == editor.FromTyping {
				_ = ed.InsertText("!")
			}
		}})),
	}
}

func missingThePlace() map[string]subject {
	wrong := func(b build) subject { return has(exttest.WrongPlace, b) }
	kept := ext.NewState[*model.Point]()
	return map[string]subject{
		"a point in state": wrong(commanding(
			ext.Command{Name: "keep", Enabled: selected, Run: func(ed *editor.Editor) error { kept.Set(ed, new(caret(ed))); return nil }},
			ext.Command{Name: "return", Run: func(ed *editor.Editor) error {
				if at := kept.Get(ed); at != nil && ed.Value().CheckPoint(*at) == nil {
					return ed.Select(*at)
				}
				return nil
			}})),
		"a handler that acts at the caret": wrong(withButton(func(ed *editor.Editor, _ *view.Event) error {
			if ext.ReadOnly(ed) {
				return nil
			}
			return ed.SetNodes(model.Prop("done", true), editor.SetOptions{Match: editor.MatchType("task")})
		})),
		"an anchor that is taken for the start": wrong(commanding(ext.Command{Name: "x", Enabled: selected, Run: func(ed *editor.Editor) error {
			r, _ := ed.Selection()
			return errors.Join(ed.InsertTextAt(")", editor.InsertOptions{At: r.Focus}), ed.InsertTextAt("(", editor.InsertOptions{At: r.Anchor}))
		}})),
		"a text's start for its block's": wrong(fixed(ext.Extension{Elements: note, DeleteBackward: func(ed *editor.Editor, unit editor.Unit, next nextUnit) error {
			if inNote(ed) && caret(ed).Offset == 0 {
				return setType(ed, "paragraph")
			}
			return next(unit)
		}})),
		"a normalizer that trims": has(exttest.FightsTyping, fixed(onNode(func(ed *editor.Editor, entry model.Entry) (bool, error) {
			text := entry.Node.Text()
			if !entry.Node.IsText() || !strings.HasSuffix(text, " ") {
				return false, nil
			}
			return true, ed.Apply(model.Operation{Type: model.RemoveText, Path: entry.Path, Offset: model.Length(text) - 1, Text: " "})
		}))),
		"state with no Redecorate":                  has(exttest.StaleLook, ignoring(false)),
		"a mark that is misspelt where it is drawn": has(exttest.NoEffect, fixed(marking("typos", byBytes))),
		"runes for units": has(exttest.CountsBytes, fixed(marking("typo", func(_ *editor.Editor, entry model.Entry, i int) (model.Range, bool) {
			start := utf8.RuneCountInString(entry.Node.Text()[:i])
			return span(entry.Path, start, start+4)[0], true
		}))).with(exttest.CheckOptions{Allow: []exttest.Fault{exttest.BadDecoration}}),
	}
}

func misdeclaring() map[string]subject {
	misdeclared := func(b build) subject { return has(exttest.Misdeclared, b) }
	return map[string]subject{
		"a value that its own property refuses": misdeclared(fixed(ext.Extension{
			Elements: []schema.Element{{Type: "note", Props: []schema.Prop{{Name: "tone", OneOf: []string{"info", "warning"}}}}},
			Commands: []ext.Command{{Name: "x", Run: func(ed *editor.Editor) error {
				return ed.InsertBlocks(model.Element("note").With(model.Prop("tone", "warn")))
			}}},
		})),
		"an id that Enter copies":        misdeclared(identified(false)),
		"a chip that is no inline":       misdeclared(fixed(ext.Extension{Elements: []schema.Element{{Type: "chip", Tag: "span.chip", Void: true}}})),
		"a label that can be typed into": misdeclared(labelled(view.El("b", view.Text("Note")))),
		"a wrapper that drops the look": has(exttest.HarmsOthers, fixed(ext.Extension{WrapElement: func(_ *editor.Editor, el ext.Element, _ *view.Node) *view.Node {
			return ifParagraph(el, view.El("section", el.Children))
		}})),
		"a command that is never active": has(exttest.BadCommand, commanding(ext.Command{
			Name: "x", Run: func(ed *editor.Editor) error { return ed.AddMark("marker", model.Bool(true)) },
			Active: func(ed *editor.Editor) bool { return ed.Marks().Has("mark") },
		})),
		"a pattern with no end":          misdeclared(ruling(ext.Rule{Pattern: regexp.MustCompile(`->`), Replace: "→"})),
		"a group in Replace":             has(exttest.NoEffect, ruling(ext.Rule{Pattern: regexp.MustCompile(`(\d)x$`), Replace: "$1×"})),
		"a rule that another forestalls": has(exttest.NoEffect, ruling(ext.Rule{Pattern: ext.Literal("--"), Replace: "–"}, ext.Rule{Pattern: ext.Literal("-->"), Replace: "→"})),
		"a rule that empties its line": has(exttest.LosesText, ruling(ext.Rule{Pattern: regexp.MustCompile(`^---$`), Run: func(ed *editor.Editor, _ ext.Match) error {
			return ed.InsertTextAt("—", editor.InsertOptions{At: caret(ed).Path})
		}})),
	}
}

func hidingState() map[string]subject {
	telling := func(prefix string) build {
		return func() ext.Extension {
			return ext.Extension{Name: "x", AfterChange: func(*editor.Editor, editor.Change) { _, _ = io.WriteString(io.Discard, prefix) }}
		}
	}
	byEditor := map[*editor.Editor]int{}
	return map[string]subject{
		"an option that no session shows": has(exttest.StaleClosure, telling("a"), telling("b")),
		"a State in the constructor": has(exttest.StateLost, func() ext.Extension {
			dirty := ext.NewState[bool]()
			return ext.Extension{Name: "x", AfterChange: func(ed *editor.Editor, _ editor.Change) { dirty.Set(ed, true) }}
		}),
		"a map of editors": has(exttest.NoTeardown, fixed(ext.Extension{Blur: func(ed *editor.Editor, ev view.FocusEvent, next func(view.FocusEvent) error) error {
			byEditor[ed]++
			return next(ev)
		}})),
		"a goroutine that reads": has(exttest.WrongGoroutine, fixed(ext.Extension{AfterChange: func(ed *editor.Editor, change editor.Change) {
			if change.Value.ChildCount() < 0 { // it would race
				go func() { _ = ed.Value() }()
			}
		}})),
	}
}
