package exttest_test

import (
	"cmp"
	"crypto/rand"
	"errors"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"

	"github.com/shale-editor/shale/builtin/ranges"
	"github.com/shale-editor/shale/builtin/suggest"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// pair is an extension that is written with one slip, or without it.
type pair struct {
	fault exttest.Fault
	write func(slip bool) ext.Extension
}

func TestASlipIsToldFromItsCorrection(t *testing.T) {
	for name, p := range lo.Assign(typingPairs, formatPairs, commandPairs, documentPairs, lookPairs, rewritingPairs, halfwayPairs) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			opts := exttest.CheckOptions{Runs: 1, Steps: 4, FailFast: true}
			assert.NoError(t, exttest.Check(opts, fixed(p.write(false))))
			err := exttest.Check(opts, fixed(p.write(true)))
			assert.Equal(t, []exttest.Fault{p.fault}, faultsOf(breachesOf(t, err)), "%v", err)
		})
	}
}

func beside(ed *editor.Editor) (before, after string) {
	text := ed.Value().Get(caret(ed).Path).Text()
	i, _ := model.ByteIndex(text, caret(ed).Offset)
	return text[:i], text[i:]
}

func collapsed(ed *editor.Editor) bool { r, ok := ed.Selection(); return ok && r.IsCollapsed() }

// andNext goes on to next after a step has been handled, if that is the slip.
func andNext(slip bool, err error, next func() error) error {
	if err != nil || !slip {
		return err
	}
	return next()
}

func noteExit(leaves func(*editor.Editor) bool, passes bool) ext.Extension {
	return ext.Extension{Elements: note, KeyDown: func(ed *editor.Editor, ev view.KeyEvent, next nextKey) error {
		if !ev.Is("Backspace") || !inNote(ed) || !ed.IsStart(caret(ed), caret(ed).Path[:1]) || !leaves(ed) {
			return next(ev)
		}
		return andNext(passes, setType(ed, "paragraph"), func() error { return next(ev) })
	}}
}

func brackets(stepsOverAny, erasesAny, dropsRest bool) ext.Extension {
	return ext.Extension{
		InsertText: func(ed *editor.Editor, text string, next nextText) error {
			switch _, after := beside(ed); {
			case !collapsed(ed):
			case text == "(" || dropsRest && strings.HasPrefix(text, "("):
				return errors.Join(next("()"), ed.Move(editor.MoveOptions{Reverse: true}))
			case text == ")" && (strings.HasPrefix(after, ")") || stepsOverAny && after != ""):
				return ed.Move(editor.MoveOptions{})
			}
			return next(text)
		},
		DeleteBackward: func(ed *editor.Editor, unit editor.Unit, next nextUnit) error {
			if before, after := beside(ed); collapsed(ed) && strings.HasSuffix(before, "(") && (erasesAny || strings.HasPrefix(after, ")")) {
				return errors.Join(ed.DeleteForward(editor.Character), next(unit))
			}
			return next(unit)
		},
	}
}

func rule(pattern string, r ext.Rule) ext.Extension {
	r.Pattern = regexp.MustCompile(pattern)
	return ext.Extension{Elements: note, Rules: []ext.Rule{r}}
}

