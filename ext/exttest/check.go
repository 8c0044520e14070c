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
	"sync/atomic"
	"time"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest/internal/source"
	"github.com/shale-editor/shale/internal/testsupport/notation"
	"github.com/shale-editor/shale/internal/testsupport/script"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/view"
)

// CheckOptions configure [Check]. None is needed: they add to what the checker finds out by itself.
type CheckOptions struct {
	// Docs are documents to start from, as markup. Text is typed and pasted, Hotkeys are pressed,
	// Data is pasted, and Commands are run. Each adds to a general set.
	Docs, Text, Hotkeys []string
	Data                []*view.Data
	Commands            map[string]func(ed *editor.Editor) error
	// With are other extensions. The one that is checked is listed after them, and in some sessions before. Default: none.
	With []ext.Extension

	// State describes state that the document and its HTML do not show. Default: none.
	State func(ed *editor.Editor) string
	// Volatile matches what rightly differs between two runs, such as a random id. Default: nothing.
	Volatile *regexp.Regexp
	// Busy reports whether work is under way on other goroutines. After each step, posted work is run until
	// it reports false. Default: posted work is run only in a few short sessions, which wait briefly for it.
	Busy func(ed *editor.Editor) bool
	// Held counts what the extension holds outside the editor, such as subscriptions. Closing an editor
	// must bring it back to where it was. Default: only goroutines are counted.
	Held func() int
	// Allow lists faults that are meant, and so not reported. Default: none.
	Allow []Fault
	// FailFast ends the check at the first fault. Default: every kind of fault is looked for.
	FailFast bool

	// Seed chooses the sessions. The same seed gives the same ones. Default: 0.
	Seed uint64
	// Runs is the number of random sessions. That of the short, directed ones grows with it. Default: 40.
	Runs int
	// Steps is the most steps in one. Default: 24.
	Steps int
	// Replay, a [Breach].Replay, is played instead of random sessions.
	Replay string
}

// Check tests an extension's contract with random and directed sessions, and returns a [*ContractError] that lists every
// kind of [Fault] found, or nil. Any other error means that the check could not be run.
//
// build makes the extension, as a host does on each update. Each variant makes it with one option changed:
// without variants, stale closures cannot be found.
func Check(opts CheckOptions, build func() ext.Extension, variants ...func() ext.Extension) error {
	c := &checker{opts: opts, with: opts.With, builds: append([]func() ext.Extension{build}, variants...), stray: new(atomic.Pointer[Breach])}
	scripts, err := c.scripts()
	if err = errors.Join(err, c.validate()); err != nil {
		return fmt.Errorf("exttest: %w", err)
	}
	c.readSource()
	c.draws = c.anyHas(shapesView)
	done, stuck, place := c.supervise(func(c *checker) { c.check(scripts) })
	if stuck != nil {
		var hang Breach
		hang, done.fatal = c.hang(stuck, place)
		done.breaches = append(done.breaches, hang)
	}
	if done.fatal != nil {
		return fmt.Errorf("exttest: %w", done.fatal)
	}
	if len(done.breaches) > 0 {
		return &ContractError{done.breaches}
	}
	return nil
}

func (c *checker) check(scripts []script.Script) {
	for c.variant = range c.builds {
		for _, look := range lifecycleProbes {
			c.try(look, from(emptyDoc))
		}
	}
	if c.fatal == nil && !c.found(Misdeclared) { // or else no session can start
		c.explore(scripts)
	}
}

// explore finds out what the extension reacts to, and plays the sessions.
func (c *checker) explore(scripts []script.Script) {
	if c.survey(); c.reportStray() {
		return // it races with every session, so nothing else that is seen would mean much
	}
	c.seat = asGiven
	for i, s := range scripts {
		c.variant = i % len(c.builds)
		c.compare(s)
	}
	c.opts.State, c.opts.Busy = orZero(c.opts.State), orZero(c.opts.Busy)
	c.patience = patience
	c.drive(scripts)
	c.hold(trials, len(c.builds))
	c.hold(furtherTrials, 2)
	c.reportStray()
}

func (c *checker) hold(trials []func(*checker), variants int) {
	for _, trial := range trials {
		for c.variant = range min(len(c.builds), variants) {
			c.seat, c.patience = alone, patience
			trial(c)
		}
	}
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
	seat    seat
	// guests stand after the stranger while the extension is alone.
	guests []ext.Extension
	pulse  *pulse
	// docs holds the markup that has been read, and usual the plain run of the session that is being compared.
	docs  map[string]parsed
	usual *usual

	code  source.Facts
	reach reach
	// draws says that some extension in the list has a say in the view. If none has, sessions do not render.
	draws bool
	// wary has each edit's goroutine looked up, even in code that knows of Post.
	wary bool
	// slow holds the steps whose posted work takes a while, and patience is how long may still be spent waiting for that.
	slow     map[script.Step]bool
	patience time.Duration
	// stray is the first edit that another goroutine tried.
	stray *atomic.Pointer[Breach]
	// collections counts the garbage collections that found no lost ref, and leaks says that one did.
	collections int
	leaks       bool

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
	given := script.Source{Text: opts.Text, Hotkeys: opts.Hotkeys, Commands: slices.Sorted(maps.Keys(opts.Commands)), Data: len(opts.Data)}
	for _, markup := range opts.Docs {
		doc, selection, err := notation.Parse(markup)
		if err != nil {
			return nil, err
		}
		given.Docs = append(given.Docs, notation.Format(doc, selection))
	}
	for _, hotkey := range opts.Hotkeys {
		if err := c.playable([]script.Step{{Verb: script.Press, Text: hotkey}}); err != nil {
			return nil, err
		}
	}
	r := rand.New(rand.NewPCG(opts.Seed, 0))
	for range max(c.runs(), len(c.builds)) {
		scripts = append(scripts, given.Draw(r, c.steps()))
	}
	c.reach.hintedDocs = given.Docs
	return scripts, nil
}

func (c *checker) runs() int  { return cmp.Or(max(c.opts.Runs, 0), 40) }
func (c *checker) steps() int { return cmp.Or(max(c.opts.Steps, 0), 24) }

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

func (c *checker) build() ext.Extension { return c.builds[c.variant]() }

func isRefusal(err error) bool {
	var hook *pipeline.HookError
	return !errors.As(err, &hook) && slices.ContainsFunc(
		[]error{pipeline.ErrName, pipeline.ErrMissing, pipeline.ErrConflict, pipeline.ErrCycle},
		func(cause error) bool { return errors.Is(err, cause) })
}
