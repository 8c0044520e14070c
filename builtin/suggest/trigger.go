package suggest

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

const (
	// maxQuery is the longest query, in code points.
	maxQuery = 64
	// lookBehind leaves room for the trigger and for what comes before it.
	lookBehind = maxQuery + 32
)

// char is a code point of the document.
type char struct {
	r rune
	// text is its text's index among the caret's siblings, and start its byte index there.
	text, start int
	// closed says that it cannot be part of a prompt, and only tells what comes before one.
	closed bool
}

func (c char) isSpace() bool { return unicode.IsSpace(c.r) }

// find looks for the nearest trigger of some menus before the caret. The prompt has no items yet.
func (s *session) find(ed *editor.Editor, menus []*menu) prompt {
	selection, ok := ed.Selection()
	if !ok || !selection.IsCollapsed() || ext.ReadOnly(ed) {
		return prompt{}
	}
	caret := selection.Focus
	parent := ed.Value().Get(caret.Path.Parent())
	var room [lookBehind]char
	chars, sincePick := charsBefore(ed, parent, caret, room[:0]), s.sincePick(ed)
	for size := 0; size < len(chars) && size <= maxQuery && !chars[size].closed; size++ {
		last := narrow(chars[size].r)
		for _, m := range menus {
			if m.last != last {
				continue
			}
			first, ok := m.triggerAt(chars, size, sincePick)
			if !ok || !m.Spaces && slices.ContainsFunc(chars[:size], char.isSpace) {
				continue
			}
			query := textOf(chars[:size])
			if !isQuery(query) || !allowedAt(ed, caret.Path) {
				return prompt{}
			}
			start := model.Point{Path: caret.Path.Parent().Child(first.text), Offset: model.Length(parent.Child(first.text).Text()[:first.start])}
			return prompt{from: m, list: List{Menu: m.Name, Trigger: m.Trigger, Query: query, Range: model.Range{Anchor: start, Focus: caret}}}
		}
	}
	return prompt{}
}

// charsBefore reads back from the caret across marks, as far as chars has room. The nearest comes first.
// It runs for every key, and unlike [editor.Editor.TextBefore] allocates nothing.
func charsBefore(ed *editor.Editor, parent *model.Node, caret model.Point, chars []char) []char {
	for i := caret.Path.Index(); i >= 0 && len(chars) < cap(chars); i-- {
		n := parent.Child(i)
		if ed.IsVoid(n) {
			return append(chars, char{r: utf8.RuneError, closed: true})
		}
		text, closed := n.Text(), !n.IsText() || n.Prop(schema.CodeMark).Truthy()
		if i == caret.Path.Index() {
			text, _ = model.Slice(text, 0, caret.Offset) // a selection's offsets are valid
		}
		for text != "" && len(chars) < cap(chars) {
			r, size := utf8.DecodeLastRuneInString(text)
			text = text[:len(text)-size]
			chars = append(chars, char{r, i, len(text), closed || r == '\n'})
		}
	}
	return chars
}

// triggerAt returns the first character of a trigger that ends at chars[i] and starts a word, or follows a pick.
func (m *menu) triggerAt(chars []char, i, sincePick int) (char, bool) {
	for trigger := m.Trigger; trigger != ""; i++ {
		r, size := utf8.DecodeLastRuneInString(trigger)
		if i >= len(chars) || chars[i].closed || narrow(chars[i].r) != narrow(r) {
			return char{}, false
		}
		trigger = trigger[:len(trigger)-size]
	}
	return chars[i-1], i == sincePick || m.mayFollow(chars[i:])
}

// mayFollow reports whether the trigger counts after these characters.
func (o *Options) mayFollow(before []char) bool {
	if o.AfterSpace {
		return len(before) == 0 || before[0].isSpace()
	}
	return !endsInWord(before)
}

// endsInWord tells "bob@", "bob.@" and "example.com/@" from "(@" and "你好@".
func endsInWord(before []char) bool {
	for _, c := range before {
		if !unicode.IsMark(c.r) && !strings.ContainsRune("._+-/=", c.r) {
			return isWordRune(c.r) && !ext.IsUnspaced(c.r)
		}
	}
	return false
}

func textOf(chars []char) string {
	var b strings.Builder
	for _, c := range slices.Backward(chars) {
		b.WriteRune(c.r)
	}
	return b.String()
}

// isQuery allows single spaces between words.
func isQuery(text string) bool {
	afterSpace := true
	for _, r := range text {
		if afterSpace && unicode.IsSpace(r) {
			return false
		}
		afterSpace = unicode.IsSpace(r)
	}
	return true
}

// allowedAt keeps the list out of code and links, where a trigger is just a character.
func allowedAt(ed *editor.Editor, path model.Path) bool {
	for level := range ed.Value().Levels(path) {
		if n := level.Node; n.Type() == schema.LinkType || ed.IsVoid(n) || ed.IsElementReadOnly(n) {
			return false
		}
	}
	return !ed.InCode(path)
}

// insideWord reports whether a word goes on after the caret.
func insideWord(ed *editor.Editor, caret model.Point) bool {
	text := ed.Value().Get(caret.Path).Text()
	i, _ := model.ByteIndex(text, caret.Offset) // a selection's offsets are valid
	if text = text[i:]; text == "" {
		text = ed.Value().Get(caret.Path.Next()).Text()
	}
	r, _ := utf8.DecodeRuneInString(text)
	return isWordRune(r)
}
