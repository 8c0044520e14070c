package exttest_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/view"
)

func replacing(from, to string) ext.Extension {
	return ext.Extension{Name: from + to, InsertText: func(_ *editor.Editor, text string, next nextText) error {
		return next(strings.ReplaceAll(text, from, to))
	}}
}

func typing(text string) func(*exttest.Harness) { return func(h *exttest.Harness) { h.Type(text) } }

func idle(n int) []ext.Extension {
	return lo.Times(n, func(i int) ext.Extension { return ext.Extension{Name: fmt.Sprint("idle", i)} })
}

func pairsOf(t *testing.T, err error) []string {
	t.Helper()
	var order *exttest.OrderError
	require.ErrorAs(t, err, &order)
	return lo.Map(order.Pairs, func(p exttest.Pair, _ int) string { return p.First + " " + p.Second })
}

func TestEveryOrderIsTriedOnce(t *testing.T) {
	orders := map[string]int{}
	require.NoError(t, exttest.CheckOrder(exttest.OrderOptions{}, func(h *exttest.Harness) {
		orders[fmt.Sprint(h.Pipeline.Explain().Order)]++
	}, idle(4)...))
	assert.Len(t, orders, 24)
	assert.Equal(t, 24+1, lo.Sum(lo.Values(orders)), "the given order is run again, to see that it repeats")
}

func TestTheOrderOfEachPairThatMattersIsNamed(t *testing.T) {
	for _, bystanders := range []int{0, 1, 30} {
		list := lo.Interleave(idle(bystanders), []ext.Extension{replacing("a", "b"), replacing("x", "y"), replacing("y", "z"), replacing("b", "c")})
		opts := exttest.OrderOptions{MaxOrders: 120}
		assert.ElementsMatch(t, []string{"ab bc", "xy yz"}, pairsOf(t, exttest.CheckOrder(opts, typing("ax"), list...)))
		assert.NoError(t, exttest.CheckOrder(opts, typing("by"), list...))
	}
}

func TestAPairThatMattersOnlyBehindAThird(t *testing.T) {
	err := exttest.CheckOrder(exttest.OrderOptions{}, typing("a"), replacing("b", "c"), replacing("b", "d"), replacing("a", "b"))
	assert.Contains(t, pairsOf(t, err), "bc bd")
	assert.ErrorContains(t, err, "swapped in [ab, bc, bd], the document differs")
}

func TestADeclaredOrderSettlesIt(t *testing.T) {
	first := replacing("a", "b")
	first.Before = []string{"bc"}
	for _, bystanders := range []int{1, 10} {
		assert.NoError(t, exttest.CheckOrder(exttest.OrderOptions{MaxOrders: 30}, typing("a"), append(idle(bystanders), replacing("b", "c"), first)...))
	}
}

func TestLooksAndFailuresAreResults(t *testing.T) {
	wrapping := func(tag string) ext.Extension {
		return ext.Extension{Name: tag, RenderLeaf: func(_ *editor.Editor, leaf ext.Leaf) *view.Node { return view.El(tag, leaf.Children) }}
	}
	none := exttest.OrderOptions{}
	assert.ErrorContains(t, exttest.CheckOrder(none, typing("a"), wrapping("b"), wrapping("i")), "the HTML differs")

	crash := onKey("crash", "a", func(*editor.Editor) error { panic("oops") })
	err := exttest.CheckOrder(none, typing("a"), onKey("shield", "a", succeed), crash)
	assert.Equal(t, []string{"shield crash"}, pairsOf(t, err))
	assert.ErrorContains(t, err, "panic: oops")
}

func TestAnOrderCheckThatCannotRunSaysWhy(t *testing.T) {
	none, runs := exttest.OrderOptions{}, 0
	assert.ErrorContains(t, exttest.CheckOrder(none, func(h *exttest.Harness) { h.Want("a") }, idle(2)...), "fails in every order: wrong document")
	assert.ErrorContains(t, exttest.CheckOrder(none, func(h *exttest.Harness) { runs++; h.Type(fmt.Sprint(runs)) }), "from run to run")
	assert.ErrorContains(t, exttest.CheckOrder(exttest.OrderOptions{Doc: "<p>"}, typing("a")), "is not closed")
	assert.ErrorContains(t, exttest.CheckOrder(none, typing("a"), links, links), pipeline.ErrName.Error())
	assert.ErrorContains(t, exttest.CheckOrder(none, nil), "nil")
}
