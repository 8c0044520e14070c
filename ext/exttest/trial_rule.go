package exttest

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/samber/lo"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest/internal/sample"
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
			s := from(paragraph.among("| xz8"), typing(text))
			c.examine(LosesText, s, func() string {
				keeps := func(x ext.Extension) bool {
					return strings.Contains(strings.ToLower(Markup(c.fateWith(x, s).doc)), "xz8")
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
	runs := func(only bool) (ran bool) {
		x := c.build()
		x.Rules = slices.Clone(x.Rules)
		x.Rules[rule].Replace, x.Rules[rule].Run = "", func(*editor.Editor, ext.Match) error { ran = true; return nil }
		if only {
			x.Rules = x.Rules[rule : rule+1]
		}
		c.fateWith(x, from(emptyDoc, typing(text)))
		return ran
	}
	return !runs(false) && runs(true)
}
