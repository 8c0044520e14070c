package typing

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/internal/private"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline/internal/hook"
	"github.com/shale-editor/shale/schema"
)

// lookBehind is how many bytes before the caret a pattern sees.
const lookBehind = 2048

// Rules runs a set's rules on an editor.
type Rules struct {
	*hook.Caller
	set Set
	// held is true inside an edit whose own insertions are not the user's typing.
	held bool
	// composing lasts from a composition's start to its end, and waiting says that text came meanwhile.
	composing, waiting bool
}

// Install wraps the editor's methods, outside all hooks, so that rules see what those made of the typing.
func (r *Rules) Install(set Set) {
	if r.set = set; len(set) == 0 {
		return
	}
	m := &r.Editor.Methods
	insertText, insertBreak, deleteBackward := m.InsertText, m.InsertBreak, m.DeleteBackward
	m.InsertText = func(text string) error {
		version := r.Editor.Version()
		if err := r.Held(func() error { return insertText(text) }); err != nil || version == r.Editor.Version() {
			return err
		}
		return r.AfterTyping()
	}
	m.DeleteBackward = func(unit editor.Unit) error {
		if unit == editor.Character {
			if done, err := r.takeBack(); done || err != nil {
				return err
			}
		}
		return deleteBackward(unit)
	}
	if slices.ContainsFunc(set, func(rule declared) bool { return rule.OnEnter }) {
		m.InsertBreak = func() error {
			if r.isTyping() && !r.composing {
				if err := r.try(true); err != nil {
					return err
				}
			}
			return r.Held(insertBreak)
		}
	}
}

// Held runs fn with the rules off.
func (r *Rules) Held(fn func() error) error {
	defer func(outer bool) { r.held = outer }(r.held)
	r.held = true
	return fn()
}

// SetComposing starts or ends a composition. It reports whether text was typed during the one that ends.
func (r *Rules) SetComposing(composing bool) (typed bool) {
	typed, r.composing, r.waiting = r.waiting, composing, false
	return typed
}

func (r *Rules) isTyping() bool {
	origin := r.Editor.Origin()
	return !r.held && origin.IsUser() && origin != editor.FromPaste && origin != editor.FromDrop
}

// AfterTyping tries the rules on the text that is before the caret now.
func (r *Rules) AfterTyping() error {
	switch {
	case !r.isTyping():
	case r.composing:
		r.waiting = true
	default:
		return r.try(false)
	}
	return nil
}

// try runs the first rule that matches and changes something.
func (r *Rules) try(onEnter bool) error {
	ed, last := r.Editor, '\n'
	if !onEnter {
		last = r.lastCharacter()
	}
	var lead editor.Lead
	read := false
	for _, rule := range r.set {
		if onEnter && !rule.OnEnter || !onEnter && rule.Ends != "" && !strings.ContainsRune(rule.Ends, last) {
			continue
		}
		if !read {
			if lead, read = ed.TextBefore(lookBehind); !read {
				return nil
			}
		}
		version := ed.Version()
		if err := r.At(rule.site, func() error { return r.tryOne(rule, lead, onEnter) }); err != nil || ed.Version() != version {
			return err
		}
	}
	return nil
}

func (r *Rules) lastCharacter() rune {
	selection, _ := r.Editor.Selection()
	text, _ := model.Slice(r.Editor.Value().Get(selection.Anchor.Path).Text(), 0, selection.Anchor.Offset)
	if text == "" { // a hook has moved the caret on, to the next text
		lead, _ := r.Editor.TextBefore(utf8.UTFMax)
		text = lead.Text
	}
	last, _ := utf8.DecodeLastRuneInString(text)
	return last
}

func (r *Rules) tryOne(rule declared, lead editor.Lead, onEnter bool) error {
	ed, text := r.Editor, lead.Text
	if onEnter {
		text += "\n"
	}
	found := rule.Pattern.FindStringSubmatchIndex(text)
	if len(found) < 2 || found[1] != len(text) {
		return nil
	}
	match, err := matchOf(lead, text, found)
	if err != nil || r.isCode(match.Range.Anchor) || r.isCode(match.Range.Focus) {
		return err
	}
	if r.isVetoed(match) {
		return nil
	}
	return r.Held(func() error {
		return r.remember(func() error {
			if rule.Run != nil {
				return rule.Run(ed, match)
			}
			if err := ed.Select(match.Range); err != nil {
				return err
			}
			return ed.InsertText(rule.Replace)
		})
	})
}

func matchOf(lead editor.Lead, text string, found []int) (whole ext.Match, err error) {
	for i := 0; i+1 < len(found); i += 2 {
		from, to := found[i], found[i+1]
		if from < 0 && i > 0 {
			from, to = len(text), len(text)
		}
		if from < 0 || from > to || to > len(text) || !utf8.ValidString(text[from:to]) {
			return whole, fmt.Errorf("the pattern returned %v, which are no bounds of characters in %d bytes", found, len(text))
		}
		match := ext.Match{Text: text[from:to], Range: lead.Range(min(from, len(lead.Text)), min(to, len(lead.Text)))}
		if i == 0 {
			whole = match
		} else {
			whole.Groups = append(whole.Groups, match)
		}
	}
	return whole, nil
}

func (r *Rules) isCode(at model.Point) bool {
	return r.Editor.InCode(at) || r.Editor.Value().Get(at.Path).Prop(schema.CodeMark).Truthy()
}

func (r *Rules) isVetoed(match ext.Match) bool {
	for extension, vetoes := range ext.RuleVetoes.All(r.Editor) {
		caller := r.Shared.Enter(&private.Site{Extension: extension, Hook: "rule veto"})
		vetoed := vetoes(r.Editor, match)
		if r.Shared.Enter(caller); vetoed {
			return true
		}
	}
	return false
}
