//go:build !js

// Browser measures typing in Shale beside slate-react, in one run of Chromium. It needs Chromium and npm.
//
//	go run ./bench/browser
//
// Both editors get the same document, styles, search and real key events. A key's time runs from the
// event's timestamp until the main thread has painted a frame that shows its change, so it includes the wait
// for that frame. CPU is the main thread's time for each key, which a busy machine disturbs less.
// Shale's download is that of a plain build with -ldflags='-s -w', which has inlining on.
package main

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/shale-editor/shale/internal/testsupport/browsertest"
)

type bench struct {
	cleanups []func()

	sizes []int
	keys  int
	only  string
}

func main() {
	b := &bench{sizes: []int{100, 10_000}}
	flag.IntVar(&b.keys, "keys", 200, "letters typed in each editor; Enter is pressed a quarter as often")
	flag.StringVar(&b.only, "only", "", `"shale" or "slate" to measure just one`)
	flag.Func("blocks", "document sizes, with commas (default 100,10000)", b.setSizes)
	flag.Parse()
	if b.keys < 4 || !slices.Contains([]string{"", "shale", "slate"}, b.only) {
		flag.Usage()
		os.Exit(2)
	}
	browsertest.Main(b)
}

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
	url, contenders := b.serve()
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "blocks\teditor\tletter\tp95\tCPU\tEnter\tp95\tCPU\tfirst render\tfrom navigation\tgzipped")
	for _, size := range b.sizes {
		for _, c := range contenders {
			r := b.measure(fmt.Sprintf("%s/%s&blocks=%d", url, c.page, size), size)
			fmt.Fprintf(table, "%d\t%s\t%s\t%s\t%.0f\t%.0f\t%d kB\n", size, c.name, r.letter, r.enter, r.render, r.load, c.gzipped/1000)
		}
	}
	fmt.Println("Milliseconds; letter and Enter are medians. One frame is 16.7.")
	b.check(table.Flush())
	return 0
}
