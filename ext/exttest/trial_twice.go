package exttest

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/samber/lo"

	"github.com/shale-editor/shale/ext/exttest/internal/watch"
	"github.com/shale-editor/shale/internal/testsupport/script"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// A hook may prepare the ground for next. The trials here look for one that does a step's work itself, and calls next too.

// early returns the call of a hook that edited before it passed the step on.
func (f fate) early() (watch.Call, bool) {
	return lo.Find(f.calls, func(call watch.Call) bool {
		return call.EditedFirst() && !slices.Contains(listeners, call.Hook) && call.Hook != "Apply"
	})
}

// textBlocks returns the blocks that hold texts.
func textBlocks(n *model.Node) (blocks []*model.Node) {
	if n.Child(0).IsText() {
		return []*model.Node{n}
	}
	for _, child := range n.Children() {
		blocks = append(blocks, textBlocks(child)...)
	}
	return blocks
}

func lineFeeds(doc *model.Node) int { return strings.Count(doc.Text(), "\n") }
func lineCount(doc *model.Node) int { return len(textBlocks(doc)) + lineFeeds(doc) }

// ink is a document's text without its white space.
func ink(doc *model.Node) string { return strings.Join(strings.Fields(doc.Text()), "") }

// blocks are the paragraph, and the extension's own blocks that have text.
func (r *reach) blocks() []kind {
	return append([]kind{paragraph}, lo.Reject(r.kinds, func(k kind, _ int) bool { return k.inline || k.void })...)
}

func (c *checker) tryDoubleBreaks() {
	for _, k := range c.reach.blocks() {
		for _, s := range cross([]string{k.among("éa|bé"), k.among("éabé|")}, []script.Step{pressing("Enter"), pressing("Shift+Enter")}, once) {
			c.examine(ActsTwice, s, func() string {
				f := c.fate(s.Start, s.Steps...)
				call, passed := lo.Find(f.calls, func(call watch.Call) bool {
					return call.Passing.Doc != nil && slices.Contains([]string{"KeyDown", "BeforeInput", "InsertBreak", "InsertSoftBreak"}, call.Hook)
				})
				if early, ok := f.early(); ok {
					call = early
				}
				if !passed || ink(f.doc) != ink(f.before) || lineCount(c.fateWith(declarationsOf(c.build()), s).doc) > lineCount(f.before)+1 {
					return ""
				}
				both := lineFeeds(f.doc) > lineFeeds(f.before) && len(textBlocks(f.doc)) > len(textBlocks(f.before))
				each := lineCount(f.before) < lineCount(call.Passing.Doc) && lineCount(call.Passing.Doc) < lineCount(f.doc)
				return lo.Ternary(both || each, fmt.Sprintf("%s adds a line for %s, and next adds another: %s", call.Hook, s.Steps[0].Text, f.markup), "")
			})
		}
	}
}

// tryDoubleExits looks for a key that turns a block back into a paragraph, and then also splits or joins it.
func (c *checker) tryDoubleExits() {
	for _, k := range c.reach.blocks()[1:] {
		for _, s := range []script.Script{from(k.among("|"), pressing("Enter")), from(k.among("|éabé"), pressing("Backspace"))} {
			c.examine(ActsTwice, s, func() string {
				f := c.fate(s.Start, s.Steps...)
				call, ok := f.early()
				if !ok || lineCount(call.Passing.Doc) != lineCount(f.before) || lineCount(f.doc) == lineCount(f.before) {
					return ""
				}
				line := call.Passing.Doc.Child(2)
				isLeft := line.Type() == schema.ParagraphType && count(call.Passing.Doc, k.name) < count(f.before, k.name)
				isReset := s.Steps[0].Text == "Backspace" && !line.Props().Equal(f.before.Child(2).Props())
				if !isLeft && !isReset {
					return ""
				}
				return fmt.Sprintf("%s changes the %q, and next then acts on %s too: %s", call.Hook, k.name, s.Steps[0].Text, f.markup)
			})
		}
	}
}

