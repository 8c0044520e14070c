package richtext

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
)

// InlineMarkdown returns "richtext/inline-markdown", which is not in [All]. Typing the closing sign of one of these
// marks the text between, if an extension declares the mark:
//
//	**bold**  __bold__  *italic*  _italic_  ***both***  `code`  ~~strikethrough~~
//
// The opening sign must start a word, so 2*3*4 and snake_case_ stay as they are.
func InlineMarkdown() ext.Extension {
	return ext.Extension{Name: "richtext/inline-markdown", Rules: []ext.Rule{
		markRule("***", Bold, Italic), markRule("**", Bold), markRule("__", Bold), markRule("*", Italic), markRule("_", Italic),
		markRule("`", Code), markRule("~~", Strikethrough),
	}}
}

func markRule(sign string, marks ...string) ext.Rule {
	return ext.Rule{
		Ends:    sign[:1],
		Pattern: ext.PatternFunc(func(text string) []int { return findEnclosed(text, sign) }),
		Run: func(ed *editor.Editor, match ext.Match) error {
			takes := func(mark string) bool {
				return ed.Schema().Mark(mark) != nil && ed.TakesMark(match.Range.Focus.Path, mark)
			}
			if !every(slices.Values(marks), takes) {
				return nil
			}
			return markEnclosed(ed, match, marks)
		},
	}
}

// findEnclosed has three groups: the opening sign, the content and the closing sign.
func findEnclosed(text, sign string) []int {
	before, closed := strings.CutSuffix(text, sign)
	open := strings.LastIndex(before, sign)
	if !closed || open < 0 {
		return nil
	}
	before, content := text[:open], before[open+len(sign):]
	isCode := sign == "`"
	switch {
	case strings.TrimSpace(content) == "", strings.Contains(content, "\n"), !isCode && content != strings.TrimSpace(content):
	case strings.HasSuffix(content, sign[:1]), strings.HasSuffix(before, sign[:1]): // a longer sign is still being typed
	case !isCode && strings.HasSuffix(content, `\`), strings.HasSuffix(before, `\`), endsInWord(before):
	case strings.Count(before, "`")%2 == 1, strings.Contains(lastWord(before), "://"): // it will be code, or a link
	default:
		from, to := open+len(sign), len(text)-len(sign)
		return []int{open, len(text), open, from, from, to, to, len(text)}
	}
	return nil
}

// endsInWord is false in the scripts that put no spaces between words.
func endsInWord(text string) bool {
	last, _ := utf8.DecodeLastRuneInString(text)
	return unicode.In(last, unicode.L, unicode.N, unicode.M) && !ext.IsUnspaced(last)
}

func lastWord(text string) string {
	return text[len(strings.TrimRightFunc(text, func(r rune) bool { return !unicode.IsSpace(r) && string(r) != editor.Gap })):]
}

// markEnclosed leaves the caret after the content, with the marks that it had before.
func markEnclosed(ed *editor.Editor, match ext.Match, marks []string) error {
	had, content := ed.Marks(), editor.NewRef(ed, match.Groups[1].Range, model.Inward)
	defer content.Release()
	err := reshape(ed, func(t *tree) {
		t.check(ed.Delete(editor.DeleteOptions{At: match.Groups[2].Range}))
		t.check(ed.Delete(editor.DeleteOptions{At: match.Groups[0].Range}))
		at, _ := content.Current()
		t.check(ed.Select(at))
		for _, mark := range marks {
			t.check(ed.AddMark(mark, model.Bool(true)))
		}
		t.check(ed.Collapse(editor.End))
	})
	for _, mark := range marks {
		if err == nil && !had.Has(mark) {
			err = ed.RemoveMark(mark)
		}
	}
	return err
}
