//go:build !js

// Browser measures loading, typing and pasting in Shale beside ProseMirror and slate-react, in one run of Chromium.
// It needs Chromium and npm.
//
//	go run ./bench/browser
//
// It prints the table of docs/performance.md, which also gives the method.
package main

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/shale-editor/shale/internal/testsupport/browsertest"
)

type bench struct {
	cleanups  []func()
	footnote  string
	origin    string
	clipboard map[string]string

	sizes        []int
	keys, rounds int
	only, shape  string
	tuning       bool
}

func main() {
	b := &bench{sizes: []int{100, 10_000}}
	flag.IntVar(&b.keys, "keys", 60, "letters typed in a row in each editor, over all rounds; half as many lines of one letter follow")
	flag.IntVar(&b.rounds, "rounds", 5, "how often each editor is loaded; every other round also types and pastes")
	flag.StringVar(&b.only, "only", "shale,prosemirror,slate", "the editors to measure, with commas")
	flag.StringVar(&b.shape, "shape", "blocks", `where the lines are: in top-level "blocks", one "list" or one "table"`)
	flag.BoolVar(&b.tuning, "cpu", false, "give the main thread's own time too, which a busy machine disturbs less")
	flag.Func("blocks", "document sizes, with commas (default 100,10000)", b.setSizes)
	flag.Parse()
	if b.rounds < 1 || b.keys < 2*b.editingRounds() || shapes[b.shape] == nil || !slices.ContainsFunc([]string{"shale", "prosemirror", "slate"}, b.measures) {
		flag.Usage()
		os.Exit(2)
	}
	browsertest.Main(b)
}

func (b *bench) measures(editor string) bool {
	return slices.Contains(strings.Split(b.only, ","), editor)
}

func (b *bench) editingRounds() int { return (b.rounds + 1) / 2 }

func (b *bench) setSizes(list string) error {
	b.sizes = nil
	for field := range strings.SplitSeq(list, ",") {
		size, err := strconv.Atoi(field)
		if err != nil || size < 1 {
			return fmt.Errorf("%q is not a number of blocks", field)
		}
		b.sizes = append(b.sizes, size)
	}
	return nil
}

// failure stops the run; Run recovers it, so that the browser is still closed.
type failure string

func (*bench) Helper()                             {}
func (b *bench) Cleanup(fn func())                 { b.cleanups = append(b.cleanups, fn) }
func (*bench) Fatalf(format string, args ...any)   { panic(failure(fmt.Sprintf(format, args...))) }
func (b *bench) Errorf(format string, args ...any) { b.Fatalf(format, args...) }
func (b *bench) Skipf(format string, args ...any)  { b.Fatalf(format, args...) }

func (b *bench) check(err error) {
	if err != nil {
		b.Fatalf("%v", err)
	}
}

// cleanUpTo runs the cleanups that were added after the first count.
func (b *bench) cleanUpTo(count int) {
	for len(b.cleanups) > count {
		last := b.cleanups[len(b.cleanups)-1]
		b.cleanups = b.cleanups[:len(b.cleanups)-1]
		last()
	}
}

// Run measures and prints the table.
func (b *bench) Run() (code int) {
	defer func() {
		switch stop := recover().(type) {
		case nil:
		case failure:
			fmt.Fprintln(os.Stderr, stop)
			code = 1
		default:
			panic(stop)
		}
	}()
	defer b.cleanUpTo(0)
	site, contenders := b.serve()
	b.origin = browsertest.Serve(b, site)
	var err error
	b.clipboard, err = clipboardOf(shapes["blocks"](pastedBlocks))
	b.check(err)
	results := make([][]result, len(b.sizes))
	for i, size := range b.sizes {
		results[i] = make([]result, len(contenders))
		for round := range b.rounds { // the editors take turns, so that a slow spell of the machine meets them all
			for j, c := range contenders {
				b.visit(fmt.Sprintf("%s/%s&blocks=%d", b.origin, c.page, size), size, round%2 == 0, &results[i][j])
			}
		}
	}
	b.print(contenders, results)
	return 0
}
