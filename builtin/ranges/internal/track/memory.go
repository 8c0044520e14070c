package track

import (
	"cmp"
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
)

// mostRemembered bounds the memory: each operation that cost a range something counts one, and each such range one more.
const mostRemembered = 100_000

// memory is what operations took from ranges.
type memory struct {
	losses []*loss // by version
	weight int
}

// loss is what one operation took.
type loss struct {
	version uint64
	kind    model.OperationType
	// node or text is what it removed. Of a text, only the part that has not come back yet is kept,
	// and restored is the length of the part before that.
	node      *model.Node
	text      string
	restored  int
	pieces    []piece
	crossings []crossing
	grips     []grip
}

// piece is the part of a range that was in removed content, or an edge that was on the far side of a seam.
type piece struct {
	*Range
	// from and to are counted from the start of the content. They are nil where the range went on beyond it.
	from, to           place
	collapsed, crossed bool
}

// crossing is a range that was shrunk after a move, and the place of its old end.
type crossing struct {
	*Range
	bookmark *Range
	// collapsed says that nothing was left of it.
	collapsed bool
}

func (l *loss) weight() int { return 1 + len(l.pieces) + len(l.crossings) + len(l.grips) }

// isSaved reports whether the operation may be undone. Remembering the others would let a collaborator's
// edits push the user's out of the memory.
func (s *step) isSaved() bool {
	return s.cause.Origin != editor.FromUnsaved && s.cause.Origin != editor.FromLoad
}

func (s *step) remember(l loss) {
	if s.isSaved() {
		l.version, l.kind, l.node, l.text = s.cause.Version, s.op.Type, s.op.Node, s.op.Text
		s.losses, s.weight = append(s.losses, &l), s.weight+l.weight()
	}
}

func (m *memory) search(version uint64) (int, bool) {
	return slices.BinarySearchFunc(m.losses, version, func(l *loss, version uint64) int { return cmp.Compare(l.version, version) })
}

func (m *memory) recall(version uint64) *loss {
	if version == 0 {
		return nil
	}
	if i, found := m.search(version); found {
		return m.losses[i]
	}
	return nil
}

// amend changes the loss of an operation, which it makes if there is none.
func (t *Tracker) amend(version uint64, change func(*loss)) {
	i, found := t.search(version)
	if !found {
		if i < len(t.losses) {
			t.losses = slices.Clip(t.losses) // a rollback needs the old order
		}
		t.losses, t.weight = slices.Insert(t.losses, i, &loss{version: version}), t.weight+1
	}
	l := *t.losses[i]
	change(&l)
	t.revise(t.losses[i], l)
}

func (t *Tracker) revise(l *loss, revised loss) {
	t.weight += revised.weight() - l.weight()
	assign(&t.journal, l, revised)
}

// spend drops the pieces of a loss that has been made good.
func (t *Tracker) spend(l *loss) { t.revise(l, loss{version: l.version}) }

// forgetOldest keeps the memory within its bound, but forgets nothing from a version on.
func (t *Tracker) forgetOldest(keep uint64) {
	for t.weight > mostRemembered && t.losses[0].version < keep {
		oldest := t.losses[0]
		for _, c := range oldest.crossings {
			t.Remove(c.bookmark)
		}
		t.spend(oldest) // the array still points at it
		t.losses, t.weight = t.losses[1:], t.weight-oldest.weight()
	}
}
