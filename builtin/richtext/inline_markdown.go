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
		markRule("`", Code), markRule("~~", Strikethrough), staggeredRule("**", Bold), staggeredRule("*", Italic),
	}}
}

func markRule(sign string, marks ...string) ext.Rule {
	return enclosingRule(sign[:1], func(text string) []int { return findEnclosed(text, sign) }, marks)
}

// staggeredRule is for two marks that open together, of which the one with a sign closes last, as in "***a* b**".
func staggeredRule(sign, mark string) ext.Rule {
	return enclosingRule("*", func(text string) []int { return findStaggered(text, sign) }, []string{Bold, Italic}, []string{mark})
}

// enclosingRule takes a pattern whose groups are signs and contents in turn, and the marks of each content.
func enclosingRule(ends string, pattern ext.PatternFunc, marks ...[]string) ext.Rule {
	return ext.Rule{Ends: ends, Pattern: pattern, Run: func(ed *editor.Editor, match ext.Match) error {
		takes := func(mark string) bool {
			return ed.Schema().Mark(mark) != nil && ed.TakesMark(match.Range.Focus.Path, mark)
		}
		if !every(slices.Values(marks[0]), takes) || !opens(ed, match.Groups[0]) {
			return nil
		}
		return markEnclosed(ed, match.Groups, marks)
	}}
}

// findEnclosed has three groups: the opening sign, the content and the closing sign.
func findEnclosed(text, sign string) []int {
	before, closed := strings.CutSuffix(text, sign)
	open := strings.LastIndex(before, sign)
	if !closed || open < 0 {
		return nil
	}
	from, to := open+len(sign), len(before)
	if !isEnclosable(text[from:to], sign) || isInOpenCode(text[:open]) {
		return nil
	}
	return []int{open, len(text), open, from, from, to, to, len(text)}
}

// findStaggered has five groups: three signs, and the two contents between them.
func findStaggered(text, sign string) []int {
	const both = "***"
	before, closed := strings.CutSuffix(text, sign)
	open := strings.LastIndex(before, both)
	if !closed || open < 0 {
		return nil
	}
	from, to := open+len(both), len(before)
	first, rest, _ := strings.Cut(text[from:to], both[len(sign):])
	if strings.Contains(first+rest, "*") || rest == "" || !isEnclosable(first, sign) || !isEnclosable(first+rest, sign) || isInOpenCode(text[:open]) {
		return nil
	}
	middle, resumed := from+len(first), to-len(rest)
	return []int{open, len(text), open, from, from, middle, middle, resumed, resumed, to, to, len(text)}
}

func isEnclosable(content, sign string) bool {
	trimmed := strings.TrimSpace(content)
	if longerSign := strings.HasSuffix(content, sign[:1]); trimmed == "" || longerSign || strings.Contains(content, "\n") {
		return false
	}
	return sign == "`" || content == trimmed && !strings.HasSuffix(content, `\`)
}

func isInOpenCode(before string) bool { return strings.Count(before, "`")%2 == 1 }

// opens reads only the sign's own text, so that a sign may follow a marked word or a link directly.
func opens(ed *editor.Editor, sign ext.Match) bool {
	at := sign.Range.Anchor
	before, _ := model.Slice(ed.Value().Get(at.Path).Text(), 0, at.Offset) // a match's offsets are valid
	word := strings.ToLower(lastWord(before))
	inURL := strings.Contains(word, "://") || strings.Contains(word, bareHost) || strings.Contains(word, "mailto:")
	longerSign, escaped := strings.HasSuffix(before, sign.Text[:1]), strings.HasSuffix(before, `\`)
	return !inURL && !longerSign && !escaped && !endsInWord(before)
}

// endsInWord is false in the scripts that put no spaces between words. An accent counts as what it is on.
func endsInWord(text string) bool {
	last, _ := utf8.DecodeLastRuneInString(strings.TrimRightFunc(text, unicode.IsMark))
	return unicode.In(last, unicode.L, unicode.N) && !ext.IsUnspaced(last)
}

func lastWord(text string) string {
	return text[len(strings.TrimRightFunc(text, func(r rune) bool { return !unicode.IsSpace(r) && string(r) != editor.Gap })):]
}

// markEnclosed leaves the caret after the last content, with none of the marks that it did not have before.
func markEnclosed(ed *editor.Editor, groups []ext.Match, marks [][]string) error {
	had, contents := ed.Marks(), make([]*editor.Ref[model.Range], len(marks))
	for i := range contents {
		contents[i] = editor.NewRef(ed, groups[2*i+1].Range, model.Inward)
		defer contents[i].Release()
	}
	err := reshape(ed, func(t *tree) {
		for sign := len(groups) - 1; sign >= 0; sign -= 2 {
			t.check(ed.Delete(editor.DeleteOptions{At: groups[sign].Range}))
		}
		for i, content := range contents {
			at, _ := content.Current()
			t.check(ed.Select(at))
			for _, mark := range marks[i] {
				t.check(ed.AddMark(mark, model.Bool(true)))
			}
		}
		t.check(ed.Collapse(editor.End))
	})
	for mark := range ed.Marks().All() {
		if err == nil && !had.Has(mark) {
			err = ed.RemoveMark(mark)
		}
	}
	return err
}
