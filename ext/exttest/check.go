package exttest

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"path"
	"reflect"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/internal/testsupport/notation"
	"github.com/shale-editor/shale/internal/testsupport/script"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/view"
)

// CheckOptions configure [Check]. Random edits find only what they reach, so list what sets your extension off.
type CheckOptions struct {
	// Docs are documents to start from, as markup. Text is typed and pasted, Hotkeys are pressed,
	// Data is pasted, and Commands are run. Each adds to a general set.
	Docs, Text, Hotkeys []string
	Data                []*view.Data
	Commands            map[string]func(ed *editor.Editor) error
	// With are other extensions, which are listed before the one that is checked. Default: none.
	With []ext.Extension

	// State describes state that the document and its HTML do not show. Default: none.
	State func(ed *editor.Editor) string
	// Volatile matches what rightly differs between two runs, such as a random id. Default: nothing.
	Volatile *regexp.Regexp
	// Busy reports whether work is under way on other goroutines. After each step, posted work is run until
	// it reports false. Default: posted work is never run.
	Busy func(ed *editor.Editor) bool
	// Held counts what the extension holds outside the editor, such as subscriptions. Closing an editor
	// must bring it back to where it was. Default: only goroutines are counted.
	Held func() int
	// Allow lists faults that are meant, and so not reported. Default: none.
	Allow []Fault

	// Seed chooses the sessions. The same seed gives the same ones. Default: 0.
	Seed uint64
	// Runs is the number of sessions. Default: 40.
	Runs int
	// Steps is the most steps in one. Default: 24.
	Steps int
	// Replay, a [Breach].Replay, is played instead of random sessions.
	Replay string
}

// Check tests an extension's contract with random sessions, and returns a [*ContractError] that lists every
// kind of [Fault] found, or nil. Any other error means that the check could not be run.
//
// build makes the extension, as a host does on each update. Each variant makes it with one option changed:
// without variants, stale closures cannot be found.
func Check(opts CheckOptions, build func() ext.Extension, variants ...func() ext.Extension) error {
	c := &checker{opts: opts, with: opts.With, builds: append([]func() ext.Extension{build}, variants...)}
	scripts, err := c.scripts()
	if err = errors.Join(err, c.validate()); err != nil {
		return fmt.Errorf("exttest: %w", err)
	}
	for c.variant = range c.builds {
		for _, look := range lifecycleProbes {
			c.try(look, script.Script{Start: "<p>|</p>"})
		}
	}
	for i, s := range scripts {
		c.variant = i % len(c.builds)
		for _, look := range sessionProbes {
			c.try(look, s)
		}
	}
	if c.fatal != nil {
		return fmt.Errorf("exttest: %w", c.fatal)
	}
	if len(c.breaches) > 0 {
		return &ContractError{c.breaches}
	}
	return nil
}

// CheckPlugin is [Check] for a plain plugin, used as a post plugin. The culprit is its function's name.
// To check a plugin's options too, give Check an extension with that Plugin and its Keys.
func CheckPlugin(opts CheckOptions, plugin editor.Plugin) error {
	if plugin == nil {
		return errors.New("exttest: the plugin is nil")
	}
	name := path.Base(runtime.FuncForPC(reflect.ValueOf(plugin).Pointer()).Name())
	return Check(opts, func() ext.Extension { return ext.Extension{Name: name, Plugin: plugin} })
}

type checker struct {
	opts    CheckOptions
	name    string
	with    []ext.Extension
	builds  []func() ext.Extension
	variant int // the build that is being checked

	breaches []Breach
	fatal    error // why the check cannot go on
}

func (c *checker) validate() error {
	for i, build := range c.builds {
		if build == nil {
			return errors.New("a function that builds the extension is nil")
		}
		name := build().Name
		if c.name = cmp.Or(c.name, name); name != c.name {
			return fmt.Errorf("variant %d is named %q, not %q: a variant is the same extension with another option", i, name, c.name)
		}
	}
	return nil
}

