package exttest

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"

	"github.com/samber/lo"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/pipeline"
)

// OrderOptions configure [CheckOrder].
type OrderOptions struct {
	// Doc is the document to start from, as markup. Default: one empty paragraph.
	Doc string
	// State and Volatile are those of [CheckOptions].
	State    func(ed *editor.Editor) string
	Volatile *regexp.Regexp
	// MaxOrders is the most permutations that are all tried. Of more, this many are sampled, the reverse
	// of the list among them. Default: 720, those of six extensions.
	MaxOrders int
	// Seed chooses the sample. Default: 0.
	Seed uint64
}

// OrderError lists the pairs of extensions whose order changes a scenario's result.
type OrderError struct {
	Pairs []Pair
}

// Pair is two extensions whose order matters.
type Pair struct {
	// First comes before Second in the list that was given.
	First, Second string
	// Detail shows two orders that differ only by this pair, and their results.
	Detail string
}

func (e *OrderError) Error() string {
	return strings.Join(lo.Map(e.Pairs, func(p Pair, _ int) string {
		return fmt.Sprintf("the order of %q and %q matters\n%s", p.First, p.Second, indent(p.Detail))
	}), "\n")
}

// CheckOrder runs a scenario under the permutations of the extensions, and returns an [*OrderError] if the
// result depends on their order, or nil. Orders that Before, After and Requires rule out are not tried.
//
// The result is the document, the selection, the marks, the decorations, the HTML, and whatever step
// or assertion of the scenario failed. A scenario that fails in every order, or whose result changes
// from run to run, gives another error.
func CheckOrder(opts OrderOptions, scenario func(h *Harness), extensions ...ext.Extension) error {
	if scenario == nil {
		return errors.New("exttest: the scenario is nil")
	}
	o := &orderer{opts: opts, scenario: scenario, extensions: extensions, outcomes: map[string]outcome{}}
	given := lo.Range(len(extensions))
	first := o.outcome(given)
	if first.order == nil {
		return first.err
	}
	if diff := differ("first run", first.sight, "second run", o.run(given).sight, opts.Volatile); diff != "" {
		return errors.New("exttest: the scenario's result changes from run to run, in one order: " + diff)
	}
	limit, count := cmp.Or(max(opts.MaxOrders, 0), 720), 1
	for n := 2; n <= len(given) && count <= limit; n++ {
		count *= n
	}
	if count <= limit {
		o.tryAll(given)
	} else {
		o.sample(first.order, limit)
	}
	switch {
	case len(o.pairs) > 0:
		return &OrderError{o.pairs}
	case first.err != nil:
		return fmt.Errorf("exttest: the scenario fails in every order: %w", first.err)
	}
	return nil
}

// order lists extensions by their indexes in the given list.
type order = []int

type outcome struct {
	order order // as the pipeline resolved it; nil if it did not start
	err   error // what failed
	sight
}

type orderer struct {
	opts       OrderOptions
	scenario   func(*Harness)
	extensions []ext.Extension
	outcomes   map[string]outcome
	pairs      []Pair
}

func (o *orderer) tryAll(given order) {
	for list := range permutations(given) {
		if !o.allowed(list) {
			continue
		}
		for i := 1; i < len(list); i++ {
			if other := swapped(list, i); list[i-1] < list[i] && o.allowed(other) {
				o.compare(list, other)
			}
		}
	}
}

func (o *orderer) allowed(list order) bool {
	resolved := o.outcome(list).order
	return resolved == nil || slices.Equal(resolved, list)
}

func swapped(list order, i int) order {
	list = slices.Clone(list)
	list[i-1], list[i] = list[i], list[i-1]
	return list
}

// permutations yields every order of list, list itself first.
func permutations(list order) iter.Seq[order] {
	return func(yield func(order) bool) {
		if len(list) < 2 {
			yield(list)
			return
		}
		for i, head := range list {
			for tail := range permutations(slices.Concat(list[:i], list[i+1:])) {
				if !yield(append(order{head}, tail...)) {
					return
				}
			}
		}
	}
}

