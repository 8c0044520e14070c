package schema_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"regexp"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

var word = regexp.MustCompile(`w\d+\.`)

var runs = flag.Int("runs", 3000, "how many random documents each property is tried on")

// misnested draws any nodes in any others. Every word is different, so that losing or moving one shows.
type misnested struct {
	*rand.Rand
	types, marks []string
	words        int
}

func (m *misnested) nodes(depth int) []*model.Node {
	nodes := make([]*model.Node, m.IntN(4))
	for i := range nodes {
		if depth > 0 && m.IntN(3) > 0 {
			n := model.Element(m.types[m.IntN(len(m.types))], m.nodes(depth-1)...)
			if nodes[i] = n.With(requiredProps[n.Type()]); n.Type() == "table-cell" {
				nodes[i] = n.With(model.Prop("colspan", m.IntN(4)), model.Prop("rowspan", m.IntN(4)))
			}
			continue
		}
		text := ""
		if m.words++; m.IntN(4) > 0 {
			text = fmt.Sprintf("w%d.", m.words)
		}
		nodes[i] = model.Text(text)
		for range m.IntN(3) {
			nodes[i] = nodes[i].With(model.Prop(m.marks[m.IntN(len(m.marks))], true))
		}
	}
	return nodes
}

var requiredProps = map[string]model.Props{
	"link": model.Prop("url", "/a"), "image": model.Prop("url", "/a"), "attachment": model.Prop("url", "/a"),
	"video": model.Prop("url", "https://a.example"), "mention": model.Prop("character", "Ada"),
	"inline-image": model.Prop("url", "/a"),
}

// requireWords allows for the text of substitutes between them.
func requireWords(t *testing.T, before, after *model.Node) {
	words := func(n *model.Node) []string { return word.FindAllString(n.Text(), -1) }
	require.Equal(t, words(before), words(after), "%s\nbecame\n%s", before, after)
}

func requireCleans(t *testing.T, s *schema.Schema, doc *model.Node, about string) {
	clean, problems, err := s.Clean(doc, schema.Options{})
	require.NoError(t, err)
	requireWords(t, doc, clean)
	if left := s.Validate(clean, schema.Options{}); len(left) > 0 {
		t.Fatalf("%v\n%s\nbecame\n%s\n%s", left, doc, clean, about)
	}
	require.Equal(t, len(problems) == 0, clean.Equal(doc), "%v\n%s", problems, doc)
	require.Same(t, clean, s.Repair(clean))
}

func standardTypes() (types []string) {
	for el := range schema.Standard().Elements() {
		types = append(types, el.Type)
	}
	return append(types, "paragraph", "list-item", "list-item", "bulleted-list", "table-row", "table-cell", "table-cell")
}

func TestCleaningAnyDocumentKeepsItsTextAndMakesItValid(t *testing.T) {
	box, err := schema.New(schema.Set{Elements: []schema.Element{schema.Link(), schema.Quote()}, Marks: schema.Formatting()[3:]})
	require.NoError(t, err)
	for seed := range uint64(*runs) {
		m := misnested{Rand: rand.New(rand.NewPCG(seed, 1)), types: append(standardTypes(), "other", ""), marks: []string{"bold", "code", "other"}}
		doc := model.Document(m.nodes(4)...)
		requireCleans(t, schema.Standard(), doc, "")
		requireCleans(t, box, doc, "")
	}
}

func TestRepairingKeepsUnknownTypesAndSettles(t *testing.T) {
	onlyNesting := schema.Options{Allow: func(p schema.Problem) bool { return p.Kind != schema.BadNesting }}
	for seed := range uint64(*runs) {
		m := misnested{Rand: rand.New(rand.NewPCG(seed, 2)), types: append(standardTypes(), "x", "y", "x", "y", ""), marks: []string{"bold", "other"}}
		doc := model.Document(m.nodes(4)...)
		repaired := schema.Standard().Repair(doc)
		requireWords(t, doc, repaired)
		if left := schema.Standard().Validate(repaired, onlyNesting); len(left) > 0 {
			t.Fatalf("%v\n%s\nbecame\n%s", left, doc, repaired)
		}
	}
}

// anySchema draws declarations that are each well formed, but need not make sense together.
func anySchema(r *rand.Rand, types, marks []string) (set schema.Set) {
	some := func(names []string) (chosen []string) {
		for range max(r.IntN(5)-2, 0) {
			chosen = append(chosen, names[r.IntN(len(names))])
		}
		return chosen
	}
	for _, typ := range types {
		el := schema.Element{Type: typ, Inline: r.IntN(5) == 0, Void: r.IntN(6) == 0, KeepEmpty: r.IntN(3) == 0}
		el.Parents, el.Excludes = some(append([]string{schema.TopLevel}, types...)), append(some(marks), some(append([]string{"paragraph"}, types...))...)
		if !el.Inline && !el.Void {
			el.Holds, el.Isolating = schema.Holds(r.IntN(4)), r.IntN(3) == 0
			if el.Compact = el.Holds == schema.HoldsEither && r.IntN(2) == 0; el.Holds == schema.HoldsBlocks {
				el.Children = some(append([]string{"paragraph"}, types...))
			}
			el.Once = el.Holds == schema.HoldsText && r.IntN(2) == 0
		}
		set.Elements = append(set.Elements, el)
	}
	set.Marks = []schema.Mark{{Name: marks[0], Excludes: some(marks[1:]), InCode: true}, {Name: marks[1], Excludes: some(marks[2:])}, {Name: marks[2]}}
	return set
}

func TestAnyDeclarationsLeadToAValidDocument(t *testing.T) {
	types, marks := []string{"a", "b", "c", "d"}, []string{"m", "n", "o"}
	for seed := range uint64(*runs) {
		m := misnested{Rand: rand.New(rand.NewPCG(seed, 3)), types: append([]string{"paragraph"}, types...), marks: marks}
		set := anySchema(m.Rand, types, marks)
		s, err := schema.New(set)
		require.NoError(t, err)
		about := ""
		for _, el := range set.Elements {
			about += fmt.Sprintf("%s inline=%t void=%t holds=%d isolating=%t keep=%t compact=%t once=%t children=%q parents=%q excludes=%q\n",
				el.Type, el.Inline, el.Void, el.Holds, el.Isolating, el.KeepEmpty, el.Compact, el.Once, el.Children, el.Parents, el.Excludes)
		}
		requireCleans(t, s, model.Document(m.nodes(1+int(seed%3))...), about)
	}
}