// tryDoubleKeys looks for a hotkey that a hook acts on and still leaves to the browser, where Tab moves the focus.
func (c *checker) tryDoubleKeys() {
	if c.build().KeyDown == nil {
		return
	}
	docs := append(lo.Map(c.reach.blocks(), func(k kind, _ int) string { return k.among("éa|bé") }), expandedDoc)
	for _, s := range cross(docs, lo.Map(c.reach.hotkeys, func(hotkey string, _ int) script.Step { return pressing(hotkey) }), once) {
		c.examine(ActsTwice, s, func() string {
			ev, _ := view.ParseHotkey(s.Steps[0].Text, false) // it has been pressed
			// An edit may rightly come before selecting all, the clipboard, saving or undoing.
			if ev.Key != "Tab" && (!ev.Ctrl && !ev.Alt || len(ev.Key) > 1 || !ev.Shift && !ev.Alt && strings.Contains("acvxszy", ev.Key)) {
				return ""
			}
			call, early := c.fate(s.Start, s.Steps...).early()
			if _, always := c.fate(s.Start, pressing(strangeKey)).early(); !early || always || call.Hook != "KeyDown" {
				return ""
			}
			return fmt.Sprintf("KeyDown edits for %s and calls next too, so commands and the browser also act on the key", s.Steps[0].Text)
		})
	}
}

// lead returns the caret's text up to the caret.
func lead(at watch.Stage) string {
	text, _ := model.Slice(at.Doc.Get(at.Selection.Focus.Path).Text(), 0, at.Selection.Focus.Offset) // no caret has no text
	return text
}

// typedToo describes a hook that types a text in place of a character, and lets that through as well.
func (c *checker) typedToo(s script.Script) string {
	// own returns what came before the typed character, by an operation of its own.
	own := func(typed string) string {
		f := c.fate(s.Start, typing(typed))
		inserts := lo.Filter(f.operations, func(op model.Operation, _ int) bool { return op.Type == model.InsertText })
		ahead, ends := strings.CutSuffix(lead(f.end), typed)
		added, kept := strings.CutPrefix(ahead, strings.TrimRightFunc(lead(f.start), isSign))
		isOwn := ends && kept && len(inserts) > 1 && inserts[len(inserts)-1].Text == typed && !strings.HasPrefix(lead(f.start), ahead)
		return lo.Ternary(isOwn && strings.TrimRightFunc(added, unicode.IsSpace) == added, added, "")
	}
	typed := s.Steps[0].Text
	added := own(typed)
	// What comes before any character is no answer to this one, unless it is the same letter in another case.
	isAnswer := own(" ") == "" && own("7") == "" && (isSign([]rune(typed)[0]) || strings.EqualFold(added, typed))
	return lo.Ternary(added != "" && isAnswer, fmt.Sprintf("a hook types %q for %s, and calls next with that too", added, typed), "")
}

func isSign(r rune) bool { return unicode.IsPunct(r) || unicode.IsSymbol(r) }

// tryDoublePastes looks for a hook that makes an element of a paste, which then also arrives as text.
func (c *checker) tryDoublePastes() {
	for _, step := range c.reach.triggers {
		if text := strings.TrimSpace(step.Text); step.Verb == script.Paste && !c.found(Garbles) {
			c.examine(ActsTwice, from(emptyDoc, step), func() string {
				f := c.fate(emptyDoc, step)
				call, early := f.early()
				isTwice := early && strings.Contains(Markup(call.Passing.Doc), text) && !strings.Contains(call.Passing.Doc.Text(), text) && strings.Contains(f.doc.Text(), text)
				return lo.Ternary(isTwice, fmt.Sprintf("%s makes an element of the paste, and next then inserts its text: %s", call.Hook, f.markup), "")
			})
		}
	}
}

// tryEarlyExits looks for a key that is meant to leave a block at its start, or when it is empty, and does so in mid-word too.
func (c *checker) tryEarlyExits() {
	for _, k := range c.reach.blocks()[1:] {
		for _, s := range cross([]string{k.among("éa|bé")}, []script.Step{pressing("Backspace"), pressing("Enter")}, once) {
			c.examine(WrongPlace, s, func() string {
				f := c.fate(s.Start, s.Steps...)
				isLeft := count(f.doc, k.name) < count(f.before, k.name) && f.doc.Text() == f.before.Text() && lineCount(f.doc) == lineCount(f.before)
				return lo.Ternary(isLeft, fmt.Sprintf("in the middle of a word, %s only takes the %q away: %s", s.Steps[0].Text, k.name, f.markup), "")
			})
		}
	}
}
