// Package convert holds what every importer and exporter needs: the limits, the warnings, and the
// questions that the formats ask of a schema. It names no type or mark but the paragraph.
package convert

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// Job is one import or export.
type Job struct {
	codec.Options
	// Known declares all that has a form in the formats: the options' schema and the standard vocabulary.
	Known *schema.Schema
	// Kinds also declares the types that only a rule names, so ask it what an element may hold.
	Kinds *schema.Schema
	// Warnings has one entry for each message.
	Warnings []codec.Warning
	// At is the path that warnings are about, or nil.
	At     model.Path
	warned map[string]int

	// substitutions counts the substitutes that are being written. They have no paths, so At stays as it is.
	substitutions int
	// ruledMarks are the marks that rules name or have set.
	ruledMarks map[string]bool
	synonyms   map[string]string
	forms      map[string]string // what TagOf has found
	// isSampling says that a declaration is being asked about a made-up element, which it need not cope with.
	isSampling bool
	// broken holds the types and names of the functions that Written has seen fail.
	broken map[[2]string]bool
	// failure is the last of a declaration's function. An exporter may draw one element several times.
	failure codec.Warning
}

// New starts a job, with the defaults filled in.
func New(opts codec.Options) *Job {
	opts.Limits.MaxBytes = cmp.Or(max(opts.Limits.MaxBytes, 0), model.DefaultMaxBytes)
	opts.Limits.MaxDepth = min(cmp.Or(max(opts.Limits.MaxDepth, 0), model.DefaultMaxDepth), deepest)
	j := &Job{Options: opts, warned: map[string]int{}, ruledMarks: map[string]bool{}, forms: map[string]string{}, broken: map[[2]string]bool{}}
	j.Known = opts.Schema.OrStandard().Reporting(j.warnOfFailure)
	j.Kinds, j.synonyms = j.withRuledTypes(j.Known), markSynonyms(opts.Schema)
	for _, rule := range opts.Rules {
		j.KeepMark(rule.Mark)
	}
	return j
}

// deepest keeps recursion within Go's stack, whatever the options say.
const deepest = 100_000

// Warn records a warning about the node at j.At.
func (j *Job) Warn(format string, args ...any) {
	message := fmt.Sprintf(format, args...)
	if i, ok := j.warned[message]; ok {
		j.Warnings[i].Count++
		return
	}
	j.warned[message] = len(j.Warnings)
	j.Warnings = append(j.Warnings, codec.Warning{Message: message, Path: slices.Clone(j.At), Count: 1})
}

// WarnOnce is Warn for something whose parts are not worth counting.
func (j *Job) WarnOnce(message string) {
	if _, ok := j.warned[message]; !ok {
		j.Warn("%s", message)
	}
}

func (j *Job) warnOfFailure(err error) {
	message := err.Error()
	if isRepeated := j.At != nil && j.At.Equal(j.failure.Path) && message == j.failure.Message; !isRepeated && !j.isSampling {
		j.failure = codec.Warning{Message: message, Path: slices.Clone(j.At)}
		j.Warn("%.300s", message)
	}
}

// Enter moves j.At down to a child.
func (j *Job) Enter(i int) {
	if j.substitutions == 0 {
		j.At = append(j.At, i)
	}
}

// Leave undoes Enter.
func (j *Job) Leave() {
	if j.substitutions > 0 {
		return
	}
	if j.At = j.At[:len(j.At)-1]; len(j.At) == 0 {
		j.At = nil
	}
}

// Source checks the size and encoding of an input, and returns it with no byte-order mark and "\n" for line ends.
func (j *Job) Source(src string) (string, error) {
	if len(src) > j.Limits.MaxBytes {
		return "", fmt.Errorf("%w: the input is larger than %d bytes", model.ErrLimit, j.Limits.MaxBytes)
	}
	src = Newlines(strings.TrimLeft(src, "\ufeff"))
	if !utf8.ValidString(src) {
		at := FirstInvalid(src)
		return "", fmt.Errorf("%w: line %d is not UTF-8 (byte 0x%02X); decode the input with package charset first",
			model.ErrInvalid, strings.Count(src[:at], "\n")+1, src[at])
	}
	return src, nil
}

// FirstInvalid returns the index of the first byte that is not UTF-8, or -1.
func FirstInvalid(s string) int {
	for i, r := range s {
		if r == utf8.RuneError && !strings.HasPrefix(s[i:], "\uFFFD") {
			return i
		}
	}
	return -1
}

// Newlines turns CRLF and CR into LF.
func Newlines(s string) string {
	return strings.ReplaceAll(strings.ReplaceAll(s, "\r\n", "\n"), "\r", "\n")
}

// TooDeep is the error for input nested beyond the limit.
func (j *Job) TooDeep() error {
	return fmt.Errorf("%w: the input is nested more than %d deep", model.ErrLimit, j.Limits.MaxDepth)
}