var typingPairs = map[string]pair{
	"Enter twice": {exttest.ActsTwice, func(slip bool) ext.Extension {
		return ext.Extension{Elements: note, InsertBreak: func(ed *editor.Editor, next func() error) error {
			if !inNote(ed) {
				return next()
			}
			return andNext(slip, ed.InsertText("\n"), next)
		}}
	}},
	"Tab for the browser too": {exttest.ActsTwice, func(slip bool) ext.Extension {
		return ext.Extension{KeyDown: func(ed *editor.Editor, ev view.KeyEvent, next nextKey) error {
			if !ev.Is("Tab") {
				return next(ev)
			}
			return andNext(slip, ed.InsertText("\t"), func() error { return next(ev) })
		}}
	}},
	"both quotes": {exttest.ActsTwice, func(slip bool) ext.Extension {
		return ext.Extension{InsertText: func(ed *editor.Editor, text string, next nextText) error {
			if text != `"` {
				return next(text)
			}
			return andNext(slip, ed.InsertText("”"), func() error { return next(text) })
		}}
	}},
	"a word and its sign": {exttest.ActsTwice, func(slip bool) ext.Extension {
		return ext.Extension{InsertText: func(_ *editor.Editor, text string, next nextText) error {
			if text != "&" {
				return next(text)
			}
			return andNext(slip, next("and"), func() error { return next(text) })
		}}
	}},
	"a drop at the caret": {exttest.WrongPlace, func(slip bool) ext.Extension {
		return ext.Extension{Drop: func(ed *editor.Editor, ev view.DragEvent, next func(view.DragEvent) error) error {
			if ev.At == nil || !strings.HasSuffix(ev.Data.Get(view.PlainText), ".png") {
				return next(ev)
			}
			return ed.InsertTextAt("a picture", lo.Ternary(slip, editor.InsertOptions{}, editor.InsertOptions{At: *ev.At}))
		}}
	}},
	"leaving a block and joining it": {exttest.ActsTwice, func(slip bool) ext.Extension { return noteExit(collapsed, slip) }},
	"a selection for a caret":        {exttest.WrongPlace, func(slip bool) ext.Extension { return noteExit(lo.Ternary(slip, selected, collapsed), false) }},
	"stepping over anything":         {exttest.Garbles, func(slip bool) ext.Extension { return brackets(slip, false, false) }},
	"erasing anything":               {exttest.LosesText, func(slip bool) ext.Extension { return brackets(false, slip, false) }},
	"only the first character":       {exttest.LosesText, func(slip bool) ext.Extension { return brackets(false, false, slip) }},
	"a rule that eats a space": {exttest.LosesText, func(slip bool) ext.Extension {
		return rule(`(?:^|\s)(\(c\))$`, ext.Rule{Run: func(ed *editor.Editor, match ext.Match) error {
			return ed.InsertTextAt("©", editor.InsertOptions{At: lo.Ternary(slip, match.Range, match.Groups[0].Range)})
		}})
	}},
	"a rule that eats a letter": {exttest.LosesText, func(slip bool) ext.Extension {
		return rule(lo.Ternary(slip, `\w'$`, `\b'$`), ext.Rule{Replace: "’"})
	}},
	"a marker in mid-line": {exttest.WrongPlace, func(slip bool) ext.Extension {
		return rule(lo.Ternary(slip, `!! $`, `^!! $`), ext.Rule{Run: func(ed *editor.Editor, match ext.Match) error {
			return errors.Join(ed.Delete(editor.DeleteOptions{At: match.Range}), setType(ed, "note"))
		}})
	}},
	"the rest of a paste": {exttest.LosesText, func(slip bool) ext.Extension {
		return ext.Extension{InsertData: func(ed *editor.Editor, data *view.Data, next nextData) error {
			if words := strings.Fields(data.Get(view.PlainText)); len(words) > 0 && (slip || len(words) == 1) && strings.HasPrefix(words[0], "https://") {
				return ed.InsertText("<" + words[0] + ">")
			}
			return next(data)
		}}
	}},
}

func rating(score schema.Prop, read string) ext.Extension {
	return ext.Extension{Elements: []schema.Element{{
		Type: "rating", Void: true, Props: []schema.Prop{score},
		Render: func(look schema.Look) *view.Node {
			return view.El("meter", view.Attr("value", look.Node.Prop("score").String()))
		},
		FromHTML: func(tag schema.Tag) (model.Props, bool) {
			text, _ := tag.Attr(read)
			n, _ := strconv.Atoi(text)
			return model.Prop("score", max(n, 1)), tag.Name() == "meter"
		},
	}}}
}

