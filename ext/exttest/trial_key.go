package exttest

import (
	"fmt"
	"slices"
	"strings"

	"github.com/samber/lo"

	"github.com/shale-editor/shale/ext/exttest/internal/watch"
	"github.com/shale-editor/shale/internal/testsupport/script"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// The trials here are about the keys that the editor and the page have their own use for.

// openers are the steps that may open a menu or a mode.
func (c *checker) openers() []script.Step {
	short := lo.Filter(c.reach.words, func(word string, _ int) bool { return model.Length(word) <= 2 })
	return lo.Uniq(slices.Concat(c.reach.triggers, lo.Map(slices.Concat(short, usualTexts), func(text string, _ int) script.Step { return typing(text) })))
}

// idleCall returns the call that takes a key in every plain paragraph, to no visible end.
func (c *checker) idleCall(key script.Step) (call watch.Call, stirs, idle bool) {
	for _, doc := range plainDocs {
		f := c.fate(doc, key)
		taken, ok := f.taken()
		if !ok || f.changed {
			return call, false, false
		}
		call, stirs = taken, stirs || f.stirred
	}
	return call, stirs, true
}

// placeOfUse says where, other than in a plain paragraph, the extension does something with a key.
func (c *checker) placeOfUse(key script.Step) string {
	usedIn := func(doc string) bool { return c.fate(doc, key).used() }
	plain := []string{expandedDoc, startDoc, `<p>|é</p>`}
	if slices.ContainsFunc(plain, usedIn) || c.fate(emptyDoc, typing("qz"), key).used() {
		return ""
	}
	for _, k := range c.reach.kinds {
		if !k.inline && k.name != schema.ParagraphType && slices.ContainsFunc(k.docs(), usedIn) {
			return fmt.Sprintf("in a %q", k.name)
		}
	}
	for _, opener := range c.openers() {
		if f := c.fate(emptyDoc, opener); f.stirred && c.fate(emptyDoc, opener, key).used() {
			return "after " + opener.String()
		}
	}
	return ""
}

// menuOpener returns a step after which the extension takes a key that it otherwise passes on.
func (c *checker) menuOpener(key script.Step) (script.Step, bool) {
	if _, taken := c.fate(emptyDoc, typing("qz"), key).taken(); taken {
		return script.Step{}, false
	}
	return lo.Find(c.openers(), func(opener script.Step) bool {
		return opener.Verb == script.Type && c.fate(emptyDoc, opener, key).used()
	})
}

// tryIdleKeys looks for a key that is for one element or for an open menu, and is taken everywhere else too.
func (c *checker) tryIdleKeys() {
	if !strings.Contains(strings.ToLower(c.textAfter(from(emptyDoc, typing("qz")))), "qz") { // it has modes, or is locked
		return
	}
	for _, name := range strings.Fields("Escape Enter Tab Backspace Delete Space Up Down Left Right Home End") {
		key := pressing(name)
		c.examine(ForgetsNext, from(midDoc, key), func() string {
			call, stirs, idle := c.idleCall(key)
			// A command that only closes something is commonly always enabled.
			if !idle || call.Hook == watch.Command && name == "Escape" || c.code.Posts && call.Hook == watch.Command {
				return ""
			}
			var use string
			if !stirs {
				use = c.placeOfUse(key)
			} else if name == "Up" || name == "Down" { // they move in a list that is not open
				if opener, ok := c.menuOpener(pressing("Enter")); ok {
					use = "after " + opener.String()
				}
			}
			taker := lo.Ternary(call.Hook == watch.Command, fmt.Sprintf("the command %q, which is enabled there too,", call.Arg), call.Hook)
			return lo.Ternary(use == "", "", fmt.Sprintf("%s has a use %s, but %s swallows it in a plain paragraph", name, use, taker))
		})
	}
}

// tryDismissal looks for a menu that keeps its keys once Escape has closed it.
func (c *checker) tryDismissal() {
	if c.build().KeyDown == nil {
		return
	}
	escape := pressing("Escape")
	opener, ok := c.menuOpener(escape)
	if !ok {
		return
	}
	for _, key := range []script.Step{pressing("Enter"), pressing("Down")} {
		s := from(emptyDoc, opener, escape, key)
		c.examine(ForgetsNext, s, func() string {
			f := c.fate(s.Start, s.Steps...)
			_, dropped := f.drop()
			_, always := c.fate(emptyDoc, typing("qz"), key).taken()
			return lo.Ternary(dropped && !f.stirred && !always, fmt.Sprintf("KeyDown still swallows %s after Escape has closed what %s opened", key.Text, opener), "")
		})
	}
}

// tryLetters looks for a hotkey that takes a plain letter.
func (c *checker) tryLetters() {
	const few = 3 // a field that takes only some characters swallows more
	isLetter := func(hotkey string) bool { return len(hotkey) == 1 && "a" <= hotkey && hotkey <= "z" }
	taken := lo.Filter(c.reach.hotkeys, func(hotkey string, _ int) bool {
		return isLetter(strings.TrimPrefix(strings.ToLower(hotkey), "shift+"))
	})
	if len(lo.UniqBy(taken, func(hotkey string) byte { return hotkey[len(hotkey)-1] })) > few {
		return
	}
	for _, hotkey := range taken {
		s, letter := from(emptyDoc, pressing(hotkey)), hotkey[len(hotkey)-1:]
		c.examine(ForgetsNext, s, func() string {
			switch call, _ := c.fate(s.Start, s.Steps...).taken(); {
			case strings.EqualFold(c.textAfter(s), letter):
			case call.Hook == watch.Command:
				return fmt.Sprintf("the command %q has the hotkey %s, so that letter cannot be typed", call.Arg, hotkey)
			case slices.Contains(c.reach.hotkeys, "Mod+"+hotkey):
				return fmt.Sprintf("KeyDown takes %s as it does Mod+%s, so that letter cannot be typed; KeyEvent.Is tests the modifiers too", hotkey, hotkey)
			}
			return ""
		})
	}
}

// tryChords looks for a hook that tests one modifier of a hotkey, and so takes every other hotkey with that letter.
func (c *checker) tryChords() {
	for _, hotkey := range c.reach.hotkeys {
		letter, ok := strings.CutPrefix(hotkey, "Mod+")
		if !ok || len(letter) != 1 || slices.Contains(c.reach.hotkeys, letter) { // a plain letter has a trial of its own
			continue
		}
		s := from(expandedDoc, pressing("Mod+Alt+"+letter))
		c.examine(HarmsOthers, s, func() string {
			f, own := c.fate(s.Start, s.Steps...), c.fate(s.Start, pressing(hotkey))
			call, _ := f.taken()
			isNamed := slices.ContainsFunc(c.reach.words, func(word string) bool { return strings.Contains(strings.ToLower(word), "alt+") })
			if call.Hook != "KeyDown" || !f.used() || f.markup != own.markup || isNamed || c.fate(s.Start, pressing(strangeKey)).used() {
				return ""
			}
			return fmt.Sprintf("KeyDown takes %s as it does %s; KeyEvent.Is tests every modifier", s.Steps[0].Text, hotkey)
		})
	}
}

// tryClipboardKeys looks for a command that has nothing to do with the clipboard, and takes one of its keys.
func (c *checker) tryClipboardKeys() {
	for _, hotkey := range []string{"Mod+c", "Mod+x", "Mod+v"} {
		s := from(expandedDoc, pressing(hotkey))
		c.examine(HarmsOthers, s, func() string {
			call, _ := c.fate(s.Start, s.Steps...).taken()
			name := strings.ToLower(fmt.Sprint(c.name, call.Arg))
			isMeant := slices.ContainsFunc(strings.Fields("copy cut paste clip kill yank emacs vim"), func(word string) bool { return strings.Contains(name, word) })
			return lo.Ternary(call.Hook == watch.Command && !isMeant, fmt.Sprintf("the command %q takes %s, which the browser needs for the clipboard", call.Arg, hotkey), "")
		})
	}
}
