// Package pipeline composes extensions on an editor. It orders them, watches their keys, resets and
// reapplies them when one changes, dispatches events and renders.
//
//	p, err := pipeline.New(pipeline.Options{}, history.New(history.Options{}), shout)
//	if err != nil {
//		return err
//	}
//	if err := p.Type("hello"); err != nil {
//		return err
//	}
//	html, err := p.HTML()
//
// A pipeline belongs to the goroutine that owns its editor.
package pipeline

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/shale-editor/shale/view"

	"github.com/shale-editor/shale/pipeline/internal/command"
	"github.com/shale-editor/shale/pipeline/internal/typing"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/internal/private"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline/internal/chain"
	"github.com/shale-editor/shale/pipeline/internal/declared"
	"github.com/shale-editor/shale/pipeline/internal/hook"
	"github.com/shale-editor/shale/pipeline/internal/input"
	"github.com/shale-editor/shale/pipeline/internal/render"
	"github.com/shale-editor/shale/reset"
)

// Options configure [New].
type Options struct {
	// Value is the first document, which is normalized. Default: one empty paragraph.
	// To control the value, also call [Pipeline.SetValue].
	Value *model.Node
	// OnChange is called once after each action that changed the document, the selection or the marks.
	// It may start another action.
	OnChange func(change editor.Change)
	// OnError gets the errors that have no caller to return to, such as that of an update which had to
	// wait for an action's end. Default: they go to standard error, which in a browser is the console,
	// with the stack trace of a panic.
	OnError func(err error)
	// Plugins are pre plugins: they run once, in order, and become part of the base that a reset restores.
	Plugins []editor.Plugin
	// Tracer, if set, hears of every event and method call.
	Tracer Tracer
	// TraceHooks are the only hooks traced; the others then cost nothing. Default: all.
	TraceHooks []ext.Hook
	// ReadOnly starts the editor read-only; see [Pipeline.SetReadOnly].
	ReadOnly bool
	// StrictPaste fits a paste from elsewhere wholly to the schema, so that the document stays valid. Default: only
	// standard content that no extension declares or draws is fitted, and unknown content is kept.
	StrictPaste bool
	// MaxNormalizePasses is that of [editor.Options].
	MaxNormalizePasses int
}

// Pipeline is an editor and the extensions on it.
type Pipeline struct {
	ed     *editor.Editor
	shared *private.Shared
	opts   Options

	hooks    hook.Caller
	declared *declared.Behaviour
	defaults *input.Defaults
	rules    typing.Rules
	commands command.Runner

	// A reset puts base and baseEvents back, and chains wrap the editor's methods and events again.
	base               reset.Base
	baseApply          func(model.Operation) error
	baseEvents, events input.Events
	chains             chain.Chains

	list        *list
	waiting     *list // an update asked for inside an action
	started     bool  // New has returned
	reapplies   int
	updating    bool
	updateChain int // updates running inside one another
	cause       cause

	loading *model.Node   // what SetValue was given
	change  editor.Change // of the action that is ending

	// live draws for editing, with the list that is shown. prober asks the hooks about pasted content.
	live, prober, rendering *render.Renderer
	shown                   *list
	subscribers             []*func()
	measure                 func(at model.Location) (view.Box, bool)
}

// host is the pipeline as its editor sees it.
type host struct{ *Pipeline }

// New returns a pipeline with a new editor and the extensions applied.
func New(opts Options, extensions ...ext.Extension) (*Pipeline, error) {
	ed := editor.New(editor.Options{MaxNormalizePasses: opts.MaxNormalizePasses})
	p := &Pipeline{ed: ed, shared: private.Of(ed), opts: opts, list: &list{}}
	first, err := newList(extensions, p.list)
	if err != nil {
		return nil, err
	}
	p.hooks = hook.Caller{Editor: ed, Shared: p.shared, Tracer: &tracer{hear: opts.Tracer, only: opts.TraceHooks}, Report: p.reportPanic}
	p.shared.Attach(&host{p})
	p.shared.SetReadOnly(opts.ReadOnly)
	if err := ed.Do(p.buildBase); err != nil {
		return nil, err
	}
	if err := p.reapply(first, cmp.Or(opts.Value, ed.Value())); err != nil {
		return nil, err
	}
	p.started = true
	return p, nil
}

