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
	// killer is a test of the package, other than the checker's, that fails with it.
	killer string
	// fault is the first that the checker reports.
	fault string
}

func (t *target) run(mutant string, args ...string) (output string, passed bool, cpu time.Duration) {
	t.turns <- struct{}{}
	defer func() { <-t.turns }()
	cmd := exec.Command(t.binary, append(args, "-test.timeout=2m")...)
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

// judge tries each mutant on the package's own tests and, if they kill it or all is set, on the checker.
func (t *target) judge(all bool, report func(verdict)) error {
	var testNames, checkNames []string
	list, _, _ := t.run("", "-test.list", "^(Test|Example|Fuzz)")
	for name := range strings.FieldsSeq(list) {
		if !strings.Contains(name, "Contract") && name != "TestSubjects" { // those call the checker
			testNames = append(testNames, "^"+name+"$")
		}
	}
	list, _, _ = t.run("", "-test.run", "^TestSubjects$/^$")
	for _, match := range subjectLine.FindAllStringSubmatch(list, -1) {
		checkNames = append(checkNames, "^TestSubjects$/^"+match[1]+"$")
	}
	tests, err := t.baseline(testNames)
	if err != nil {
		return err
	}
	checks, err := t.baseline(checkNames)
	if err != nil {
		return err
	}
	for _, check := range checks {
		fmt.Fprintf(os.Stderr, "%s: a check of %s takes %.1f s of CPU\n", t.dir, check.pattern, check.took.Seconds())
	}
	var wg sync.WaitGroup
	for _, m := range t.mutants {
		wg.Go(func() { report(t.try(m, tests, checks, all)) })
	}
	wg.Wait()
	return nil
}

func (t *target) try(m mutant, tests, checks []test, all bool) verdict {
	v, id := verdict{mutant: m}, strconv.Itoa(m.id)
	for _, test := range tests {
		if v.killer == "" && slices.Contains(test.reaches, m.id) {
			if _, passed, _ := t.run(id, "-test.failfast", "-test.run", test.pattern); !passed {
				v.killer = strings.Trim(test.pattern, "^$")
			}
		}
	}
	for _, check := range checks {
		if v.fault == "" && (all || v.killer != "") && slices.Contains(check.reaches, m.id) {
			// Only a report counts: a check that crashes or hangs has caught nothing.
			out, _, _ := t.run(id, "-test.run", check.pattern)
			if match := faultLine.FindStringSubmatch(out); match != nil {
				v.fault = match[1]
			}
		}
	}
	return v
}
