package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"
)

// verdict is what became of a mutant.
type verdict struct {
	mutant
	outcome
	// offstage says that it lies in a function which nothing in the extension refers to.
	offstage bool
}

type outcome struct {
	// Killer is a test of the package, other than the checker's, that fails with the mutant.
	Killer string
	// Fault is the first that the checker reports.
	Fault string
	// Helped is the same when the checker is also given the package's exported functions, if it reports nothing without.
	Helped string
}

func (t *target) run(mutant string, args ...string) (output string, passed bool, cpu time.Duration) {
	t.turns <- struct{}{}
	defer func() { <-t.turns }()
	cmd := exec.Command(t.binary, append([]string{"-test.timeout=1m"}, args...)...)
	cmd.Dir, cmd.Env = t.dir, append(os.Environ(), "MUTANT="+mutant, "GOMAXPROCS=1", "GOGC=400")
	out, err := cmd.CombinedOutput()
	if cmd.ProcessState != nil {
		cpu = cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
	}
	return string(out), err == nil, cpu
}

// test is one test, or the check of one subject, and the mutants that it reaches.
type test struct {
	pattern string
	reaches []int
	took    time.Duration
}

var (
	reachedLine = regexp.MustCompile(`reached mutant (\d+)`)
	subjectLine = regexp.MustCompile(`(?m)^subject (\d+)$`)
	faultLine   = regexp.MustCompile(`(?m)^fault: (.*)$`)
)

// baseline runs each of some tests on the original code, where it must pass, and returns them, the quickest first.
func (t *target) baseline(patterns []string) ([]test, error) {
	var wg sync.WaitGroup
	tests, errs := make([]test, len(patterns)), make([]error, len(patterns))
	for i, pattern := range patterns {
		wg.Go(func() {
			out, passed, took := t.run("report", "-test.run", pattern)
			if tests[i] = (test{pattern: pattern, took: took}); !passed {
				errs[i] = fmt.Errorf("%s: %s fails with no mutant:\n%s", t.dir, pattern, reachedLine.ReplaceAllString(out, ""))
			}
			for _, match := range reachedLine.FindAllStringSubmatch(out, -1) {
				id, _ := strconv.Atoi(match[1]) // digits
				tests[i].reaches = append(tests[i].reaches, id)
			}
		})
	}
	wg.Wait()
	slices.SortStableFunc(tests, func(a, b test) int { return cmp.Compare(a.took, b.took) })
	return tests, errors.Join(errs...)
}

// tests returns the package's own, other than those that call the checker.
func (t *target) tests() ([]test, error) {
	var patterns []string
	list, _, _ := t.run("", "-test.list", "^(Test|Example|Fuzz)")
	for name := range strings.FieldsSeq(list) {
		if !strings.Contains(name, "Contract") && !strings.HasPrefix(name, "TestSubjects") {
			patterns = append(patterns, "^"+name+"$")
		}
	}
	return t.baseline(patterns)
}

// checks returns the subjects of one test.
func (t *target) checks(name string) ([]test, error) {
	var patterns []string
	list, _, _ := t.run("", "-test.run", "^"+name+"$/^$")
	for _, match := range subjectLine.FindAllStringSubmatch(list, -1) {
		patterns = append(patterns, "^"+name+"$/^"+match[1]+"$")
	}
	checks, err := t.baseline(patterns)
	for _, check := range checks {
		fmt.Fprintf(os.Stderr, "%s: a check of %s takes %.1f s of CPU\n", t.dir, check.pattern, check.took.Seconds())
	}
	return checks, err
}

// judge tries each mutant on the package's own tests and, if they kill it or all are asked for, on the checker.
func (t *target) judge(opts options, mem *memory, report func(verdict)) error {
	tests := sync.OnceValues(t.tests)
	checks := sync.OnceValues(func() ([]test, error) { return t.checks("TestSubjects") })
	helped := sync.OnceValues(func() ([]test, error) { return t.checks("TestSubjectsWithCommands") })
	try := func(m mutant) error {
		o, known := mem.get(t.keyOf(m))
		if !known {
			all, err := tests()
			if err != nil {
				return err
			}
			o.Killer = t.killer(m, all)
		}
		if (opts.all || o.Killer != "") && (!opts.escaped || o.Fault == "") {
			all, err := checks()
			if err != nil {
				return err
			}
			if o.Fault, o.Helped = t.fault(m, all), ""; o.Fault == "" {
				if all, err = helped(); err != nil {
					return err
				}
				o.Helped = t.fault(m, all)
			}
		}
		report(verdict{m, o, m.function != "" && !t.called[m.function]})
		return mem.put(t.keyOf(m), o)
	}
	var wg sync.WaitGroup
	// If every mutant queued for its turns at once, no verdict would come, or be kept, until near the end.
	errs, begun := make([]error, len(t.mutants)), make(chan struct{}, cap(t.turns))
	for i, m := range t.mutants {
		begun <- struct{}{}
		wg.Go(func() { errs[i] = try(m); <-begun })
	}
	wg.Wait()
	return cmp.Or(errs...)
}

func (t *target) killer(m mutant, tests []test) string {
	for _, test := range tests {
		if slices.Contains(test.reaches, m.id) {
			patience := 5*time.Second + 15*test.took // a mutant may loop for ever
			if _, passed, _ := t.run(strconv.Itoa(m.id), "-test.failfast", "-test.timeout", patience.String(), "-test.run", test.pattern); !passed {
				return strings.Trim(test.pattern, "^$")
			}
		}
	}
	return ""
}

// fault counts only a report: a check that crashes or times out has caught nothing.
func (t *target) fault(m mutant, checks []test) string {
	for _, check := range checks {
		if slices.Contains(check.reaches, m.id) {
			out, _, _ := t.run(strconv.Itoa(m.id), "-test.run", check.pattern)
			if match := faultLine.FindStringSubmatch(out); match != nil {
				return match[1]
			}
			if strings.Contains(out, "panic: test timed out") { // each other check would wait as long
				break
			}
		}
	}
	return ""
}