func (p *Pipeline) buildBase() error {
	p.declared = declared.Install(p.ed)
	p.rules.Caller, p.commands = &p.hooks, command.Runner{Set: &p.list.commands, Caller: &p.hooks, Rules: &p.rules}
	p.defaults = input.New(p.ed, p.declared, &p.events, &p.commands)
	p.chains = chain.New(&p.hooks, &p.events, len(p.opts.Plugins) > 0)
	p.copyAsHTML()
	p.ed.Methods.AfterChange = p.afterChange
	p.baseApply = p.ed.Methods.Apply
	for _, plugin := range p.opts.Plugins {
		plugin(p.ed)
	}
	p.base, p.baseEvents = reset.Capture(p.ed), p.defaults.Events()
	return nil
}

// Editor returns the editor, which is the same one for the pipeline's whole life.
func (p *Pipeline) Editor() *editor.Editor { return p.ed }

// ReadOnly reports whether the editor is read-only.
func (p *Pipeline) ReadOnly() bool { return p.shared.ReadOnly() }

// SetReadOnly stops or resumes the events that edit: keys, input, paste, cut, drop and composition.
// The editor's own methods still work.
func (p *Pipeline) SetReadOnly(readOnly bool) {
	if p.shared.ReadOnly() != readOnly {
		p.commitComposed()
		p.shared.SetReadOnly(readOnly)
		p.whenSettled()
	}
}

// whenSettled tells the subscribers now, or at the end of the running action.
func (p *Pipeline) whenSettled() {
	ext.Redraw(p.ed, nil)
}

// Subscribe calls fn after anything that a view may show has changed: the document, the selection,
// extension state, the extensions, or read-only. It returns a function that ends the subscription.
func (p *Pipeline) Subscribe(fn func()) (cancel func()) {
	p.subscribers = append(slices.Clip(p.subscribers), &fn)
	return func() {
		p.subscribers = slices.DeleteFunc(slices.Clone(p.subscribers), func(other *func()) bool { return other == &fn })
		fn = func() {}
	}
}

// ReportError passes an error to [Options].OnError. Hosts use it for errors that they cannot return.
// An edit that a Filter refused is none, though what was joined with it still is.
func (p *Pipeline) ReportError(err error) {
	switch err = withoutRefusals(err); {
	case err == nil:
	case p.opts.OnError != nil:
		p.opts.OnError(err)
	default:
		fmt.Fprintln(os.Stderr, "shale:", err)
		if panicked, ok := errors.AsType[*editor.PanicError](err); ok {
			_, _ = os.Stderr.Write(panicked.Stack)
		}
	}
}

func withoutRefusals(err error) error {
	if !errors.Is(err, editor.ErrRefused) {
		return err
	}
	var others []error
	// Only errors.Join lists separate errors, a line for each. Any other error that wraps several is one story.
	if joined, ok := err.(interface{ Unwrap() []error }); ok && err.Error() == errors.Join(joined.Unwrap()...).Error() {
		for _, part := range joined.Unwrap() {
			others = append(others, withoutRefusals(part))
		}
	}
	return errors.Join(others...)
}

func (p *Pipeline) afterChange(change editor.Change) {
	p.change = change
	p.rules.AfterChange(change)
	p.defaults.AfterChange(change)
	for i := range p.list.listeners {
		l := &p.list.listeners[i]
		caller := p.shared.Enter(&l.site)
		l.hear(p.ed, change)
		p.shared.Enter(caller)
	}
}

// Settled runs after each outermost action.
func (p *host) Settled(outcome private.Outcome) {
	redraws, loaded, change := p.shared.TakeRedraws(), p.loading, p.change
	redecorations := p.shared.TakeRedecorations()
	if p.loading, p.change = nil, (editor.Change{}); !p.started {
		return
	}
	if p.live != nil {
		p.live.Redraw(redraws)
		p.live.Redecorate(redecorations, change.Operations)
	}
	if outcome.Edited && p.opts.OnChange != nil && change.Value != loaded {
		p.opts.OnChange(change)
	}
	p.runWaitingUpdate()
	if !p.updating && (outcome.Edited || outcome.StateChanged || len(redraws) > 0) {
		for _, fn := range p.subscribers {
			(*fn)()
		}
	}
}

// Close removes every extension, which tears them down. The editor keeps its document.
func (p *Pipeline) Close() error { return p.Update() }
