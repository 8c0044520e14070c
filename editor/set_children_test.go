package editor_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/internal/testsupport/randomdoc"
	"github.com/shale-editor/shale/model"
)

func isLinkOrMention(_ *editor.Editor, n *model.Node, _ func(*model.Node) bool) bool {
	return n.Type() == "a" || n.Type() == "at"
}

func isImageOrMention(_ *editor.Editor, n *model.Node, _ func(*model.Node) bool) bool {
	return n.Type() == "img" || n.Type() == "at"
}

var linksAndVoids = ext.Extension{Name: "kinds", IsInline: isLinkOrMention, IsVoid: isImageOrMention}

// morphTo returns the operations that lead to a document, before any normalizing, and checks them both ways.
func morphTo(t *testing.T, ed *editor.Editor, want *model.Node) (ops []model.Operation) {
	t.Helper()
	start := ed.Value()
	require.NoError(t, ed.WithoutNormalizing(func() error {
		err := ed.SetChildren(want.ChildSlice())
		ops = ed.Operations()
		assert.True(t, want.Equal(ed.Value()), "want %s\ngot  %s", want, ed.Value())
		return err
	}), "from %s\nto   %s", start, want)
	doc := want
	for _, op := range slices.Backward(ops) {
		var err error
		doc, err = doc.Apply(op.Inverse())
		require.NoError(t, err)
	}
	require.True(t, start.Equal(doc), "from %s\nback %s", start, doc)
	return ops
}

func TestSetChildrenIsAMinimalEdit(t *testing.T) {
	for _, c := range []struct{ name, from, to, ops string }{
		{"two words", `one two th|ree four`, `one 2 th|ree 4`, "-four +4 -two +2"},
		{"bold", `one t|wo three`, `one <b>t|wo</b> three`, "split split set"},
		{"unbold", `one <b>t|wo</b> three`, `one t|wo three`, "set merge merge"},
		{"bold moves on", `a <b>b</b> c| d`, `a b <b>c</b>| d`, ""},
		{"link", `one t|wo three`, `one <a>t|wo</a> three`, "split split insert move"},
		{"unlink", `one <a>t|wo</a> three`, `one t|wo three`, "move remove merge merge"},
		{"typing in a link", `x <a>o|ne</a> two`, `y <a>o|ne more</a> two`, "+ more -x +y"},
		{"a mention", `one t|wo`, `one <at id=1/>t|wo`, "split insert"},
		{"another mention", `a<at id=1/>b|`, `a<at id=2/>b|`, "set"},
		{"a move", `<p>a|a</p><p>b</p><p>c</p>`, `<p>b</p><p>c</p><p>a|a</p>`, "move"},
		{"a move and an edit", `<p>one t|wo</p><p>b</p><p>c</p>`, `<p>b</p><p>c</p><p>one t|wo!</p>`, "move +!"},
		{"similar blocks", `<p>one t|wo</p>`, `<p>new</p><p>one t|wo!</p>`, "+! insert"},
		{"blocks that start alike", `<p>Dear friend Ada</p><p>Dear fri|end Bob</p>`, `<p>Dear fri|end Bob!</p>`, "+! remove"},
		{"blocks that end alike", `<p>Ada is h|ere</p><p>Bob is here</p>`, `<p>My Ada is h|ere</p>`, "remove +My "},
		{"a split", `<p>one t|wo</p>`, `<p>one</p><h>t|wo</h>`, "split -  split"},
		{"a split in a word", `<p>hell|o</p>`, `<p>hel</p><p>l|o</p>`, "split split"},
		{"a split round an image", `<p>one t|wo</p>`, `<p>one </p><img/><p>t|wo</p>`, "split split insert"},
		{"a join", `<p>one</p><p>t|wo</p>`, `<p>one t|wo</p>`, "merge merge + "},
		{"into a list", `<p>one</p><p>t|wo</p>`, `<ul><li>one</li><li>t|wo</li></ul>`, "insert move move set set"},
		{"out of a list", `<ul><li>one</li><li>t|wo</li></ul>`, `<p>one</p><p>t|wo</p>`, "set set move move remove"},
		{"a list is split", `<ul><li>one</li><li>t|wo</li></ul>`, `<ul><li>one</li></ul><ul><li>t|wo</li></ul>`, "split"},
		{"a null", `<p>a|b</p>`, `<p id=null>a|b</p>`, "split remove"},
	} {
		t.Run(c.name, func(t *testing.T) {
			h := exttest.New(t, c.from, linksAndVoids)
			var names []string
			for _, op := range morphTo(t, h.Editor, exttest.New(t, c.to, linksAndVoids).Editor.Value()) {
				name, _, _ := strings.Cut(op.Type.String(), "_")
				if op.Text != "" {
					name = map[string]string{"insert": "+", "remove": "-"}[name] + op.Text
				}
				names = append(names, name)
			}
			if h.Want(c.to); c.ops == "" {
				assert.NotRegexp(t, `[-+]|insert|remove`, strings.Join(names, " "))
			} else {
				assert.Equal(t, c.ops, strings.Join(names, " "))
			}
		})
	}
}

