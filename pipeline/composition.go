package pipeline

import (
	"errors"
	"strings"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/view"
)

// CompositionStart dispatches the start of a composition. By default it deletes an expanded selection.
func (p *Pipeline) CompositionStart(ev view.CompositionEvent) (handled bool, err error) {
	p.commitComposed()
	p.rules.SetComposing(true)
	p.defaults.Forget("")
	return dispatchEdit(p, editor.FromComposition, p.events.CompositionStart, ev)
}

// CompositionUpdate dispatches a change of the text being composed. By default the document gets that text in place
// of the last update's, as a draft that InsertText hooks and typing rules do not see.
//
// A command, a key, a paste, a click or a blur first ends the composition with the text that it has. Any other change
// of that text, the selection or the marks leaves the draft as it is. Later events then add only what is new.
func (p *Pipeline) CompositionUpdate(ev view.CompositionEvent) (handled bool, err error) {
	return dispatchEdit(p, editor.FromComposition, p.events.CompositionUpdate, ev)
}

// CompositionEnd dispatches the end of a composition, once the draft has been taken out. By default it calls InsertText.
func (p *Pipeline) CompositionEnd(ev view.CompositionEvent) (handled bool, err error) {
	waiting := p.rules.SetComposing(false) && ev.Text == "" // inserting text tries the rules by itself
	handled, err = dispatchEdit(p, editor.FromComposition, func(ev view.CompositionEvent) error {
		return p.defaults.End(ev.Text, func(text string) error {
			if err := p.events.CompositionEnd(view.CompositionEvent{Text: text}); err != nil || !waiting {
				return err
			}
			return p.rules.AfterTyping()
		})
	}, ev)
	if shown, ok := p.defaults.Composed(); ok && shown != ev.Text && strings.HasPrefix(ev.Text, shown) && err == nil {
		return p.CompositionEnd(view.CompositionEvent{Text: shown}) // as much of the word as a Filter has let through
	}
	if p.Composing() && !p.shared.Busy() { // the result was refused, and a draft must not get past the hooks
		if abandoned := p.ed.DoAs(editor.FromComposition, p.defaults.Abandon); !errors.Is(abandoned, editor.ErrRefused) {
			err = errors.Join(err, abandoned)
		}
		p.defaults.Forget("")
	}
	return handled, err
}

// Composing reports whether the document holds text that an input method is still composing.
func (p *Pipeline) Composing() bool {
	_, ok := p.defaults.Composed()
	return ok
}

// commitComposed lets what comes next act on the text that the user sees.
func (p *Pipeline) commitComposed() {
	text, ok := p.defaults.Composed()
	if !ok || p.shared.Busy() {
		return
	}
	_, err := p.CompositionEnd(view.CompositionEvent{Text: text})
	p.ReportError(err)
	p.defaults.Forget(text)
}
