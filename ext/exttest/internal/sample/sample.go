// Package sample makes texts that match a pattern, and values that a property accepts.
package sample

import (
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"

	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// Expression returns texts that match a regular expression, with characters beyond ASCII wherever it allows them.
func Expression(expr string) (texts []string) {
	tree, err := syntax.Parse(expr, syntax.Perl)
	if err != nil {
		return nil
	}
	re, err := regexp.Compile(expr)
	if err != nil {
		return nil
	}
	const ways = 4
	for way := range ways {
		if text := spell(tree, way); text != "" && re.MatchString(text) && !slices.Contains(texts, text) {
			texts = append(texts, text)
		}
	}
	return texts
}

func spell(re *syntax.Regexp, way int) string {
	var b strings.Builder
	switch re.Op {
	case syntax.OpLiteral:
		if re.Flags&syntax.FoldCase != 0 {
			return strings.ToLower(string(re.Rune))
		}
		return string(re.Rune)
	case syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		return oneOf([]rune{0, unicode.MaxRune}, way)
	case syntax.OpCharClass:
		return oneOf(re.Rune, way)
	case syntax.OpAlternate:
		return spell(re.Sub[way%len(re.Sub)], way)
	case syntax.OpQuest:
		return strings.Repeat(spell(re.Sub[0], way), way%2)
	case syntax.OpStar:
		return strings.Repeat(spell(re.Sub[0], way), (way+1)%3)
	case syntax.OpPlus:
		return strings.Repeat(spell(re.Sub[0], way), 2-way%2)
	case syntax.OpRepeat:
		return strings.Repeat(spell(re.Sub[0], way), max(re.Min, min(re.Max, re.Min+way)))
	}
	for _, sub := range re.Sub {
		b.WriteString(spell(sub, way))
	}
	return b.String()
}

// oneOf picks from pairs of bounds.
func oneOf(ranges []rune, way int) string {
	for _, r := range [...]string{"éa1 ", "😀éb2 ", "a1 ", "1A "}[way] {
		for pair := range slices.Chunk(ranges, 2) {
			if pair[0] <= r && r <= pair[1] {
				return string(r)
			}
		}
	}
	if len(ranges) == 0 {
		return ""
	}
	return string(ranges[way%len(ranges)])
}

// Rule returns texts that a rule's pattern matches to their end. For a pattern that is a function, it tries the words.
func Rule(rule ext.Rule, words []string) (texts []string) {
	var tries []string
	switch pattern := rule.Pattern.(type) {
	case nil:
		return nil
	case ext.Literal:
		return []string{string(pattern)}
	case *regexp.Regexp:
		tries = Expression(pattern.String())
	default:
		for _, word := range append([]string{"é", "1", "https://example.com/é"}, words...) {
			tries = append(tries, word, word+"é", word+"é"+word)
		}
		for _, end := range rule.Ends {
			mark := string(end)
			tries = append(tries, mark, mark+"é", mark+mark+"é"+mark)
		}
	}
	const most = 6
	for _, try := range tries {
		endings := []string{try, try + " "}
		runes := []rune(try)
		for _, end := range rule.Ends {
			endings = append(endings, try+string(end), string(runes[:len(runes)-1])+string(end))
		}
		for _, text := range endings {
			// A text that the rule may never be tried on does not crowd out those that it is.
			if Matches(rule.Pattern, text) && !slices.Contains(texts, text) && (len(texts) < most/2 || len(texts) < most && Triggers(rule, text)) {
				texts = append(texts, text)
			}
		}
	}
	return texts
}

// Triggers reports whether a rule is tried after the last character of a text.
func Triggers(rule ext.Rule, text string) bool {
	runes := []rune(text)
	end := runes[len(runes)-1]
	return rule.Ends == "" || strings.ContainsRune(rule.Ends, end) || rule.OnEnter && end == '\n'
}

// Matches reports whether a pattern matches up to the end of a text. It takes a panic for a match, so that typing the text shows it.
func Matches(pattern ext.Pattern, text string) (ok bool) {
	defer func() { ok = recover() != nil || ok }()
	found := pattern.FindStringSubmatchIndex(text)
	return len(found) >= 2 && found[1] == len(text)
}

// Values returns values that a property accepts, other than its default where there are such. The words are tried too.
func Values(p schema.Prop, words []string) (values []model.Value) {
	texts := p.OneOf
	switch {
	case len(texts) > 0:
	case p.Type == schema.Bool:
		texts = []string{"true"}
		if p.Default.Truthy() {
			texts = []string{"false"}
		}
	case p.Type == schema.Int, p.Type == schema.Number:
		texts = []string{"2", "1", "3", "100"}
	case p.Type == schema.LinkURL, p.Type == schema.ImageURL, p.Type == schema.FrameURL:
		texts = []string{"https://example.com/a.png", "https://player.vimeo.com/video/1"}
		for _, word := range words {
			if strings.HasPrefix(word, "https://") {
				texts = append(texts, word+"1")
			}
		}
	default:
		texts = append([]string{"abc", "1", "red", "#ff0000", "2024-01-02"}, words...)
	}
	for _, text := range texts {
		if value := p.Parse(text); IsValid(p, value) {
			values = append(values, value)
		}
	}
	if len(values) > 1 {
		values = slices.DeleteFunc(values, p.Default.Equal)
	}
	return values
}

// IsValid asks a property's own function about a value. A panic counts as no.
func IsValid(p schema.Prop, value model.Value) bool {
	defer func() { _ = recover() }()
	return p.Valid == nil || p.Valid(value)
}

// Extremes returns the least values that a property accepts.
func Extremes(p schema.Prop) (values []model.Value) {
	switch {
	case len(p.OneOf) > 0:
	case p.Type == schema.Int, p.Type == schema.Number:
		values = []model.Value{model.Int(0), model.Int(-1)}
	case p.Type == schema.String:
		values = []model.Value{model.String("é")}
	}
	return slices.DeleteFunc(values, func(value model.Value) bool { return !IsValid(p, value) })
}
