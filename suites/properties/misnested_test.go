package properties

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/schema"
)

// strangers declares one of each kind of element that the builtins do not have.
func strangers() ext.Extension {
	return ext.Extension{
		Name: "strangers",
		Elements: []schema.Element{
			{Type: "rule", Void: true, Tag: "hr"},
			{Type: "callout", Holds: schema.HoldsBlocks, Isolating: true, Tag: "aside"},
			{Type: "title", Isolating: true, Parents: []string{schema.TopLevel}, Excludes: []string{"bold", "link"}},
			{Type: "grid", Children: []string{"row"}},
			{Type: "row", Children: []string{"cell"}, Parents: []string{"grid"}},
			{Type: "cell", Holds: schema.HoldsEither, Isolating: true, Parents: []string{"row"}},
			{Type: "formula", Holds: schema.HoldsCode},
			{Type: "emoji", Inline: true, Void: true},
			{Type: "blank", Inline: true, KeepEmpty: true},
		},
		Marks: []schema.Mark{{Name: "high", Excludes: []string{"low"}}, {Name: "low"}, {Name: "note", Value: schema.Prop{Type: schema.Int}, StopsAtEdge: true, InCode: true}},
	}
}

var numberedWord = regexp.MustCompile(`w\d+\.`)

// misnested puts any declared elements in any others. Every word is different, so that losing or moving one shows.
func misnested(r *rand.Rand, declared *schema.Schema) *model.Node {
	types, marks, count := slices.Collect(declared.Elements()), []string{"bold", "code", "high", "low"}, 0
	var nodes func(depth int) []*model.Node
	nodes = func(depth int) (drawn []*model.Node) {
		for range r.IntN(4) {
			n := model.Text("")
			switch count++; {
			case depth > 0 && r.IntN(3) > 0:
				el := types[r.IntN(len(types))]
				n = model.Element(el.Type, nodes(depth-1)...)
				for _, p := range el.Props {
					if p.Required {
						n = n.With(model.Prop(p.Name, "https://example.com/"))
					}
				}
			case r.IntN(4) > 0:
				n = model.Text(fmt.Sprintf("w%d.", count))
				for range r.IntN(3) {
					n = n.With(model.Prop(marks[r.IntN(len(marks))], true))
				}
			}
			drawn = append(drawn, n)
		}
		return drawn
	}
	return model.Document(nodes(1 + r.IntN(4))...)
}

func TestMisnestedDocumentsSettleWithAllTheirText(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := dice{Rand: rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "salt"), rapid.Uint64().Draw(t, "pepper")))}
		list := append((&world{complete: true}).drawList(d), strangers())
		declared, err := pipeline.Schema(list...)
		require.NoError(t, err)
		doc := misnested(d.Rand, declared)
		used, err := pipeline.New(pipeline.Options{Value: doc}, list...)
		require.NoError(t, err, show(doc))
		loaded := used.Value()
		about := fmt.Sprintf("%s\nbecame\n%s", doc, loaded)
		require.Equal(t, numberedWord.FindAllString(doc.Text(), -1), numberedWord.FindAllString(loaded.Text(), -1), about)
		require.Empty(t, declared.Validate(loaded, schema.Options{}), about)
		require.Equal(t, declared.Repair(doc).String(), loaded.String(), "the editor and the importers disagree on %s", doc)

		fresh, err := pipeline.New(pipeline.Options{Value: loaded}, list...)
		require.NoError(t, err)
		require.Equal(t, loaded.String(), fresh.Value().String())
		for range 12 {
			d.doc = used.Value()
			a := pick(d, selecting(d.point()), selecting(d.span()), typing(d), typing(d))
			require.NoError(t, a.run(used), "%s in %s", a.name, d.doc)
			require.NoError(t, a.run(fresh))
			require.Equal(t, state(fresh).String(), state(used).String(), a.name)
			require.Empty(t, declared.Validate(used.Value(), schema.Options{}), "%s in %s\ngave %s", a.name, d.doc, used.Value())
		}
	})
}

func typing(d dice) action {
	if d.oneIn(3) {
		text := pick(d, "x", "\n# T", "\n- i\n\n", "\n> q")
		return action{name: fmt.Sprintf("type %q", text), run: func(p *pipe) error { return p.Type(text) }}
	}
	key := pick(d, "Enter", "Enter", "Backspace", "Delete", "Tab", "Shift+Tab", "Down", "Mod+b", "Mod+Alt+1", "Mod+Alt+c", "Mod+Shift+8", "Mod+Shift+9", "Mod+Shift+b")
	return action{name: "press " + key, run: func(p *pipe) error { return p.Press(key) }}
}
