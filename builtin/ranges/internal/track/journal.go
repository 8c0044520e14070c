package track

import "slices"

// journal lets a tracker be changed in place, and still go back when the editor's action fails.
type journal struct {
	// revision counts the actions that are in force, and epoch all that were begun or rolled back.
	revision, epoch uint64
	items           []savedItem
	undos           []func()
	progressWas     progress
}

type savedItem struct {
	item *item
	was  item
}

// mostKept is the longest journal whose memory is used again.
const mostKept = 1024

// touch comes before any change of an item.
func (j *journal) touch(it *item) {
	if it.epoch != j.epoch {
		j.items = append(j.items, savedItem{it, *it})
		it.epoch = j.epoch
	}
}

// OnRollback has undo run if the action fails.
func (j *journal) OnRollback(undo func()) { j.undos = append(j.undos, undo) }

// assign sets a variable until the action fails.
func assign[T any](j *journal, variable *T, value T) {
	was := *variable
	j.OnRollback(func() { *variable = was })
	*variable = value
}

func (j *journal) reset() {
	clear(j.items)
	if j.items, j.undos = j.items[:0], nil; cap(j.items) > mostKept {
		j.items = nil
	}
	j.epoch++
}

// Begin starts an action's changes. The caller keeps the revision where a failure of the action rolls it back.
func (t *Tracker) Begin() (revision uint64) {
	t.reset()
	t.progressWas = t.progress
	t.revision++
	return t.revision
}

// Resume takes back the last action's changes, if the caller's revision shows that it failed.
func (t *Tracker) Resume(revision uint64) {
	if revision == t.revision {
		return
	}
	for _, saved := range t.items {
		*saved.item = saved.was
	}
	for _, undo := range slices.Backward(t.undos) {
		undo()
	}
	t.progress, t.revision = t.progressWas, revision
	t.reset()
}