func (o *orderer) sample(first order, count int) {
	r, list := rand.New(rand.NewPCG(o.opts.Seed, 0)), slices.Clone(first)
	slices.Reverse(list)
	// Once pairs are known, most samples only show them again, so few of those are searched.
	const maxFruitless = 30
	for fruitless := 0; count > 0 && fruitless < maxFruitless; count-- {
		if resolved := o.outcome(list).order; resolved != nil {
			list = resolved
		}
		if known := len(o.pairs); o.difference(first, list) != "" {
			if o.bisect(route(first, list)); len(o.pairs) == known {
				fruitless++
			}
		}
		list = r.Perm(len(first))
	}
}

// route leads from one order to another by swaps of neighbours. It swaps only pairs that the two disagree on,
// so every order on the way keeps to the declarations.
func route(from, to order) []order {
	orders := []order{from}
	for place, x := range to {
		for i := slices.Index(from, x); i > place; i-- {
			from = swapped(from, i)
			orders = append(orders, from)
		}
	}
	return orders
}

func (o *orderer) bisect(orders []order) {
	switch last := len(orders) - 1; {
	case last == 1:
		o.compare(orders[0], orders[1])
	case o.difference(orders[0], orders[last]) != "":
		o.bisect(orders[:last/2+1])
		o.bisect(orders[last/2:])
	}
}

// compare takes two orders that differ by one swap of neighbours.
func (o *orderer) compare(a, b order) {
	i := 0
	for a[i] == b[i] {
		i++
	}
	if a[i] > b[i] {
		a, b = b, a
	}
	pair := Pair{First: o.extensions[a[i]].Name, Second: o.extensions[b[i]].Name}
	if slices.ContainsFunc(o.pairs, func(p Pair) bool { return p.First == pair.First && p.Second == pair.Second }) {
		return
	}
	if diff := differ(pair.First+" first", o.outcome(a).sight, pair.Second+" first", o.outcome(b).sight, o.opts.Volatile); diff != "" {
		names := lo.Map(a, func(x, _ int) string { return o.extensions[x].Name })
		pair.Detail = fmt.Sprintf("when they are swapped in [%s], %s", strings.Join(names, ", "), diff)
		o.pairs = append(o.pairs, pair)
	}
}

func (o *orderer) difference(a, b order) string {
	return differ("", o.outcome(a).sight, "", o.outcome(b).sight, o.opts.Volatile)
}

func (o *orderer) outcome(list order) outcome {
	key := fmt.Sprint(list)
	if _, ok := o.outcomes[key]; !ok {
		o.outcomes[key] = o.run(list)
	}
	return o.outcomes[key]
}

func (o *orderer) run(list order) (out outcome) {
	t := &transcript{}
	var h *Harness
	t.run(func() {
		h = start(t, pipeline.Options{}, o.opts.Doc, lo.Map(list, func(x, _ int) ext.Extension { return o.extensions[x] }))
		out.order = lo.Map(h.Pipeline.Explain().Order, func(place pipeline.Placement, _ int) int {
			return slices.IndexFunc(o.extensions, func(x ext.Extension) bool { return x.Name == place.Extension })
		})
		o.scenario(h)
	})
	if h != nil {
		var errs []error
		if out.sight, errs = see(h.Pipeline, o.opts.State, true); errors.Join(errs...) != nil {
			t.Errorf("rendering: %v", errors.Join(errs...))
		}
		t.cleanup()
	}
	out.err = errors.Join(t.failures...)
	out.sight = append(sight{{"what fails", fmt.Sprintf("%q", t.failures)}}, out.sight...)
	return out
}

// transcript stands in for a test, and keeps its failures.
type transcript struct {
	failures []error
	cleanup  func()
}

func (t *transcript) Helper()           {}
func (t *transcript) Cleanup(fn func()) { t.cleanup = fn }

func (t *transcript) Errorf(format string, args ...any) {
	t.failures = append(t.failures, fmt.Errorf(format, args...))
}

func (t *transcript) Fatalf(format string, args ...any) {
	t.Errorf(format, args...)
	panic(t)
}

func (t *transcript) run(test func()) {
	defer func() {
		if recovered := recover(); recovered != nil && recovered != any(t) {
			panic(recovered)
		}
	}()
	test()
}
