package input

import (
	"cmp"
	"strings"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/internal/segment"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// What an input method is composing stands in the document as a draft, which no InsertText hook has seen.
// At the end the draft is taken out again, and the result is typed in its place.

// composition is state, so that a failed action rolls it back.
type composition struct {
	// place holds what is composed. It is nil until there is any.
	place *editor.Ref[model.Range]
	// kept are the start and the end of a word that was there, and that the input method has taken up but not changed.
	// They stay as they are, with their marks and links. The draft lies between them.
	keptStart, keptEnd string
	// text is what the input method has, and shown what the hooks have made of that in the document.
	text, shown string
	// marks are the draft's.
	marks model.Props
	// updating says that the running action has changed the draft.
	updating bool
	// taken is what has become ordinary text, since something else happened in mid-word.
	taken string
}

var composing = ext.NewState[composition]()

// Composed returns the text that is being composed, if the document has a draft.
func (d *Defaults) Composed() (text string, ok bool) {
	c := composing.Get(d.ed)
	return c.taken + c.text, c.place != nil
}

// Forget leaves a draft as ordinary text. An input method that goes on from taken adds only what follows it.
func (d *Defaults) Forget(taken string) {
	c := composing.Get(d.ed)
	if c.place != nil {
		c.place.Release()
	}
	if c.place != nil || c.taken != taken {
		composing.Set(d.ed, composition{taken: taken})
	}
}

// compositionStart gives the input method a place to write.
func (d *Defaults) compositionStart(view.CompositionEvent) error {
	if err := d.declared.StepOut(); err != nil {
		return err
	}
	if !d.isExpanded() {
		return d.ignore()
	}
	marks := d.ed.Marks()
	if err := d.ed.DeleteFragment(editor.Forward); err != nil {
		return err
	}
	return d.restoreMarks(marks)
}

func (d *Defaults) compositionUpdate(ev view.CompositionEvent) error {
	if _, selected := d.ed.Selection(); !selected && ev.Target == nil {
		return d.ignore()
	}
	return d.ed.WithoutNormalizing(func() error {
		c, err := d.begun(cmp.Or(ev.Target, d.revised(ev.Text)))
		if err != nil {
			return err
		}
		draft, err := d.withdraw(&c, ev.Text)
		if err == nil && draft != "" {
			err = d.insertDraft(draft, c.marks)
		}
		c.updating = true
		d.hold(&c, model.Length(draft))
		return err
	})
}

// revised returns the text that was taken in mid-word, if it is still before the caret and a new text changes it.
func (d *Defaults) revised(text string) *model.Range {
	c := composing.Get(d.ed)
	if c.place != nil || strings.HasPrefix(text, c.taken) {
		return nil
	}
	lead, _ := d.ed.TextBefore(len(c.taken))
	if !strings.HasSuffix(lead.Text, c.taken) {
		return nil
	}
	return new(lead.Range(len(lead.Text)-len(c.taken), len(lead.Text)))
}

// begun returns the composition, which starts on a target or else at the selection.
func (d *Defaults) begun(target *model.Range) (composition, error) {
	c := composing.Get(d.ed)
	if c.place != nil {
		return c, nil
	}
	if target != nil {
		if err := d.ed.Select(*target); err != nil {
			return c, err
		}
		c.taken = ""
	}
	r, _ := d.ed.Selection()
	first, _ := d.ed.Above(editor.FindOptions{At: r.Start(), Match: d.ed.MatchBlock})
	if target != nil && first.Path.Contains(r.End().Path) {
		c.shown, _ = d.ed.Text(editor.TextOptions{})
		c.keptStart, c.keptEnd, c.text = c.shown, c.shown, c.shown
	} else if !r.IsCollapsed() {
		if err := d.compositionStart(view.CompositionEvent{}); err != nil {
			return c, err
		}
		r, _ = d.ed.Selection()
	}
	c.marks, c.place = d.ed.Marks(), editor.NewRef(d.ed, r, model.Inward)
	return c, nil
}

// withdraw takes out the draft, and what a new text no longer has of the word that was there. It leaves the caret
// in their place, and returns what belongs there.
func (d *Defaults) withdraw(c *composition, text string) (draft string, err error) {
	c.text = strings.TrimPrefix(text, c.taken)
	wasWhole := c.shown == c.keptStart && c.shown == c.keptEnd
	head, _ := segment.SharedEnds(c.keptStart, c.text)
	if c.keptStart = c.keptStart[:head]; wasWhole {
		c.keptEnd = c.keptEnd[head:]
	}
	tail := sharedEnd(c.keptEnd, c.text[head:])
	c.keptEnd, draft = c.keptEnd[len(c.keptEnd)-tail:], c.text[head:len(c.text)-tail]

	whole, _ := c.place.Release()
	stale := model.Range{
		Anchor: d.along(whole.Start(), model.Length(c.keptStart)),
		Focus:  d.along(whole.Start(), max(model.Length(c.shown)-model.Length(c.keptEnd), model.Length(c.keptStart))),
	}
	if c.keptStart != "" || c.keptEnd != "" {
		c.marks = d.ed.Value().Get(stale.Focus.Path).Props()
	}
	if err := d.ed.Select(stale); err != nil || stale.IsCollapsed() {
		return draft, err
	}
	return draft, d.ed.Delete(editor.DeleteOptions{Hanging: true, Reverse: true})
}

func sharedEnd(a, b string) int {
	_, tail := segment.SharedEnds("a"+a, "b"+b) // with nothing shared at the start
	return min(tail, len(a), len(b))
}

// along returns the point that lies some text after another, or before it.
func (d *Defaults) along(from model.Point, distance int) model.Point {
	at := model.Point{Path: from.Path, Offset: from.Offset + distance}
	for text := range d.ed.Value().Walk(model.WalkOptions{From: from.Path, Reverse: distance < 0}) {
		if !text.Node.IsText() {
			continue
		}
		length := model.Length(text.Node.Text())
		if at.Offset < 0 && !text.Path.Equal(from.Path) {
			at.Offset += length
		}
		if at.Path = text.Path; at.Offset >= 0 && at.Offset <= length {
			return at
		}
		if at.Offset > length {
			at.Offset -= length
		}
	}
	return from
}

func (d *Defaults) insertDraft(draft string, marks model.Props) error {
	caret, _ := d.ed.Selection()
	if _, inVoid := d.ed.Void(nil); inVoid || d.ed.Value().Get(caret.Focus.Path).Props().Equal(marks) {
		return d.ed.InsertTextAt(draft, editor.InsertOptions{})
	}
	return d.ed.InsertNodes([]*model.Node{model.Text(draft, marks)}, editor.InsertNodesOptions{})
}

// hold notes the place of what is composed, around the caret. Until the action ends, it takes in what hooks add there.
func (d *Defaults) hold(c *composition, draftLength int) {
	caret, _ := d.ed.Selection()
	start := d.along(caret.Focus, -min(draftLength, caret.Focus.Offset)-model.Length(c.keptStart))
	whole := model.Range{Anchor: start, Focus: d.along(caret.Focus, model.Length(c.keptEnd))}
	c.place, c.shown = editor.NewRef(d.ed, whole, model.Outward), d.textAt(whole)
	composing.Set(d.ed, *c)
}

func (d *Defaults) textAt(r model.Range) string {
	text, _ := d.ed.Text(editor.TextOptions{At: r})
	return text
}

// AfterChange ends the composition if something else has taken over its text or its caret.
func (d *Defaults) AfterChange(change editor.Change) {
	c := composing.Get(d.ed)
	if c.place == nil {
		return
	}
	whole, exists := c.place.Current()
	caret, selected := d.ed.Selection()
	if c.updating && c.shown == "" && selected { // its text may have been normalized away
		whole, exists = caret, true
	}
	isAboutCaret := !change.ContentChanged() && change.Origin.IsUser()
	isTravel := change.Origin == editor.FromUndo || change.Origin == editor.FromRedo
	switch {
	case !exists, !caret.IsCollapsed(), !whole.Includes(caret.Focus) && d.textAt(model.Range{Anchor: whole.End(), Focus: caret.Focus}) != "":
	case c.updating:
		c.place.Release()
		c.place, c.shown, c.updating = editor.NewRef(d.ed, whole, model.Inward), d.textAt(whole), false
		composing.Set(d.ed, c)
		return
	case !isAboutCaret && !isTravel && d.textAt(whole) == c.shown:
		return
	}
	d.Forget(c.taken + c.text)
}

// End takes the draft out, and has commit type what is new in the final text. The caret ends up after all of that.
func (d *Defaults) End(text string, commit func(text string) error) error {
	if target := d.revised(text); target != nil && text != "" {
		if err := d.compositionUpdate(view.CompositionEvent{Text: text, Target: target}); err != nil {
			return err
		}
	}
	c := composing.Get(d.ed)
	if c.place == nil {
		d.Forget("")
		return commit(strings.TrimPrefix(text, c.taken))
	}
	err := d.ed.WithoutNormalizing(func() (err error) {
		text, err = d.withdraw(&c, text)
		return err
	})
	if composing.Set(d.ed, composition{}); err == nil {
		err = d.restoreMarks(c.marks)
	}
	if err == nil {
		err = commit(text)
	}
	if caret, ok := d.ed.Selection(); err == nil && ok && c.keptEnd != "" {
		return d.ed.Select(d.along(caret.Focus, model.Length(c.keptEnd)))
	}
	return err
}

// Abandon takes the draft out, and leaves what is kept.
func (d *Defaults) Abandon() error {
	c := composing.Get(d.ed)
	return d.End(c.taken+c.keptStart+c.keptEnd, func(string) error { return nil })
}

// restoreMarks brings back those that were chosen for the next text, and that the draft used up.
func (d *Defaults) restoreMarks(marks model.Props) error {
	caret, ok := d.ed.Selection()
	if !ok || d.ed.Marks().Equal(marks) && d.ed.Value().Get(caret.Focus.Path).Props().Equal(marks) {
		return nil
	}
	for name := range d.ed.Marks().Merge(marks, d.ed.Value().Get(caret.Focus.Path).Props()).All() {
		if err := d.setMark(name, marks.Get(name)); err != nil {
			return err
		}
	}
	return nil
}
