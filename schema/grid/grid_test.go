package grid_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema/grid"
)

func cell(text string, colspan, rowspan int) *model.Node {
	n := model.Element("cell", model.Text(text))
	return n.WithProps(grid.Rect{Right: colspan, Bottom: rowspan}.Spans(n.Props()))
}

// parse reads rows parted by "/", of cells such as "a", "·" for an empty one, or "a:2x3" with a colspan and a rowspan.
func parse(text string) *model.Node {
	var rows []*model.Node
	for row := range strings.SplitSeq(text, "/") {
		var cells []*model.Node
		for field := range strings.FieldsSeq(row) {
			name, spans, _ := strings.Cut(field, ":")
			colspan, rowspan := 1, 1
			_, _ = fmt.Sscanf(spans, "%dx%d", &colspan, &rowspan)
			cells = append(cells, cell(strings.Trim(name, "·"), colspan, rowspan))
		}
		rows = append(rows, model.Element("row", cells...))
	}
	return model.Element("table", rows...)
}

func repair(table *model.Node) *model.Node {
	return grid.Repair(table, nil, func(*model.Node) *model.Node { return cell("", 1, 1) })
}

func TestRepair(t *testing.T) {
	for name, c := range map[string][2]string{
		"ragged":                   {"a / b c d / e f", "a · · / b c d / e f ·"},
		"a collision":              {"a b:1x2 / c:2x1 d", "a b:1x2 · / c d"},
		"too tall":                 {"a:1x9 b / c", "a:1x2 b / c"},
		"a title that spans a lot": {"a:100x1 / b c", "a:2x1 / b c"},
		"absurd":                   {"a:1000000000x1000000000 b / c", "a:1x2 b / c"},
		"a covered row":            {"a:1x2 b:1x2 / · / c d", "a b / c d"},
		"a hole between tall ones": {"a b:1x2 c d:1x2 / e", "a b:1x2 c d:1x2 / e ·"},
	} {
		assert.Equal(t, parse(c[1]).String(), repair(parse(c[0])).String(), name)
	}
	sound := parse("a:5x1")
	assert.Same(t, sound, repair(sound))
}

// The oracle lays the table out again as HTML does, a place at a time.
func TestARepairedTableIsARectangleWithAllItsText(t *testing.T) {
	for seed := range uint64(3000) {
		r := rand.New(rand.NewPCG(seed, 1))
		var rows []string
		for row := range 1 + r.IntN(5) {
			rows = append(rows, "")
			for i := range 1 + r.IntN(4) {
				rows[row] += fmt.Sprintf(" %s:%dx%d", []string{"·", fmt.Sprintf("w%d%d", row, i)}[r.IntN(2)], 1+r.IntN(2)*r.IntN(4), 1+r.IntN(2)*r.IntN(4))
			}
		}
		given := parse(strings.Join(rows, "/"))
		table := repair(given)
		require.Equal(t, given.Text(), table.Text())
		require.Same(t, table, repair(table), rows)

		g, taken := grid.Of(table), map[[2]int]bool{}
		for y, row := range table.Children() {
			x := 0
			for i, n := range row.Children() {
				for taken[[2]int{y, x}] {
					x++
				}
				for p := range max(n.Prop("colspan").Int(), 1) * max(n.Prop("rowspan").Int(), 1) {
					wide := max(n.Prop("colspan").Int(), 1)
					place := [2]int{y + int(p/wide), x + int(p%wide)}
					require.False(t, taken[place], rows)
					taken[place] = true
					c, ok := g.At(place[0], place[1])
					require.True(t, ok && c.Path().Equal(model.Path{y, i}), rows)
				}
			}
		}
		require.Len(t, taken, g.Rows()*g.Columns(), rows)
	}
}

func TestRepairAddsNoMoreThanTheInputIsWorth(t *testing.T) {
	const n = 3000
	for _, text := range []string{strings.Repeat("a ", n) + strings.Repeat("/ b", n), strings.Repeat("a:1x9999 ", n) + strings.Repeat("/ b", n)} {
		table := repair(parse(text))
		assert.Same(t, table, repair(table))
		assert.Len(t, slices.Collect(grid.Of(table).In(grid.Of(table).Rect)), 3*n)
	}
}

func ExampleOf() {
	g := grid.Of(parse("a:1x2 b / c"))
	c, _ := g.At(1, 0)
	fmt.Println(g.Rows(), g.Columns(), g.Node(c).Text(), g.Cover(grid.Rect{Bottom: 1, Right: 2}))
	// Output: 2 2 a {0 0 2 2}
}
