package exttest

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/samber/lo"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest/internal/sample"
	"github.com/shale-editor/shale/schema"
)

// The trials here are about typing rules.

var groupReference = regexp.MustCompile(`\$(\d|\{\w+\})`)

func (c *checker) tryRules() {
	for i, rule := range c.build().Rules {
		texts := lo.Filter(sample.Rule(rule, c.reach.words), func(text string, _ int) bool { return sample.Triggers(rule, text) })
		if len(texts) == 0 {
			continue
		}
		c.examine(NoEffect, from(emptyDoc, typing(texts[0])), func() string {
			if re, ok := rule.Pattern.(*regexp.Regexp); ok && re.NumSubexp() > 0 && groupReference.MatchString(rule.Replace) {
				return fmt.Sprintf("rule %d replaces its match with %q as it stands: for groups, use Run", i, rule.Replace)
			}
			if _, guessed := rule.Pattern.(ext.PatternFunc); guessed || !lo.EveryBy(texts, func(text string) bool { return c.isForestalled(i, text) }) {
				return ""
			}
			return fmt.Sprintf("rule %d never runs: while %q is being typed, another of its rules changes it", i, texts[0])
		})
		for _, text := range texts {
			c.tryBoundary(rule, strings.TrimLeft(text, " \t"))
			c.examine(ActsTwice, from(emptyDoc, typing(text)), func() string { return c.leftSigns(text) })
			s := from(paragraph.among("| xz8"), typing(text))
			c.examine(LosesText, s, func() string {
				keeps := func(x ext.Extension) bool {
					return c.fateWith(x, s).has("xz8")
				}
				unruled := c.build()
				unruled.Rules = nil
				return lo.Ternary(!keeps(c.build()) && keeps(unruled), "a rule takes away text after the caret: "+c.fate(s.Start, s.Steps...).markup, "")
			})
		}
	}
}

// isForestalled reports whether a rule gets its text when it is the only one, and not beside the others.
func (c *checker) isForestalled(rule int, text string) bool {
	runs := func(only bool, doc string) (ran bool) {
		x := c.build()
		x.Rules = slices.Clone(x.Rules)
		x.Rules[rule].Replace, x.Rules[rule].Run = "", func(*editor.Editor, ext.Match) error { ran = true; return nil }
		if only {
			x.Rules = x.Rules[rule : rule+1]
		}
		c.fateWith(x, from(doc, typing(text)))
		return ran
	}
	// An earlier rule may be for the start of a word or a line, and leave the other places to this one.
	return runs(true, emptyDoc) && !slices.ContainsFunc([]string{emptyDoc, `<p>kq|</p>`, `<p>kq |</p>`, `<p>7|</p>`, `<p>.|</p>`}, func(doc string) bool { return runs(false, doc) })
}

// tryBoundary types a rule's text after a word. A pattern may look at what comes before its text, but that is not its to replace.
func (c *checker) tryBoundary(rule ext.Rule, text string) {
	if text == "" {
		return
	}
	spaced := from(paragraph.among("kq7 |"), typing(text))
	c.examine(LosesText, spaced, func() string {
		if !sample.Matches(rule.Pattern, text) || sample.Matches(rule.Pattern, "kq"+text) {
			return ""
		}
		f := c.fate(spaced.Start, spaced.Steps...)
		line := f.doc.Child(2)
		rest, kept := strings.CutPrefix(line.Text(), "kq7")
		isJoined := kept && strings.TrimSpace(rest) != "" && strings.TrimLeftFunc(rest, unicode.IsSpace) == rest
		return lo.Ternary(isJoined, "a rule needs a space before its text, and takes that away too: "+f.markup, "")
	})
	c.examine(WrongPlace, spaced, func() string {
		isMarker := strings.HasSuffix(text, " ") && !strings.ContainsFunc(text, unicode.IsLetter)
		f := c.fate(spaced.Start, spaced.Steps...)
		line := f.doc.Child(2)
		retypes := isMarker && line.Type() != f.before.Child(2).Type() && strings.TrimSpace(line.Text()) == "kq7"
		return lo.Ternary(retypes, "a marker makes a block in the middle of a sentence too; start the pattern with ^: "+f.markup, "")
	})
	_, size := utf8.DecodeRuneInString(text)
	joined := from(paragraph.among("kqx|"), typing(text[size:]))
	c.examine(LosesText, joined, func() string {
		takes := func(letter string) bool {
			found := rule.Pattern.FindStringSubmatchIndex("kq" + letter + text[size:])
			return len(found) >= 2 && found[0] == len("kq")
		}
		if _, isRegexp := rule.Pattern.(*regexp.Regexp); !isRegexp || rule.Run != nil || !takes("x") || !takes("j") || !takes("w") {
			return ""
		}
		f := c.fate(joined.Start, joined.Steps...)
		return lo.Ternary(strings.Contains(f.doc.Text(), "kqx"), "", "a rule's pattern matches any letter before its text, and Replace takes that away too: "+f.markup)
	})
}

// tryMarkers looks for shortcuts that tell Markdown's markers from other text, but not from each other.
func (c *checker) tryMarkers() {
	made := func(marker string) string { return c.fate(emptyDoc, typing(marker+" kq7")).markup }
	c.examine(NoEffect, from(emptyDoc, typing("# ")), func() string {
		heading := made("#")
		isDeaf := !strings.Contains(heading, "#") && !strings.HasPrefix(heading, "<p>") && heading == made(">") && heading == made("-") && heading != made("¤")
		return lo.Ternary(isDeaf && strings.Contains(heading, "kq7"), "the markers of a heading, a quote and a list all make the same: "+heading, "")
	})
}

// leftSigns describes a rule that formats for some signs, and leaves a block's marker, or one sign of a pair, in the text.
func (c *checker) leftSigns(text string) string {
	f, typed := c.fate(emptyDoc, typing(text)), strings.TrimSpace(text)
	if !c.holdsOwn(f.doc) || c.holdsOwn(c.fate(emptyDoc, typing("qz")).doc) {
		return ""
	}
	left, core := strings.TrimSpace(f.doc.Text()), strings.TrimFunc(typed, isSign)
	if core == "" {
		isBlock := slices.ContainsFunc(c.build().Elements, func(el schema.Element) bool {
			return !el.Inline && el.Type != schema.ParagraphType && holds(f.doc, el.Type)
		})
		return lo.Ternary(isBlock && left == typed, "a rule makes a block for a marker, and leaves the marker in the text: "+f.markup, "")
	}
	opening, closing, _ := strings.Cut(typed, core)
	isHalf := opening != "" && opening == closing && (left == opening+core || left == core+closing)
	return lo.Ternary(isHalf, "a rule takes away only one of the two signs around its text: "+f.markup, "")
}
