package chain

import (
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline/internal/hook"
	"github.com/shale-editor/shale/pipeline/internal/input"
	"github.com/shale-editor/shale/view"
)

type builder struct {
	caller *hook.Caller
	// hasPlugins says that the base methods are not all the editor's own, and so may panic.
	hasPlugins bool
}

// New lists every hook that composes as middleware: its name, its field in an extension, and what it wraps.
func New(caller *hook.Caller, ev *input.Events, hasPlugins bool) Chains {
	type x = ext.Extension
	b, m := builder{caller, hasPlugins}, &caller.Editor.Methods
	return Chains{
		predicateChain(b, ext.IsInline, func(x *x) ext.Predicate { return x.IsInline }, &m.IsInline),
		predicateChain(b, ext.IsVoid, func(x *x) ext.Predicate { return x.IsVoid }, &m.IsVoid),
		predicateChain(b, ext.MarkableVoid, func(x *x) ext.Predicate { return x.MarkableVoid }, &m.MarkableVoid),
		predicateChain(b, ext.IsSelectable, func(x *x) ext.Predicate { return x.IsSelectable }, &m.IsSelectable),
		predicateChain(b, ext.IsElementReadOnly, func(x *x) ext.Predicate { return x.IsElementReadOnly }, &m.IsElementReadOnly),
		unaryChain(b, ext.NormalizeNode, func(x *x) ext.Middleware[model.Entry] { return x.NormalizeNode }, &m.NormalizeNode),
		unaryChain(b, ext.Filter, func(x *x) ext.Middleware[editor.Change] { return x.Filter }, &m.Filter),
		unaryChain(b, ext.OnChange, func(x *x) ext.Middleware[editor.Change] { return x.OnChange }, &m.OnChange),
		applyChain(b),
		unaryChain(b, ext.RemoveMark, func(x *x) ext.Middleware[string] { return x.RemoveMark }, &m.RemoveMark),
		unaryChain(b, ext.DeleteBackward, func(x *x) ext.Middleware[editor.Unit] { return x.DeleteBackward }, &m.DeleteBackward),
		unaryChain(b, ext.DeleteForward, func(x *x) ext.Middleware[editor.Unit] { return x.DeleteForward }, &m.DeleteForward),
		unaryChain(b, ext.DeleteFragment, func(x *x) ext.Middleware[editor.Direction] { return x.DeleteFragment }, &m.DeleteFragment),
		unaryChain(b, ext.InsertFragment, func(x *x) ext.Middleware[[]*model.Node] { return x.InsertFragment }, &m.InsertFragment),
		unaryChain(b, ext.InsertNode, func(x *x) ext.Middleware[*model.Node] { return x.InsertNode }, &m.InsertNode),
		unaryChain(b, ext.InsertText, func(x *x) ext.Middleware[string] { return orPass(x.InsertText, len(x.Rules) > 0) }, &m.InsertText),
		unaryChain(b, ext.InsertData, func(x *x) ext.Middleware[*view.Data] { return x.InsertData }, &m.InsertData),
		unaryChain(b, ext.SetFragmentData, func(x *x) ext.Middleware[*view.Data] { return x.SetFragmentData }, &m.SetFragmentData),
		addMarkChain(b),
		getFragmentChain(b),
		nullaryChain(b, ext.InsertBreak, func(x *x) nullaryHook { return x.InsertBreak }, &m.InsertBreak),
		nullaryChain(b, ext.InsertSoftBreak, func(x *x) nullaryHook { return x.InsertSoftBreak }, &m.InsertSoftBreak),
		unaryChain(b, ext.KeyDown, func(x *x) ext.Middleware[view.KeyEvent] { return orPass(x.KeyDown, hasHotkeys(x)) }, &ev.KeyDown),
		unaryChain(b, ext.BeforeInput, func(x *x) ext.Middleware[view.InputEvent] { return x.BeforeInput }, &ev.BeforeInput),
		unaryChain(b, ext.Paste, func(x *x) ext.Middleware[view.ClipboardEvent] { return x.Paste }, &ev.Paste),
		unaryChain(b, ext.Copy, func(x *x) ext.Middleware[view.ClipboardEvent] { return x.Copy }, &ev.Copy),
		unaryChain(b, ext.Cut, func(x *x) ext.Middleware[view.ClipboardEvent] { return x.Cut }, &ev.Cut),
		unaryChain(b, ext.Drop, func(x *x) ext.Middleware[view.DragEvent] { return x.Drop }, &ev.Drop),
		unaryChain(b, ext.DragStart, func(x *x) ext.Middleware[view.DragEvent] { return x.DragStart }, &ev.DragStart),
		unaryChain(b, ext.DragOver, func(x *x) ext.Middleware[view.DragEvent] { return x.DragOver }, &ev.DragOver),
		unaryChain(b, ext.Click, func(x *x) ext.Middleware[view.MouseEvent] { return x.Click }, &ev.Click),
		unaryChain(b, ext.Focus, func(x *x) ext.Middleware[view.FocusEvent] { return x.Focus }, &ev.Focus),
		unaryChain(b, ext.Blur, func(x *x) ext.Middleware[view.FocusEvent] { return x.Blur }, &ev.Blur),
		unaryChain(b, ext.CompositionStart, func(x *x) ext.Middleware[view.CompositionEvent] { return x.CompositionStart }, &ev.CompositionStart),
		unaryChain(b, ext.CompositionUpdate, func(x *x) ext.Middleware[view.CompositionEvent] { return x.CompositionUpdate }, &ev.CompositionUpdate),
		unaryChain(b, ext.CompositionEnd, func(x *x) ext.Middleware[view.CompositionEvent] { return x.CompositionEnd }, &ev.CompositionEnd),
	}
}

// orPass gives an extension that declares a use for a hook its place in that chain, so traces and Explain show it.
func orPass[T any](hook ext.Middleware[T], declares bool) ext.Middleware[T] {
	if hook != nil || !declares {
		return hook
	}
	return func(_ *editor.Editor, arg T, next func(T) error) error { return next(arg) }
}

func hasHotkeys(x *ext.Extension) bool {
	return slices.ContainsFunc(x.Commands, func(c ext.Command) bool { return len(c.Hotkeys) > 0 })
}
