package command

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/pipeline/internal/hook"
	"github.com/shale-editor/shale/pipeline/internal/typing"
	"github.com/shale-editor/shale/view"
)

var errAsking = errors.New("a command cannot edit in Enabled, Active or Value")

// Runner runs a set's commands on an editor.
type Runner struct {
	*Set
	*hook.Caller
	Rules *typing.Rules
}

// States describes every command.
func (r *Runner) States() []ext.CommandState {
	states := make([]ext.CommandState, 0, len(r.all))
	for _, c := range r.all {
		if !c.Unlisted {
			states = append(states, r.state(c))
		}
	}
	return states
}

// State describes the command with a name.
func (r *Runner) State(name string) (ext.CommandState, bool) {
	if c := r.named(name); c != nil {
		return r.state(c), true
	}
	return ext.CommandState{}, false
}

func (r *Runner) state(c *declared) ext.CommandState {
	onMac := c.MacHotkeys
	if onMac == nil {
		onMac = c.Hotkeys
	}
	state := ext.CommandState{
		Name: c.Name, Label: cmp.Or(c.Label, c.Name), Icon: cmp.Or(c.Icon, c.Name), Group: c.Group, Prompt: c.Prompt,
		Hotkeys: slices.Clone(c.Hotkeys), MacHotkeys: slices.Clone(onMac), Extension: c.site.Extension,
		Enabled: r.isEnabled(c), Active: c.Active != nil && r.ask(c, c.Active),
		Toggles: c.Active != nil, WantsURL: c.WantsURL,
	}
	if state.Enabled && c.Value != nil {
		r.ask(c, func(ed *editor.Editor) bool {
			state.Value = c.Value(ed)
			return true
		})
	}
	return state
}

func (r *Runner) isEnabled(c *declared) bool {
	return (c.WhenReadOnly || !r.Shared.ReadOnly()) && (c.Enabled == nil || r.ask(c, c.Enabled))
}

// ask takes a panic for a no. As in any hook, that fails the running action or, with none, is reported.
func (r *Runner) ask(c *declared, question func(*editor.Editor) bool) (answer bool) {
	if r.Shared.Depth() > 0 && !r.Shared.IsFrozen() {
		var failure error
		report := r.Report
		r.Report = func(err error) { failure = cmp.Or(failure, err) }
		defer func() {
			if r.Report = report; failure != nil {
				_ = r.At(nil, func() error { return failure }) // it names its hook already
			}
		}()
	}
	r.Shared.Frozen(errAsking, func() {
		defer r.Shared.Save()()
		caller := r.Shared.Enter(&c.site)
		defer r.ContainPanic(caller)
		answer = question(r.Editor)
		r.Shared.Enter(caller)
	})
	return answer
}

// Run runs the command with a name. With no value, one that has a Prompt is an error.
func (r *Runner) Run(name string, value *string) error {
	switch c := r.named(name); {
	case c == nil:
		return fmt.Errorf("%w: %q", ext.ErrNoCommand, name)
	case !r.isEnabled(c):
		return fmt.Errorf("%w: %q", ext.ErrDisabled, name)
	case value != nil:
		return r.run(c, *value)
	case c.Prompt != "":
		return fmt.Errorf("the command %q needs a value (%s): call RunWith", name, c.Prompt)
	default:
		return r.run(c, "")
	}
}

func (r *Runner) run(c *declared, value string) error {
	return r.Rules.Held(func() error {
		return ext.AsStep(r.Editor, func() error {
			return r.At(&c.site, func() error {
				if c.Run != nil {
					return c.Run(r.Editor)
				}
				return c.RunWith(r.Editor, value)
			})
		})
	})
}

// Press runs the first enabled command that has a key for its hotkey.
func (r *Runner) Press(ev view.KeyEvent) (ran bool, err error) {
	for c := range r.claiming(ev) {
		if r.isEnabled(c) {
			r.Tracer.Credit(ext.KeyDown, c.site.Extension)
			return true, r.run(c, "")
		}
	}
	return false, nil
}

// Withholds reports whether a key that nothing ran for is kept from the browser, which has its own use for most chords.
func (r *Runner) Withholds(ev view.KeyEvent) bool {
	if mayBeAltGr := ev.Ctrl && ev.Alt && !ev.Mac; mayBeAltGr || !ev.Ctrl && !ev.Meta {
		return false
	}
	for c := range r.claiming(ev) {
		r.Tracer.Credit(ext.KeyDown, c.site.Extension)
		return true
	}
	return false
}

// Claims reports whether any command, enabled or not, has a key for its hotkey.
func (s *Set) Claims(ev view.KeyEvent) bool {
	for range s.claiming(ev) {
		return true
	}
	return false
}

func (s *Set) claiming(ev view.KeyEvent) iter.Seq[*declared] {
	bindings := s.plain
	if ev.Ctrl || ev.Meta {
		bindings = s.chords
	}
	return func(yield func(*declared) bool) {
		for _, b := range bindings {
			if b.holds(ev.Mac) && ev.Is(b.hotkey) && !yield(b.command) {
				return
			}
		}
	}
}