func field(change func(*schema.Element)) ext.Extension {
	el := schema.Element{Type: "field", Inline: true, Void: true, Props: []schema.Prop{{Name: "key", Required: true}}}
	change(&el)
	return ext.Extension{Elements: []schema.Element{el}}
}

var formatPairs = map[string]pair{
	"another attribute": {exttest.NotPortable, func(slip bool) ext.Extension {
		return rating(schema.Prop{Name: "score", Type: schema.Int}, lo.Ternary(slip, "data-score", "value"))
	}},
	"another attribute, by hand": {exttest.NotPortable, func(slip bool) ext.Extension {
		return rating(schema.Prop{Name: "score", Type: schema.Int, Attr: "-"}, lo.Ternary(slip, "data-score", "value"))
	}},
	"any span": {exttest.AnswersForAll, func(slip bool) ext.Extension {
		return ext.Extension{Marks: []schema.Mark{{Name: "shout", Tag: "span.shout", FromHTML: func(tag schema.Tag) (model.Value, bool) {
			return model.Bool(true), tag.Name() == "span" && (slip || tag.HasClass("shout"))
		}}}}
	}},
	"a Syntax with no Prop": {exttest.NotPortable, func(slip bool) ext.Extension {
		return field(func(el *schema.Element) {
			el.Inline, el.Markdown = false, schema.Syntax{Open: "{{", Close: "}}", Prop: lo.Ternary(slip, "", "key")}
		})
	}},
	"a writer that panics": {exttest.HookFails, func(slip bool) ext.Extension {
		return field(func(el *schema.Element) {
			el.Props[0].Required = !slip
			el.ToMarkdown = func(n *model.Node, _ string) string { return n.Prop("key").Text()[:1] }
		})
	}},
	"a property that is misspelt where it is drawn": {exttest.Misdeclared, func(slip bool) ext.Extension {
		return field(func(el *schema.Element) {
			el.Render = func(look schema.Look) *view.Node {
				return view.Text(look.Node.Prop(lo.Ternary(slip, "name", "key")).Text())
			}
		})
	}},
	"a label for a value": {exttest.NoEffect, func(slip bool) ext.Extension {
		insert := func(ed *editor.Editor, key string) error {
			return ed.InsertNode(model.Element("field").With(model.Prop("key", key)))
		}
		byLabel := func(ed *editor.Editor, item suggest.Item) error { return insert(ed, item.Label) }
		byValue := func(ed *editor.Editor, item suggest.Item) error { return insert(ed, item.Value) }
		x := suggest.New(suggest.Options{Name: "x", Trigger: "{{", Items: []suggest.Item{{Label: "First name", Value: "given"}}, Pick: lo.Ternary(slip, byLabel, byValue)})
		x.Elements = field(func(*schema.Element) {}).Elements
		return x
	}},
}

func command(x ext.Extension, c ext.Command) ext.Extension {
	c.Name = "x"
	x.Commands = []ext.Command{c}
	return x
}

var (
	marker = ext.Extension{Marks: []schema.Mark{{Name: "marker", Tag: "mark"}}}
	notes  = ranges.NewSet[string]("x")
)

func box(holds schema.Holds, leave func(*editor.Editor) error) ext.Extension {
	return command(ext.Extension{Elements: []schema.Element{{Type: "note", Holds: holds}}}, ext.Command{Active: inNote, Run: func(ed *editor.Editor) error {
		if inNote(ed) {
			return leave(ed)
		}
		return ed.WrapNodes(model.Element("note"), editor.WrapOptions{})
	}})
}

func unwrapNote(ed *editor.Editor) error {
	return ed.UnwrapNodes(editor.WrapOptions{Match: editor.MatchType("note")})
}

