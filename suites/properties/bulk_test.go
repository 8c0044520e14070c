package properties

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/internal/testsupport/notation"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/schema"
)

// manySiblings draws long runs: of blocks that are mostly sound, of items, or of texts and inlines.
func manySiblings(t *rapid.T, d dice, declared *schema.Schema) []*model.Node {
	count, kind := 8+d.IntN(14), d.IntN(8)
	return lo.Times(count, func(i int) *model.Node {
		line := []*model.Node{model.Text(fmt.Sprint("w", i)), model.Text("b", marks[1+d.IntN(len(marks)-1)])}
		switch {
		case kind == 0:
			return anyInline.Draw(t, "inline")
		case kind == 1:
			return model.Element("list-item", line...)
		case d.oneIn(12):
			return model.Element(pick(d, "paragraph", "code-block", "callout"), misnested(d.Rand, declared).ChildSlice()...)
		case d.oneIn(24):
			return model.Element(pick(d, "bulleted-list", "paragraph", "callout"), manySiblings(t, d, declared)[:8:8]...)
		case d.oneIn(8):
			return anyBlock.Draw(t, "block")
		}
		return model.Element(pick(d, "paragraph", "paragraph", "paragraph", "heading-one", "code-block"), line...)
	})
}

func bulkEdit(d dice, nodes []*model.Node) func(*editor.Editor) error {
	span, path, backward := d.span(), d.entry(anything).Path, d.oneIn(2)
	return pick(d,
		history.Undo, history.Undo, history.Undo, history.Redo, history.Redo, (*editor.Editor).InsertBreak,
		func(ed *editor.Editor) error { return ed.Select(span) },
		func(ed *editor.Editor) error { return ed.Select(model.Path{}) },
		func(ed *editor.Editor) error { return ed.InsertFragment(nodes) },
		func(ed *editor.Editor) error { return ed.InsertBlocks(nodes...) },
		func(ed *editor.Editor) error { return ed.InsertNodes(nodes, editor.InsertNodesOptions{At: path}) },
		func(ed *editor.Editor) error {
			return ed.DeleteFragment(lo.Ternary(backward, editor.Backward, editor.Forward))
		},
		func(ed *editor.Editor) error { return ed.Delete(editor.DeleteOptions{At: span}) },
		func(ed *editor.Editor) error {
			return ed.RemoveNodes(editor.RemoveOptions{At: span, Mode: editor.Highest})
		},
	)
}

// A long run of siblings is one splice, and sound ones are not normalized, unless a hook has to see each.
func TestLargeEditsGoAlikeWithAndWithoutHooks(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := dice{Rand: rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "salt"), rapid.Uint64().Draw(t, "pepper")))}
		list := append(builtins(d), strangers())
		declared, err := pipeline.Schema(list...)
		require.NoError(t, err)
		var applied []model.Operation
		onApply := ext.Extension{Name: "apply", Apply: func(_ *editor.Editor, op model.Operation, next func(model.Operation) error) error {
			applied = append(applied, op)
			return next(op)
		}}
		onNormalize := ext.Extension{Name: "normalize", NormalizeNode: fused[model.Entry](&fuse{})}

		doc, inserted := model.Document(manySiblings(t, d, declared)...), manySiblings(t, d, declared)
		var changes [3]editor.Change
		var pipes [3]*pipe
		for i, hooks := range [...][]ext.Extension{{onApply, onNormalize}, {onNormalize}, nil} {
			opts := pipeline.Options{Value: doc, OnChange: func(change editor.Change) { changes[i] = change }}
			pipes[i], err = pipeline.New(opts, slices.Concat(list, hooks)...)
			require.NoError(t, err)
		}
		for range 8 {
			d.doc = pipes[0].Value()
			edit, followed := bulkEdit(d, inserted), d.span()
			var outcomes [3]snapshot
			applied, changes = nil, [3]editor.Change{}
			for i, p := range pipes {
				ref := editor.NewRef(p.Editor(), followed, model.Inward)
				err := edit(p.Editor())
				at, live := ref.Release()
				outcomes[i] = state(p)
				outcomes[i].rest = fmt.Sprint(outcomes[i].selection, err, live, lo.Ternary(live, at, model.Range{}), history.CanUndo(p.Editor()))
				if !outcomes[i].doc.Equal(outcomes[0].doc) || outcomes[i].rest != outcomes[0].rest {
					t.Fatal(notation.Diff("with hooks", outcomes[0].String(), "without", outcomes[i].String()))
				}
			}
			require.Equal(t, fmt.Sprint(changes[0].Operations), fmt.Sprint(changes[1].Operations))
			if changes[0].ContentChanged() {
				require.GreaterOrEqual(t, len(applied), len(changes[1].Operations), "the hook missed operations")
				requireReplay(t, changes[2])
			}
			for i, cause := range changes[1].Causes {
				cause.Selection = changes[0].Causes[i].Selection
				require.Equal(t, changes[0].Causes[i], cause)
			}
		}
	})
}

func requireReplay(t *rapid.T, change editor.Change) {
	doc := change.Before
	for _, op := range change.Operations {
		var err error
		if op.Type == model.RemoveNode {
			require.True(t, op.Node.Equal(doc.Get(op.Path)), "%s names another node", op)
		}
		doc, err = doc.Apply(op)
		require.NoError(t, err)
	}
	require.True(t, doc.Equal(change.Value), "the operations lead elsewhere")
}
