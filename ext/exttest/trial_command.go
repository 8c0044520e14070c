package exttest

import (
	"fmt"
	"slices"
	"strings"

	"github.com/samber/lo"

	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest/internal/sample"
	"github.com/shale-editor/shale/ext/exttest/internal/watch"
	"github.com/shale-editor/shale/internal/testsupport/script"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// The trials here are about commands, hotkeys and rules.

// noEffect reports what Explain lists as the extension's mistakes, and rules that nothing can set off.
func (c *checker) noEffect(s script.Script) *Breach {
	x := c.build()
	e := c.open(s.Start, x)
	defer e.close()
	if e.p == nil {
		return nil
	}
	found := func(detail string) *Breach { return &Breach{Culprit: c.name, Detail: detail} }
	explained := e.p.Explain()
	for _, mistake := range explained.Mistakes {
		// With no neighbours, a command that is rebound may well be one of the host's list.
		isOwn := strings.Contains(mistake, fmt.Sprintf(" of %q n", c.name)) || strings.HasPrefix(mistake, fmt.Sprintf("%v in %q:", schema.ErrDeclaration, c.name))
		if isOwn || len(c.with) > 0 && strings.HasPrefix(mistake, fmt.Sprintf("%q rebinds", c.name)) {
			return found(mistake)
		}
	}
	for _, conflict := range explained.Conflicts {
		if conflict.Second == c.name && !c.isOrdered(x, conflict.First) {
			return found(conflict.String())
		}
	}
	for i, rule := range x.Rules {
		texts := sample.Rule(rule, c.reach.words)
		_, guessed := rule.Pattern.(ext.PatternFunc)
		if !guessed && len(texts) > 0 && !slices.ContainsFunc(texts, func(text string) bool { return rule.OnEnter || sample.Triggers(rule, text) }) {
			return found(fmt.Sprintf("rule %d never runs: its pattern matches %q, whose last character is not in its Ends, %q", i, texts[0], rule.Ends))
		}
	}
	return nil
}

// isOrdered reports whether the extension and a neighbour have said which of them comes first.
func (c *checker) isOrdered(x ext.Extension, neighbour string) bool {
	names := func(x ext.Extension, other string) bool {
		return slices.Contains(slices.Concat(x.Before, x.After, x.Requires), other)
	}
	return names(x, neighbour) || slices.ContainsFunc(c.with, func(other ext.Extension) bool { return other.Name == neighbour && names(other, x.Name) })
}

// taker plays a session that ends in a key. It returns the extension whose hook or command took that, or "".
func (c *checker) taker(x ext.Extension, s script.Script) (name string, took watch.Call) {
	hear := func(extension string) func(watch.Call) {
		return func(call watch.Call) {
			if call.Hook == watch.Command || call.Hook == "KeyDown" && !call.Passed {
				name, took = extension, call
			}
			// Several extensions may declare one command alike, and then it is each one's.
			if call.Hook == watch.Command && slices.ContainsFunc(x.Commands, func(own ext.Command) bool { return own.Name == call.Arg }) {
				name = x.Name
			}
		}
	}
	watched := *c
	watched.with = lo.Map(c.with, func(other ext.Extension, _ int) ext.Extension { return watch.Extension(other, hear(other.Name)) })
	e := watched.open(s.Start, watch.Extension(x, hear(x.Name)))
	defer e.close()
	_ = e.run(s.Steps[:len(s.Steps)-1]...)
	name = ""
	_ = e.run(s.Steps[len(s.Steps)-1])
	return name, took
}

// tryHotkeys spares a key that two extensions share by each taking it in its own places, as lists and tables do Tab.
func (c *checker) tryHotkeys() {
	x := c.build()
	for _, hotkey := range lo.Ternary(len(c.with) > 0, c.reach.hotkeys, nil) {
		// Each begins with an edit, so that there is something to undo.
		scripts := []script.Script{from(midDoc, typing("a"), pressing(hotkey)), from(midDoc, typing("a"), pressing("Shift+Left"), pressing(hotkey))}
		plain := len(scripts)
		for _, k := range c.reach.kinds {
			scripts = append(scripts, from(k.among("éa|bé"), pressing(hotkey)))
		}
		takers := func(at seat, x ext.Extension, scripts []script.Script) []string {
			c.seat = at
			return lo.Map(scripts, func(s script.Script, _ int) string { name, _ := c.taker(x, s); return name })
		}
		wanted := lo.Filter(scripts, func(s script.Script, _ int) bool { return takers(alone, x, []script.Script{s})[0] == c.name })
		if len(wanted) == 0 {
			continue
		}
		c.examine(HotkeyTaken, wanted[0], func() string {
			got := takers(last, x, wanted)
			if slices.Contains(got, c.name) || got[0] == "" {
				return ""
			}
			return fmt.Sprintf("%s goes to %q wherever this extension has a use for it", hotkey, got[0])
		})
		c.examine(HarmsOthers, scripts[0], func() string {
			ev, _ := view.ParseHotkey(hotkey, false) // it has been pressed
			rival := takers(last, c.hollow(), scripts[:plain])
			_, call := c.taker(x, scripts[0])
			if !ev.Ctrl || rival[0] == "" || c.isOrdered(x, rival[0]) || call.Hook == watch.Command || call.Dropped() || len(lo.Without(takers(last, x, scripts[:plain]), c.name)) > 0 {
				return ""
			}
			return fmt.Sprintf("it takes %s from %q, although that comes first: a KeyDown hook sees a key before any command", hotkey, rival[0])
		})
	}
	c.seat = alone
	c.examine(HotkeyTaken, from(emptyDoc), func() string {
		e := c.open(emptyDoc, x)
		defer e.close()
		if e.p == nil {
			return ""
		}
		for _, conflict := range e.p.Explain().Hotkeys {
			always := slices.ContainsFunc(x.Commands, func(command ext.Command) bool { return command.Name == conflict.Commands[0] && command.Enabled == nil })
			if always && conflict.Extensions[1] == c.name {
				return conflict.String() + ", and the first always is"
			}
		}
		return ""
	})
}

// tryEnabled looks for a command that is enabled only where it does nothing, and disabled where it would edit.
func (c *checker) tryEnabled() {
	for _, command := range c.build().Commands {
		if command.Enabled == nil || command.Run == nil {
			continue
		}
		run := script.Step{Verb: script.Run, Text: command.Name}
		var idle, withheld []string
		works := false
		for _, doc := range slices.Concat(plainDocs, oddDocs, c.reach.docs, c.reach.made) {
			e := c.open(doc, c.build())
			if e.p == nil {
				continue
			}
			ed, did := e.p.Editor(), false
			state, _ := e.p.Command(command.Name)
			e.p.Subscribe(func() { did = true })
			before := ed.Value()
			err := ed.Do(func() error { return command.Run(ed) })
			switch {
			case state.Enabled && (did || err != nil):
				works = true
			case state.Enabled:
				idle = append(idle, doc)
			case !before.Equal(ed.Value()):
				withheld = append(withheld, doc)
			}
			e.finishWork()
			if e.close(); works {
				break
			}
		}
		if !works && len(idle) > 0 && len(withheld) > 0 && !c.code.Posts {
			c.examine(BadCommand, from(withheld[0], run), func() string {
				return fmt.Sprintf("the command %q is disabled here, where it would edit, and does nothing wherever it is enabled, as in %s", command.Name, idle[0])
			})
		}
	}
}
