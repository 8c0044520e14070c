// Command mutants measures exttest.Check. It mutates the builtins and the examples mechanically, takes the mutants that
// their own tests kill for those that change behaviour, and counts how many of these the checker reports with no hints.
//
// Run it from the repository's root, with no arguments or with some of the packages:
//
//	go run ./suites/mutants builtin/mentions
package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"slices"
	"sync"
	"text/tabwriter"

	"github.com/samber/lo"
)

type options struct {
	all, escaped bool
	jobs         int
	cache        string
}

func main() {
	var opts options
	flag.BoolVar(&opts.all, "all", false, "also give the checker the mutants that no test kills")
	flag.IntVar(&opts.jobs, "j", 2, "how many processes to run at once")
	flag.StringVar(&opts.cache, "cache", "", "a `file` that keeps verdicts, so that the tests of a package run again only when it changes")
	flag.BoolVar(&opts.escaped, "escaped", false, "with -cache, give the checker only the mutants that it has not yet caught")
	flag.Parse()
	if err := measure(os.Stdout, flag.Args(), opts); err != nil {
		log.Fatal(err)
	}
}

func measure(out io.Writer, dirs []string, opts options) error {
	mem, err := remember(opts.cache)
	if err != nil {
		return err
	}
	if len(dirs) == 0 {
		if dirs, err = targetDirs(); err != nil {
			return err
		}
	}
	scratch, err := os.MkdirTemp("", "mutants")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)

	var mu sync.Mutex
	var verdicts []verdict
	report := func(v verdict) {
		mu.Lock()
		defer mu.Unlock()
		verdicts = append(verdicts, v)
		fmt.Fprintf(out, "%s\t%s\t%s\ttests: %s\tchecker: %s%s\n", v.place, v.kind, v.code, cmp.Or(v.Killer, "-"), cmp.Or(v.Fault, "-"),
			lo.Ternary(v.Helped == "", "", "\twith Commands: "+v.Helped))
	}
	var wg sync.WaitGroup
	errs, turns := make([]error, len(dirs)), make(chan struct{}, max(opts.jobs, 1))
	for i, dir := range dirs {
		wg.Go(func() {
			var t *target
			if t, errs[i] = compile(dir, scratch, turns); errs[i] == nil {
				errs[i] = t.judge(opts, mem, report)
			}
		})
	}
	wg.Wait()
	return errors.Join(append(errs, summarize(out, verdicts, opts.all))...)
}

const onstage = "all that an extension calls"

func summarize(out io.Writer, verdicts []verdict, all bool) error {
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "\nkind\tmutants\tkilled by tests\tof those, caught\twith Commands\t"+lo.Ternary(all, "caught, though not killed", ""))
	for _, kind := range append(slices.Clip(kinds), "all", onstage) {
		some := lo.Filter(verdicts, func(v verdict, _ int) bool { return kind == "all" || v.kind == kind || kind == onstage && !v.offstage })
		killed, survived := lo.FilterReject(some, func(v verdict, _ int) bool { return v.Killer != "" })
		isCaught := func(v verdict) bool { return v.Fault != "" }
		caught := lo.CountBy(killed, isCaught)
		share := func(n int) string { return fmt.Sprintf("%d (%d%%)", n, 100*n/max(len(killed), 1)) }
		helped := lo.CountBy(killed, func(v verdict) bool { return v.Helped != "" })
		fmt.Fprintf(table, "%s\t%d\t%d\t%s\t%s\t%s\n", kind, len(some), len(killed), share(caught), share(caught+helped),
			lo.Ternary(all, fmt.Sprint(lo.CountBy(survived, isCaught)), ""))
	}
	return table.Flush()
}
