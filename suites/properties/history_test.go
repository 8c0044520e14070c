package properties

import (
	"maps"
	"slices"
	"strings"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
)

// ledger knows whose text is whose, with no help from the history: each of its letters is used only once.
type ledger struct {
	used rune
	// typed are the user's letters, and added those of unsaved edits. deleted are the added that a step has removed.
	typed, added, deleted map[rune]bool
	// start is the document that the history began with. alone says that nothing but the user has edited it since.
	start *model.Node
	alone bool
}

func (l *ledger) newLetter(whose map[rune]bool) string {
	l.used++
	whose['一'+l.used] = true
	return string('一' + l.used)
}

// restart follows a new value, or an edit while the history was off.
func (w *world) restart() {
	l := &w.ledger
	l.typed, l.deleted, l.start, l.alone = map[rune]bool{}, map[rune]bool{}, w.main.Value(), !slices.ContainsFunc(w.list, isOutsider)
	maps.DeleteFunc(l.added, func(letter rune, _ bool) bool { return !strings.ContainsRune(l.start.Text(), letter) })
}

// note reads what unsaved edits did on purpose: copy the user's text, or remove their own.
func (l *ledger) note(change editor.Change) {
	for i, op := range change.Operations {
		text, cause := op.Text, change.Causes[i]
		if op.Node != nil {
			text = op.Node.Text()
		}
		removes := op.Type == model.RemoveText || op.Type == model.RemoveNode
		unsaved := cause.Origin == editor.FromUnsaved || cause.Origin == editor.FromRepair && change.Origin == editor.FromUnsaved
		for _, letter := range text {
			switch {
			case removes && unsaved:
				delete(l.added, letter)
			case removes:
				l.deleted[letter] = true
			case cause.Origin == editor.FromUnsaved:
				delete(l.typed, letter)
			}
		}
		if unsaved && op.Type == model.RemoveNode && text != "" { // and with it what the user had deleted in that node
			maps.DeleteFunc(l.added, func(letter rune, _ bool) bool { return l.deleted[letter] })
		}
	}
}

// travel undoes or redoes until there is nothing left, which must happen.
func (w *world) travel(name string, can func(*editor.Editor) bool, step func(*editor.Editor) error) {
	for steps := 0; can(w.main.Editor()); steps++ {
		w.require(steps < deepEnough, "%s does not end", name)
		w.do(action{name: name, run: edit(step, "").run, travels: true}, fuse{})
	}
}

func (w *world) checkHistory() {
	w.travel("redo", history.CanRedo, history.Redo)
	w.do(edit((*editor.Editor).Normalize, "Normalize"), fuse{}) // a rule that joined late would otherwise repair only what is redone
	end := w.main.Value()
	w.travel("undo", history.CanUndo, history.Undo)
	undone := w.main.Value()
	for letter := range w.typed {
		w.require(!strings.ContainsRune(undone.Text(), letter), "undoing everything leaves the user's %c", letter)
	}
	for letter := range w.added {
		w.require(strings.ContainsRune(undone.Text(), letter), "undoing everything loses the unsaved %c", letter)
	}
	w.travel("redo", history.CanRedo, history.Redo)
	w.requireSame("redoing everything does not give back the text", "end", end.Text(), "got", w.main.Value().Text())
	if w.alone { // then more than the text is known
		w.requireAlike("undoing everything does not give back the start", "start", snapshot{doc: w.start}, "got", snapshot{doc: undone})
		w.requireAlike("redoing everything does not give back the end", "end", snapshot{doc: end}, "got", snapshot{doc: w.main.Value()})
	}
}