var commandPairs = map[string]pair{
	"a mark that stays on": {exttest.BadCommand, func(slip bool) ext.Extension {
		active := func(ed *editor.Editor) bool { return ed.Marks().Has("marker") }
		return command(marker, ext.Command{Active: active, Run: func(ed *editor.Editor) error {
			if active(ed) {
				return ed.RemoveMark(lo.Ternary(slip, "mark", "marker"))
			}
			return ed.AddMark("marker", model.Bool(true))
		}})
	}},
	"unwrapping any inline": {exttest.HarmsOthers, func(slip bool) ext.Extension {
		return command(ext.Extension{Elements: []schema.Element{{Type: "key", Inline: true}}}, ext.Command{Run: func(ed *editor.Editor) error {
			return ed.UnwrapNodes(editor.WrapOptions{Match: lo.Ternary(slip, ed.MatchInline, editor.MatchType("key"))})
		}})
	}},
	"a mark with no Split": {exttest.WrongPlace, func(slip bool) ext.Extension {
		return command(marker, ext.Command{Run: func(ed *editor.Editor) error {
			return ed.SetNodes(model.Prop("marker", true), editor.SetOptions{Match: editor.MatchText, Split: !slip})
		}})
	}},
	"a container that holds text": {exttest.Misdeclared, func(slip bool) ext.Extension {
		return box(lo.Ternary(slip, schema.HoldsText, schema.HoldsBlocks), unwrapNote)
	}},
	"the top-level block for the line": {exttest.HarmsOthers, func(slip bool) ext.Extension {
		return command(ext.Extension{Elements: note}, ext.Command{Enabled: selected, Run: func(ed *editor.Editor) error {
			return ed.SetNodes(model.Prop("type", "note"), lo.Ternary(slip, editor.SetOptions{At: caret(ed).Path[:1]}, editor.SetOptions{}))
		}})
	}},
	"a command that is not saved": {exttest.NotUndone, func(slip bool) ext.Extension {
		return command(ext.Extension{}, ext.Command{Run: func(ed *editor.Editor) error {
			return ed.DoAs(lo.Ternary(slip, editor.FromUnsaved, editor.FromCommand), func() error { return ed.InsertText("!") })
		}})
	}},
	"one id for every range": {exttest.BadCommand, func(slip bool) ext.Extension {
		return command(notes.Extension(ranges.Options{Hidden: true}), ext.Command{Prompt: "Note", Enabled: selected, RunWith: func(ed *editor.Editor, text string) error {
			at, _ := ed.Selection()
			return notes.Add(ed, lo.Ternary(slip, "note", rand.Text()), at, text)
		}})
	}},
	"a new id that Enter copies": {exttest.Misdeclared, func(slip bool) ext.Extension {
		task := schema.Element{Type: "task", Props: []schema.Prop{{Name: "id", ResetOnSplit: !slip}}}
		return command(ext.Extension{Elements: []schema.Element{task}}, ext.Command{Run: func(ed *editor.Editor) error {
			return ed.SetNodes(model.Prop("type", "task").With("id", model.String(rand.Text())), editor.SetOptions{})
		}})
	}},
}

