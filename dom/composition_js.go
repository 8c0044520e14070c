package dom

import (
	"strings"
	"syscall/js"

	"github.com/shale-editor/shale/dom/internal/events"
	"github.com/shale-editor/shale/dom/internal/mirror"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// composition is an input method at work. Its edits cannot be cancelled, and a change under it would break it off,
// so the browser has the composed line to itself until the end. The model follows each step, and the rest of the
// editor is drawn as usual.
type composition struct {
	// active lasts from the start to the end. A phone's keyboard starts one as soon as the caret is at a word.
	active bool
	// line is nil until the input method edits. before and after are its text around what is composed.
	line          *mirror.Node
	before, after string
	text          string
	// announced says that the browser has yet to show text. inModel says that the pipeline has taken a draft.
	announced, inModel bool
	// interrupted says that the editor ends it, not the user.
	interrupted bool
	// committed is the last composition's result, until the next plain key. On a click, WebKitGTK and IBus each commit it.
	committed string
}

func (c *composition) holdsLine() bool { return c.line != nil }

// browserIsEditing says that the DOM and its selection are not the tree's, and must be left as they are.
func (v *View) browserIsEditing() bool { return v.composition.holdsLine() || v.unstopped.waiting }

func (v *View) watchComposition() {
	v.on("compositionstart", func(js.Value) {
		v.finishComposition()
		v.startComposition()
	})
	v.callbacks.Listen(v.root, "compositionend", func(ev js.Value) {
		// WebKit has taken its text out by now, and sends it once more as an input.
		if c := &v.composition; c.holdsLine() && !v.patching {
			if shown, ok := v.composedText(); c.announced || !ok {
				c.text = events.StringOf(ev.Get("data"))
			} else {
				c.text = shown
			}
		}
		if !v.patching {
			v.finishComposition()
		}
	})
}

func (v *View) startComposition() {
	v.ensureSelection()
	_, err := v.p.CompositionStart(view.CompositionEvent{})
	v.p.ReportError(err)
	v.composition = composition{active: !v.closed()}
}

// composeInput takes the beforeinput of a step. The first says which text the input method replaces.
func (v *View) composeInput(ev js.Value, text string) {
	update := view.CompositionEvent{Text: text}
	if !v.composition.holdsLine() {
		if target, ok := v.targetRange(ev); ok {
			update.Target = &target
		}
		if !v.composition.active { // it goes on with a word that the editor has ended
			v.startComposition()
		}
		if !v.holdLine(update.Target) {
			return
		}
	}
	v.composition.announced = true
	v.compose(update)
}

func (v *View) holdLine(target *model.Range) bool {
	r, ok := v.ed.Selection()
	if target != nil {
		r = *target
	}
	block, line := v.lineAt(r.Start())
	if !ok || line == nil || v.closed() {
		return false
	}
	c := &v.composition
	c.line, v.tree.Held = line, line
	c.before, _ = v.textAround(block, r.Start())
	if block.Contains(r.End().Path) {
		_, c.after = v.textAround(block, r.End())
	}
	v.hidePlaceholder()
	return true
}

func (v *View) compose(update view.CompositionEvent) {
	v.composition.text = update.Text
	update.Text, _, _ = strings.Cut(update.Text, "\n")
	_, err := v.p.CompositionUpdate(update)
	v.p.ReportError(err)
	v.composition.inModel = v.composition.holdsLine() && v.p.Composing()
}

// composedText reads what is composed back from the line. It is false if other text there has changed too.
func (v *View) composedText() (string, bool) {
	c := &v.composition
	if v.noteMutations(v.watch.observer.Call("takeRecords")); len(v.watch.damage) == 0 {
		return "", false
	}
	shown, _ := readLine(c.line.DOM, position{})
	rest, hasStart := strings.CutPrefix(shown, c.before)
	text, hasEnd := strings.CutSuffix(rest, c.after)
	if withoutHardSpaces(text) == withoutHardSpaces(c.text) {
		text = c.text
	}
	return text, hasStart && hasEnd && c.line.DOM.Get("isConnected").Bool()
}

// followComposed runs when the browser has edited the line, also by a Backspace that names no new text.
// It reports false for an edit outside what is composed.
func (v *View) followComposed() bool {
	c := &v.composition
	c.announced = false
	if strings.Contains(c.text, "\n") { // some keyboards send Enter as the word's last letter
		v.interruptComposition()
		return true
	}
	text, ok := v.composedText()
	if ok && text != c.text {
		v.compose(view.CompositionEvent{Text: text})
	}
	return ok
}

// finishComposition types the result into the model, and takes the line back.
func (v *View) finishComposition() {
	c := v.composition
	if !c.active {
		return
	}
	caret := v.caretAfterComposing()
	v.composition = composition{}
	text, _, endsLine := strings.Cut(c.text, "\n")
	if c.inModel && !v.p.Composing() { // the pipeline has the text already, and has moved on
		caret.release()
		caret, text = keptCaret{}, ""
	}
	_, err := v.p.CompositionEnd(view.CompositionEvent{Text: text})
	v.p.ReportError(err)
	v.p.ReportError(caret.restore(v))
	if endsLine {
		_, err := v.p.BeforeInput(view.InputEvent{Type: "insertParagraph"})
		v.p.ReportError(err)
	}
	if c.holdsLine() {
		v.render() // the line needs repair even if the model did not change
		v.followCaret()
	}
}

// interruptComposition also makes the input method let go, which only losing the focus does in every browser.
func (v *View) interruptComposition() {
	if v.composition.interrupted = true; v.composition.holdsLine() && v.hasFocus() {
		v.patching = true
		v.root.Call("blur")
		v.takeFocus()
		v.patching = false
	}
	v.finishComposition()
}

// keptCaret is where the user has put the caret by the end of a composition, if not after its text.
type keptCaret struct {
	elsewhere *editor.Ref[model.Range]
	// line is the composed line's text, and offset the caret's in it.
	line   string
	offset int
}

func (v *View) caretAfterComposing() (kept keptCaret) {
	c, now := &v.composition, v.currentSelection()
	if !c.holdsLine() || c.interrupted || c.announced || v.shown != v.ed.Value() || !now.focus.node.Truthy() {
		return kept
	}
	if c.line.DOM.Call("contains", now.focus.node).Bool() {
		if now.anchor.equal(now.focus) {
			kept.line, kept.offset = readLine(c.line.DOM, now.focus)
		}
	} else if r, ok := v.rangeBetween(now.anchor, now.focus); ok {
		kept.elsewhere = editor.NewRef(v.ed, r, model.Inward)
	}
	return kept
}

func (k keptCaret) release() (r model.Range, ok bool) {
	if k.elsewhere == nil {
		return r, false
	}
	return k.elsewhere.Release()
}

func (k keptCaret) restore(v *View) error {
	if r, ok := k.release(); ok {
		return v.ed.Select(r)
	}
	selection, ok := v.ed.Selection()
	if !ok || k.line == "" {
		return nil
	}
	block, _ := v.lineAt(selection.Focus)
	if before, after := v.textAround(block, selection.Focus); before+after == k.line && len(before) != k.offset {
		return v.ed.Select(v.pointInLine(block, k.offset))
	}
	return nil
}