func (c *checker) scripts() (scripts []script.Script, err error) {
	opts := c.opts
	if opts.Replay != "" {
		s, err := script.Parse(opts.Replay)
		if err != nil {
			return nil, fmt.Errorf("reading Replay: %w", err)
		}
		return slices.Repeat([]script.Script{s}, len(c.builds)), c.playable(s.Steps)
	}
	source := script.Source{Text: opts.Text, Hotkeys: opts.Hotkeys, Commands: slices.Sorted(maps.Keys(opts.Commands)), Data: len(opts.Data)}
	for _, markup := range opts.Docs {
		doc, selection, err := notation.Parse(markup)
		if err != nil {
			return nil, err
		}
		source.Docs = append(source.Docs, notation.Format(doc, selection))
	}
	for _, hotkey := range opts.Hotkeys {
		if err := c.playable([]script.Step{{Verb: script.Press, Text: hotkey}}); err != nil {
			return nil, err
		}
	}
	r := rand.New(rand.NewPCG(opts.Seed, 0))
	for range max(cmp.Or(max(opts.Runs, 0), 40), len(c.builds)) {
		scripts = append(scripts, source.Draw(r, cmp.Or(max(opts.Steps, 0), 24)))
	}
	return scripts, nil
}

func (c *checker) playable(steps []script.Step) (err error) {
	for _, step := range steps {
		switch {
		case step.Verb == script.Press:
			_, err = view.ParseHotkey(step.Text, false)
		case step.Verb == script.Command && c.opts.Commands[step.Text] == nil:
			err = fmt.Errorf("%s: Commands has none of that name", step)
		case step.Verb == script.PasteData && step.From >= len(c.opts.Data):
			err = fmt.Errorf("%s: Data has only %d items", step, len(c.opts.Data))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// probe looks for one fault in one session. It returns nil, or a breach with its Detail and,
// if the evidence names one, its Culprit.
type probe struct {
	fault Fault
	look  func(c *checker, s script.Script) *Breach
}

// try records a probe's breach, shrunk and blamed, unless the fault is known already.
func (c *checker) try(p probe, s script.Script) {
	known := func(culprit string) bool {
		return slices.ContainsFunc(c.breaches, func(b Breach) bool { return b.Fault == p.fault && b.Culprit == culprit })
	}
	if c.fatal != nil || slices.Contains(c.opts.Allow, p.fault) || known(c.name) {
		return
	}
	found := p.look(c, s)
	if found == nil {
		return
	}
	culprit := found.Culprit
	if culprit == "" {
		culprit = c.blame(p, s)
	}
	if known(culprit) {
		return
	}
	if len(s.Steps) > 0 {
		s = script.Shrink(s, func(smaller script.Script) bool {
			again := p.look(c, smaller)
			if again == nil || again.Culprit != found.Culprit {
				return false
			}
			found = again
			return true
		}, c.after)
	}
	if c.variant > 0 {
		found.Detail = fmt.Sprintf("in variant %d, %s", c.variant, found.Detail)
	}
	c.breaches = append(c.breaches, Breach{Fault: p.fault, Culprit: culprit, Detail: found.Detail, Replay: s.String()})
}

// blame finds the culprit by elimination: the checked extension, unless the fault shows without it too.
func (c *checker) blame(p probe, s script.Script) string {
	without := *c
	without.opts.State, without.opts.Busy = orZero(c.opts.State), orZero(c.opts.Busy)
	without.builds = slices.Repeat([]func() ext.Extension{func() ext.Extension { return ext.Extension{Name: c.name} }}, len(c.builds))
	if len(c.with) == 0 || p.look(&without, s) == nil {
		return c.name
	}
	var needed []string
	without.with = slices.Clone(c.with)
	for i, x := range slices.Backward(c.with) {
		if without.with[i] = (ext.Extension{Name: x.Name}); p.look(&without, s) == nil {
			without.with[i] = x
			needed = slices.Insert(needed, 0, x.Name)
		}
	}
	return cmp.Or(strings.Join(needed, ", "), c.name)
}

// orZero guards a question that may panic when the extension that it is about has been taken out.
func orZero[T any](ask func(*editor.Editor) T) func(*editor.Editor) T {
	if ask == nil {
		return nil
	}
	return func(ed *editor.Editor) T {
		defer func() { _ = recover() }()
		return ask(ed)
	}
}

// after returns the markup at the end of a session, or "" if there is none.
func (c *checker) after(s script.Script) string {
	e := c.open(s.Start, c.build())
	defer e.close()
	if e.play(s.Steps); e.p == nil {
		return ""
	}
	return markupOf(e.p.Editor())
}

func (c *checker) build() ext.Extension { return c.builds[c.variant]() }

func isRefusal(err error) bool {
	var hook *pipeline.HookError
	return !errors.As(err, &hook) && slices.ContainsFunc(
		[]error{pipeline.ErrName, pipeline.ErrMissing, pipeline.ErrConflict, pipeline.ErrCycle},
		func(cause error) bool { return errors.Is(err, cause) })
}