func TestRewrite(t *testing.T) {
	h := exttest.New(t, `<p>first</p><p>one c|at sat</p>`, history.New(history.Options{}))
	require.NoError(t, h.Editor.Rewrite(model.Path{1}, exttest.Doc(`<h>The <b>cat</b> sat.</h>`).Child(0)))
	h.Want(`<p>first</p><h>The <b>c|at</b> sat.</h>`).Undo().Want(`<p>first</p><p>one c|at sat</p>`)

	assert.ErrorIs(t, h.Editor.Rewrite(model.Path{2}, model.Text("x")), model.ErrPath)
	assert.ErrorIs(t, h.Editor.Rewrite(model.Path{0}, nil), model.ErrInvalid)
	assert.ErrorIs(t, h.Editor.Rewrite(model.Path{0}, model.Document()), model.ErrInvalid)
	assert.ErrorIs(t, h.Editor.Rewrite(nil, model.Text("x")), model.ErrInvalid)
}

func TestSetChildrenGoesOnPastAHookThatAltersOrDropsAnOperation(t *testing.T) {
	meddler := ext.Extension{Name: "meddler", Apply: func(_ *editor.Editor, op model.Operation, next func(model.Operation) error) error {
		if op.Type == model.RemoveNode && op.Node.Type() == "locked" {
			return nil
		}
		if op.Type == model.InsertText {
			op.Text += op.Text
		}
		return next(op)
	}}
	h := exttest.New(t, `<p>a b| c</p><locked>x</locked><p>last one</p>`, meddler)
	require.NoError(t, h.Editor.SetChildren(exttest.Doc(`<p>1 b 2</p><p>last one!</p>`).ChildSlice()))
	h.Want(`<p>11 b| 22</p><locked>x</locked><p>last one!!</p>`)
}

func TestSetChildrenEditsACrowdOfBlocksOnlyIfTheyAreRelated(t *testing.T) {
	const count = 1200
	lines := func(format string, from int) *model.Node {
		var blocks []*model.Node
		for i := from; i < count; i++ {
			blocks = append(blocks, model.Element("p", model.Text(fmt.Sprintf(format, i))))
		}
		return model.Document(blocks...)
	}
	types := func(to *model.Node) map[model.OperationType]int {
		ops := morphTo(t, editor.New(editor.Options{Value: lines("line number %d", 0)}), to)
		return lo.CountValuesBy(ops, func(op model.Operation) model.OperationType { return op.Type })
	}
	assert.Equal(t, map[model.OperationType]int{model.InsertText: count - 50, model.RemoveNode: 50}, types(lines("line number %d!", 50)))
	assert.Equal(t, map[model.OperationType]int{model.InsertText: count}, types(lines("line, number %d", 0)))
	assert.Equal(t, map[model.OperationType]int{model.InsertNode: count, model.RemoveNode: count}, types(lines("x%dx is another", 0)))
}

func TestSetChildrenReachesAnyDocument(t *testing.T) {
	for seed := range uint64(3000) {
		random := rand.New(rand.NewPCG(seed, 1))
		from, to := randomdoc.Pair(random)
		ed := editor.New(editor.Options{Value: from})
		ed.Methods.IsInline = func(n *model.Node) bool { return isLinkOrMention(ed, n, nil) }
		ed.Methods.IsVoid = func(n *model.Node) bool { return isImageOrMention(ed, n, nil) }
		morphTo(t, ed, to)
	}
}

func TestSetChildrenLeavesUntouchedBlocksAlone(t *testing.T) {
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 2))
		line := func(format string, i int) *model.Node { return model.Element("p", model.Text(fmt.Sprintf(format, i))) }
		var from, to []*model.Node
		for i := range 1 + random.IntN(150) {
			from = append(from, line("block number %d", i))
			switch random.IntN(8) {
			case 0:
			case 1:
				to = append(to, line("block number %d, altered", i))
			case 2:
				to = append(to, line("new %d", i), line("block number %d", i))
			case 3:
				to = slices.Insert(to, random.IntN(len(to)+1), line("block number %d", i))
			default:
				to = append(to, line("block number %d", i))
			}
		}
		ed := editor.New(editor.Options{Value: model.Document(from...)})
		refs := make([]*editor.Ref[model.Point], len(from))
		for i := range refs {
			refs[i] = editor.NewRef(ed, model.Point{Path: model.Path{i, 0}, Offset: 3}, model.Forward)
		}
		morphTo(t, ed, model.Document(to...))
		for i, block := range from {
			if j := slices.IndexFunc(to, block.Equal); j >= 0 {
				at, live := refs[i].Current()
				require.Same(t, block, ed.Value().Child(j))
				require.True(t, live && at.Equal(model.Point{Path: model.Path{j, 0}, Offset: 3}), "seed %d: block %d", seed, i)
			}
		}
	}
}
