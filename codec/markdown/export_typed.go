package markdown

import (
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// This file writes the syntax that a document holds as text. What only looks like it is escaped.

// findFootnotes takes for a footnote what is both defined and referred to, since GitHub hides any other definition.
func (w *writer) findFootnotes(doc *model.Node) {
	defined, referred := map[string]bool{}, map[string]bool{}
	var walk func(n *model.Node)
	walk = func(n *model.Node) {
		if el := w.Kinds.Element(n.Type()); el != nil && (el.Void || el.Holds == schema.HoldsCode) {
			return
		}
		for i, child := range n.Children() {
			if child.IsElement() {
				walk(child)
				continue
			}
			text := child.Text()
			if !strings.Contains(text, "[^") || !w.mayBeTyped(child) {
				continue
			}
			if label, rest := w.definitionIn(n); i == 0 && label != "" {
				label, text = strings.ToLower(label), rest
				defined[label], referred[label] = true, referred[label] || noteOf(n).footnote
			}
			for label := range footnoteLabels(text) {
				referred[label] = true
			}
		}
	}
	walk(doc)
	for label := range defined {
		if referred[label] {
			w.typed.footnotes[label] = true
		}
	}
}

// footnoteLabels yields each label in brackets, in lower case.
func footnoteLabels(text string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for at := strings.Index(text, "[^"); at >= 0; at = strings.Index(text, "[^") {
			if label := footnoteLabel(text[at:]); label != "" && !yield(strings.ToLower(label)) {
				return
			}
			text = text[at+1:]
		}
	}
}

func (w *writer) mayBeTyped(text *model.Node) bool {
	return !noteOf(text).literal && !w.isCode(text)
}

// openingOf returns the text that a block starts with, if that has no marks.
func openingOf(n *model.Node) string {
	if first := n.Child(0); first.IsText() && first.Props().Len() == 0 {
		return first.Text()
	}
	return ""
}

// definitionIn reads the "[^a]: " that a paragraph starts with, or an item or a quote that holds text.
func (w *writer) definitionIn(n *model.Node) (label, rest string) {
	label, rest = footnoteStart(openingOf(n))
	if label == "" || !slices.Contains([]string{schema.ParagraphType, schema.ListItemType, schema.QuoteType}, n.Type()) {
		return "", ""
	}
	rest, isSpaced := strings.CutPrefix(rest, " ")
	if hasContent := rest != "" || n.ChildCount() > 1; hasContent == isSpaced || strings.HasPrefix(rest, "\n") {
		return label, rest
	}
	return "", ""
}

// footnoteIn returns the label of the footnote that a block starts, or "".
func (w *writer) footnoteIn(n *model.Node) string {
	if label, _ := w.definitionIn(n); w.typed.footnotes[strings.ToLower(label)] {
		return label
	}
	return ""
}

// needsMarkdown reports whether a line has a reference to a footnote, or if asked any typed syntax. None counts in HTML.
func (w *writer) needsMarkdown(n *model.Node, forAny bool) bool {
	text := n.Text()
	for start, end := w.typed.next(text, 0, false); start < end; start, end = w.typed.next(text, end, false) {
		if forAny || text[start] == '[' {
			return true
		}
	}
	return false
}

func withOpening(n *model.Node, text string) *model.Node { return n.Splice(0, 1, model.Text(text)) }

// paragraph writes the inline content of a block that Markdown reads as a paragraph.
func (w *writer) paragraph(b block) convert.Layout {
	n, opening := b.Node, openingOf(b.Node)
	if label := w.footnoteIn(n); label != "" {
		_, rest := w.definitionIn(n)
		return convert.Hang("[^"+label+"]: ", footnoteMargin, convert.Plain(w.lines(withOpening(n, rest))))
	}
	if alert, rest, isBroken := strings.Cut(opening, "\n"); w.startsQuote(n) && alertLine.MatchString(alert) {
		switch hasMore := rest != "" || n.ChildCount() > 1; {
		case isBroken && hasMore:
			if noteOf(w.quote).hardBreak {
				alert += "  "
			}
			return convert.Plain(alert + "\n" + w.line(withOpening(n, rest), inLines))
		case !isBroken && !hasMore:
			return convert.Plain(alert)
		}
	}
	return convert.Plain(w.lines(n))
}

