package plaintext

import (
	"strings"
	"unicode/utf8"

	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/model"
)

// script is how plain text shows text that is raised or lowered.
type script struct {
	name, sign string
	// forms has a character for each of scriptable.
	forms []rune
}

const scriptable = "0123456789+-=()"

var scripts = map[string]*script{
	"sup": {"superscript", "^", []rune("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾")},
	"sub": {"subscript", "_", []rune("₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎")},
}

// scriptOf returns nil for a node that stands on the line, and for a text whose mark a rule writes.
func (w writer) scriptOf(n *model.Node) *script {
	if !n.IsText() || n.Props().Len() == 0 {
		return nil
	}
	for m := range w.Known.Marks() {
		if s := scripts[m.Tag]; s != nil && w.IsOn(m.Name, n) && !w.hasTextRule(m.Name) {
			return s
		}
	}
	return nil
}

func (w writer) hasTextRule(mark string) bool {
	for rule := range w.MarkRules(mark) {
		if rule.ToText != nil {
			return true
		}
	}
	return false
}

// scripted writes the texts of a line that share a script, from one on. It also returns the index after them.
func (w writer) scripted(line *model.Node, from int, s *script) (_ string, end int) {
	var run strings.Builder
	for end = from; w.scriptOf(line.Child(end)) == s; end++ {
		run.WriteString(w.text(line.Child(end)))
	}
	text := run.String()
	core := strings.TrimSpace(text)
	before, after, _ := strings.Cut(text, core)
	if forms, ok := s.inUnicode(core); ok {
		return before + forms + after, end
	}
	if isOrdinal(line.Child(from-1).Text()+before, core) || strings.Trim(core, "*†‡§®©™℠°′″ªº") == "" {
		return text, end // it means the same on the line
	}
	w.Warn("plain text has no %s, so it was written with %q", s.name, s.sign)
	first, size := utf8.DecodeRuneInString(core)
	isOneLetter := size == len(core) && convert.InWord(first) && !startsInWord(after+line.Child(end).Text())
	isBracketed := first == '[' && strings.IndexByte(core, ']') == len(core)-1
	if !isOneLetter && !isBracketed {
		core = "(" + core + ")"
	}
	return before + s.sign + core + after, end
}

func (s *script) inUnicode(text string) (string, bool) {
	var b strings.Builder
	for _, r := range strings.ReplaceAll(text, "−", "-") {
		at := strings.IndexRune(scriptable, r)
		if at < 0 {
			return "", false
		}
		b.WriteRune(s.forms[at])
	}
	return b.String(), true
}

// isOrdinal takes the ending of an English one, as in "1st".
func isOrdinal(before, ending string) bool {
	last, _ := utf8.DecodeLastRuneInString(before)
	return last >= '0' && last <= '9' && (ending == "st" || ending == "nd" || ending == "rd" || ending == "th")
}