var documentPairs = map[string]pair{
	"a title that is checked at the block": {exttest.MissesEdit, func(slip bool) ext.Extension {
		return ext.Extension{NormalizeNode: func(ed *editor.Editor, entry model.Entry, next func(model.Entry) error) error {
			if entry.Path.Equal(lo.Ternary(slip, model.Path{0}, model.Path{})) && ed.Value().Child(0).Type() == "paragraph" {
				return ed.SetNodes(model.Prop("type", "heading-one"), editor.SetOptions{At: model.Path{0}})
			}
			return next(entry)
		}}
	}},
	"a stamp for a moved caret": {exttest.EditsOnMove, func(slip bool) ext.Extension {
		return ext.Extension{OnChange: func(ed *editor.Editor, change editor.Change, next nextChange) error {
			if change.Origin.IsUser() && selected(ed) && !ext.ReadOnly(ed) && (slip || change.ContentChanged()) {
				_ = ed.SetNodes(model.Prop("edited", true), editor.SetOptions{})
			}
			return next(change)
		}}
	}},
	"a new task that is done": {exttest.Misdeclared, func(slip bool) ext.Extension {
		return ext.Extension{Elements: []schema.Element{{Type: "task", Props: []schema.Prop{{Name: "done", Type: schema.Bool, ResetOnSplit: !slip}}}}}
	}},
	"a label in a void": {exttest.Misdeclared, func(slip bool) ext.Extension {
		return command(field(func(*schema.Element) {}), ext.Command{Run: func(ed *editor.Editor) error {
			return ed.InsertNode(model.Element("field", model.Text(lo.Ternary(slip, "Name", ""))).With(model.Prop("key", "name")))
		}})
	}},
	"a look that fails for one value": {exttest.HookFails, func(slip bool) ext.Extension {
		return field(func(el *schema.Element) {
			el.Props[0].OneOf = []string{"from", "till", lo.Ternary(slip, "to", "unto")}
			el.Render = func(look schema.Look) *view.Node { return view.Text(cmp.Or(look.Node.Prop("key").Text(), "none")[:4]) }
		})
	}},
	"one modifier": {exttest.HarmsOthers, func(slip bool) ext.Extension {
		return ext.Extension{KeyDown: func(ed *editor.Editor, ev view.KeyEvent, next nextKey) error {
			if lo.Ternary(slip, ev.Ctrl && ev.Key == "j", ev.Is("Mod+j")) {
				return ed.InsertText("!")
			}
			return next(ev)
		}}
	}},
}

var lookPairs = map[string]pair{
	"a class that stays with its block": {exttest.StaleLook, func(slip bool) ext.Extension {
		return ext.Extension{DecorateElements: func(ed *editor.Editor, entry model.Entry) []ext.ElementClass {
			if !selected(ed) || !entry.Path.Equal(caret(ed).Path[:lo.Ternary(slip, 1, 0)]) {
				return nil
			}
			return []ext.ElementClass{{At: caret(ed).Path[:1], Class: "current"}}
		}}
	}},
	"a look for every aside": {exttest.AnswersForAll, func(slip bool) ext.Extension {
		return ext.Extension{Elements: note, WrapElement: func(_ *editor.Editor, el ext.Element, look *view.Node) *view.Node {
			return lo.Ternary(look.Tag() == "aside" && (slip || el.Node.Type() == "note"), look.With(view.Class("wide")), nil)
		}}
	}},
	"an index into the lowered text": {exttest.WrongPlace, func(slip bool) ext.Extension {
		word := regexp.MustCompile(`(?i)tpyo`)
		x := marking("typo", byBytes)
		x.Decorate = func(_ *editor.Editor, entry model.Entry) []model.Range {
			text := entry.Node.Text()
			found := word.FindStringIndex(lo.Ternary(slip, strings.ToLower(text), text))
			if found == nil || !entry.Node.IsText() || !strings.Contains(text, "tpyo") {
				return nil
			}
			r := entry.ByteRange(found[0], found[1])
			r.Props = model.Prop("typo", true)
			return []model.Range{r}
		}
		return x
	}},
	"a path in a widget's handler": {exttest.WrongPlace, func(slip bool) ext.Extension {
		return ext.Extension{Elements: note, Widgets: func(ed *editor.Editor, entry model.Entry) []ext.Widget {
			if entry.Node.Type() != "note" {
				return nil
			}
			leave := view.On("click", func(ev *view.Event) error {
				if ext.ReadOnly(ed) {
					return nil
				}
				return ed.RemoveNodes(editor.RemoveOptions{At: lo.Ternary(slip, entry.Path, ev.Path)})
			})
			return []ext.Widget{{At: model.Point{Path: ed.Value().First(entry.Path).Path}, View: view.El("button", leave)}}
		}}
	}},
}
