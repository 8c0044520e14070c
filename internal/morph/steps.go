package morph

import (
	"cmp"
	"slices"

	"github.com/shale-editor/shale/internal/diff"
	"github.com/shale-editor/shale/model"
)

func (m morpher) insert(at model.Path, nodes []*model.Node) {
	for _, n := range slices.Backward(nodes) {
		m.Apply(model.Operation{Type: model.InsertNode, Path: at, Node: n})
	}
}

func (m morpher) remove(first model.Path, count int) {
	for i := count - 1; i >= 0; i-- {
		m.Apply(model.Operation{Type: model.RemoveNode, Path: sibling(first, i)})
	}
}

func (m morpher) move(from, to model.Path) {
	m.Apply(model.Operation{Type: model.MoveNode, Path: from, NewPath: to})
}

func (m morpher) wrap(first model.Path, count int, wrapper *model.Node) {
	m.insert(first, []*model.Node{wrapper.WithChildren()})
	for range count {
		m.move(first.Next(), first.Child(m.At(first).ChildCount()))
	}
}

func (m morpher) unwrap(path model.Path) {
	for i := m.At(path).ChildCount() - 1; i >= 0; i-- {
		m.move(path.Child(i), path.Next())
	}
	m.remove(path, 1)
}

// merge joins siblings by halves, since each merge of texts costs their length.
func (m morpher) merge(first model.Path, count int) {
	if half := count / 2; half > 0 {
		m.merge(sibling(first, half), count-half)
		m.merge(first, half)
		m.Apply(model.Operation{Type: model.MergeNode, Path: first.Next()})
	}
}

// splitText cuts a text, which starts at byte start, at other bytes in ascending order. It too goes by halves.
func (m morpher) splitText(path model.Path, start int, cuts []int) {
	if len(cuts) == 0 {
		return
	}
	half, n := len(cuts)/2, m.At(path)
	left := n.Text()[:min(cuts[half]-start, len(n.Text()))]
	m.Apply(model.Operation{Type: model.SplitNode, Path: path, Position: model.Length(left), Props: n.Props()})
	if m.At(path) != n {
		m.splitText(path.Next(), cuts[half], cuts[half+1:])
	}
	m.splitText(path, start, cuts[:half])
}

func (m morpher) setProps(path model.Path, want model.Props) {
	n := m.At(path)
	if n.Props().Equal(want) {
		return
	}
	op := model.Operation{Type: model.SetNode, Path: path}
	for key := range n.Props().Merge(want).All() {
		old, next := n.Prop(key), want.Get(key)
		switch {
		case old.Equal(next):
		case old.Kind() == model.KindNull || next.Kind() == model.KindNull:
			// To set_node a null is no value. A split can give the content any properties, and be undone.
			if m.Apply(model.Operation{Type: model.SplitNode, Path: path, Props: want}); m.At(path) != n {
				m.remove(path, 1)
			}
			return
		default:
			op.Props, op.NewProps = op.Props.With(key, old), op.NewProps.With(key, next)
		}
	}
	m.Apply(op)
}

// maxRuns bounds the edits of one text, each of which costs its length.
const maxRuns = 200

func (m morpher) editText(path model.Path, want string) {
	have := m.At(path).Text()
	runs := diff.Text(have, want)
	if len(runs) > maxRuns {
		slices.SortStableFunc(runs, func(a, b diff.Run) int { return cmp.Compare(b.Len, a.Len) })
		runs = runs[:maxRuns]
		slices.SortStableFunc(runs, func(a, b diff.Run) int { return cmp.Compare(a.A, b.A) })
	}
	haveEnd, wantEnd := len(have), len(want)
	for _, run := range slices.Backward(slices.Insert(runs, 0, diff.Run{})) {
		offset := model.Length(have[:run.A+run.Len])
		if gone := have[run.A+run.Len : haveEnd]; gone != "" {
			m.Apply(model.Operation{Type: model.RemoveText, Path: path, Offset: offset, Text: gone})
		}
		if added := want[run.B+run.Len : wantEnd]; added != "" {
			m.Apply(model.Operation{Type: model.InsertText, Path: path, Offset: offset, Text: added})
		}
		haveEnd, wantEnd = run.A, run.B
	}
}
