package ext

import (
	"strings"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/internal/segment"
	"github.com/shale-editor/shale/model"
)

// Rule is an edit that typing sets off, such as "->" becoming an arrow. It is an undo step of its own, and Backspace
// straight after it gives back what was typed. Rules are off in code and in a paste, and wait for a composition's end.
type Rule struct {
	// Pattern is matched against the text before the caret, in its block; see [editor.Editor.TextBefore].
	// The match must end at the caret, so a regular expression ends in $.
	Pattern Pattern
	// Ends, if set, lists the characters that a match can end with. The pattern then costs nothing for any other key.
	Ends string
	// OnEnter also tries the rule before Enter, on the text and a line feed. The ranges leave the line feed out.
	OnEnter bool

	// Replace is the text that takes the place of the match, if there is no Run.
	Replace string
	// Run makes the edit. The typed text is in the document. If it changes nothing, the next rule is tried.
	Run func(ed *editor.Editor, match Match) error
}

// RuleVetoes is where an extension contributes a function that keeps the rules off some text, as a menu does for its
// query. It is asked about each match before the rule runs, and must not edit.
var RuleVetoes = NewCollection[func(ed *editor.Editor, match Match) bool]()

// Pattern finds a match and its groups, as pairs of byte indexes, or returns nil. A *regexp.Regexp is one.
// [Literal] and [PatternFunc] keep the package regexp out of a browser's download.
type Pattern interface {
	FindStringSubmatchIndex(text string) []int
}

// Literal is a [Pattern] that matches itself.
type Literal string

// FindStringSubmatchIndex matches at the end of the text.
func (l Literal) FindStringSubmatchIndex(text string) []int {
	if l == "" || !strings.HasSuffix(text, string(l)) {
		return nil
	}
	return []int{len(text) - len(l), len(text)}
}

// PatternFunc makes a [Pattern] of a function.
type PatternFunc func(text string) []int

// FindStringSubmatchIndex calls the function.
func (f PatternFunc) FindStringSubmatchIndex(text string) []int { return f(text) }

// Match is what a pattern, or one of its groups, found.
type Match struct {
	Text  string
	Range model.Range
	// Groups has an entry for each pair of parentheses, the first at index 0. One that took no part is empty, at the caret.
	Groups []Match
}

// IsUnspaced reports whether a character is of a script that puts no spaces between its words, such as Chinese or
// Thai. A pattern that has to start a word should accept any place in such text.
func IsUnspaced(r rune) bool { return segment.IsUnspaced(r) }
