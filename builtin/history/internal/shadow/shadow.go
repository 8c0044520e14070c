package shadow

import (
	"cmp"
	"slices"

	"github.com/shale-editor/shale/model"
)

// Shadow follows one document from any moment on.
type Shadow struct {
	root *item
	made int // counts the items
	// notes has one entry for each saved operation, in their order.
	notes []note
	// expected is what the next operation of an undo brings back, or where it moves to.
	expected []*item

	// A shadow is changed in place, so it keeps a journal for when the editor's action fails.
	revision, era int
	journal       []saved
	checkpoints   []checkpoint
}

// note is what an operation was about.
type note struct {
	version uint64
	// items are what it added or removed, or the runs in the node that it set. Those made after newest are
	// later offspring.
	items  []*item
	newest int
	// node was split off, merged, moved or set. other is the first half, or the place that it left.
	node, other *item
}

type saved struct {
	item *item
	was  item
}

type checkpoint struct{ revision, journal, notes int }

// New returns the shadow of the document as it is now.
func New() *Shadow {
	s := &Shadow{}
	s.root = s.newItem(1, 0)
	s.root.isNode = true
	s.link(s.root, nil, s.newItem(endless, 0))
	return s
}

// touch comes before any change of an item, and returns it.
func (s *Shadow) touch(it *item) *item {
	if it.revision != s.revision {
		s.journal = append(s.journal, saved{it, *it})
		it.revision = s.revision
	}
	return it
}

// Resume takes the shadow back to a revision that it returned before, and starts the next. The first is 0.
func (s *Shadow) Resume(revision int) (next int) {
	for len(s.checkpoints) > 0 && s.checkpoints[len(s.checkpoints)-1].revision >= revision {
		last := s.checkpoints[len(s.checkpoints)-1]
		for _, entry := range slices.Backward(s.journal[last.journal:]) {
			*entry.item = entry.was
		}
		s.journal, s.notes, s.checkpoints = s.journal[:last.journal], s.notes[:last.notes], s.checkpoints[:len(s.checkpoints)-1]
		s.era++
	}
	s.checkpoints, s.expected = append(s.checkpoints, checkpoint{revision, len(s.journal), len(s.notes)}), nil
	s.revision++
	return s.revision
}

// Forget gives up going back to before the present revision, and the notes on operations before a version.
// Call it straight after [Shadow.Resume].
func (s *Shadow) Forget(before uint64) {
	oldest, _ := s.search(before)
	clear(s.notes[:oldest])
	s.notes, s.journal = s.notes[oldest:], nil
	s.checkpoints = append(s.checkpoints[:0], checkpoint{s.checkpoints[len(s.checkpoints)-1].revision, 0, len(s.notes)})
}

func (s *Shadow) search(version uint64) (int, bool) {
	return slices.BinarySearchFunc(s.notes, version, func(n note, version uint64) int { return cmp.Compare(n.version, version) })
}

func (s *Shadow) noteOn(version uint64) note {
	if i, found := s.search(version); found {
		return s.notes[i]
	}
	return note{}
}

// Pins keep the two ends of a selection between the same characters.
type Pins [2]*item

// Pin returns the pins of a range of the document as it is now.
func (s *Shadow) Pin(r model.Range) (pins Pins) {
	for i, p := range [...]model.Point{r.Anchor, r.Focus} {
		if i == 1 && r.IsCollapsed() {
			pins[1] = pins[0]
			break
		}
		text := s.nodeAt(p.Path)
		pins[i] = s.newItem(0, 0)
		s.link(text, s.gapAt(text, p.Offset), pins[i])
	}
	return pins
}

// Locate returns where pins are now, or false if their text is gone.
func (s *Shadow) Locate(pins Pins) (r model.Range, ok bool) {
	for i, p := range [...]*model.Point{&r.Anchor, &r.Focus} {
		if pins[i] == nil || !s.isShown(pins[i]) {
			return r, false
		}
		*p = s.pointOf(pins[i])
	}
	return r, true
}

func (s *Shadow) pointOf(it *item) model.Point {
	return model.Point{Path: s.pathOf(it.parent), Offset: s.offsetOf(it)}
}