func (w *writer) startsQuote(n *model.Node) bool {
	return w.quote != nil && (n == w.quote || n == w.quote.Child(0))
}

// lines writes a paragraph's text, which may be one formula.
func (w *writer) lines(n *model.Node) string {
	if text := openingOf(n); n.ChildCount() == 1 && w.typed.isDisplayFormula(text) {
		lines := strings.Split(text, "\n")
		for i, line := range lines {
			if w.startsBlock(line) || listNumber.MatchString(line) {
				lines[i] = "    " + line // too deep to start a block
			}
		}
		return strings.Join(lines, "\n")
	}
	text := w.line(n, inLines)
	if strings.HasPrefix(text, "$$") && w.typed.isDisplayFormula(text) {
		return `\` + text
	}
	return text
}

// findTyped cuts the typed syntax out of the texts, as tokens that are written verbatim.
func (s speller) findTyped(tokens []token) []token {
	out, inLink := make([]token, 0, len(tokens)), false
	for _, t := range tokens {
		inLink = t.leavesInLink(inLink)
		for t.kind == literal && !s.inHTML {
			start, end := s.typed.next(t.text, 0, inLink)
			if start == end {
				break
			}
			out = append(out, token{kind: literal, text: t.text[:start]}, token{kind: verbatim, text: t.text[start:end]})
			t.text = t.text[end:]
		}
		if t.kind == untyped {
			t.kind = literal
		}
		out = append(out, t)
	}
	return out
}

// setApart keeps escaped text from being read as a part of the typed syntax before it.
func (s speller) setApart(typed, text string, startsLine bool) string {
	// GitHub would take a backslash into the URL. After a letter or a digit an underscore opens no emphasis.
	if rest, ok := strings.CutPrefix(text, `\_`); ok && isWord(rune(typed[len(typed)-1])) && !s.typed.hasDeclaredSign("_"+rest) {
		text = "_" + rest
	}
	isDefinition := startsLine && typed[0] == '[' && text[0] == ':'
	if startsEscaped(text) || !isDefinition && s.typed.at(typed+text[:min(len(text), longestTyped)], 0, false) == len(typed) {
		return text
	}
	r, size := utf8.DecodeRuneInString(text)
	return s.escaped(r) + text[size:]
}

// join writes spelt tokens. It escapes what, among its neighbours, would not be read as the typed syntax that it is
// or is not.
func (s speller) join(tokens []token) string {
	var b strings.Builder
	for _, t := range tokens {
		b.WriteString(t.String())
	}
	line := b.String()
	if s.inHTML || !strings.ContainsAny(line, "$[") && !strings.Contains(line, "://") && !strings.Contains(line, "www.") {
		return line
	}
	b.Reset()
	at, inLink := 0, false
	for _, t := range tokens {
		text := t.String()
		switch inLink = t.leavesInLink(inLink); {
		case t.kind == verbatim && s.typed.at(line, at, inLink) != len(text):
			b.WriteString(s.defused(s.escape(text), func(int) bool { return true }))
		case t.kind == literal:
			b.WriteString(s.defused(text, func(i int) bool { return s.typed.at(line, at+i, inLink) > 0 }))
		default:
			b.WriteString(text)
		}
		at += len(text)
	}
	return b.String()
}

// defused escapes the sign of each formula or URL that starts at an index of escaped text.
func (s speller) defused(text string, startsAt func(int) bool) string {
	var b strings.Builder
	written := 0
	for i := range len(text) {
		head := 0
		switch text[i] {
		case ':', '.':
			if head = urlHead(text, i); head == 0 {
				continue
			}
		case '$':
			if slashes := i - len(strings.TrimRight(text[:i], `\`)); slashes%2 == 1 {
				continue
			}
		default:
			continue
		}
		if startsAt(i - head) {
			b.WriteString(text[written:i] + s.escaped(rune(text[i])))
			written = i + 1
		}
	}
	if written == 0 {
		return text
	}
	return b.String() + text[written:]
}
