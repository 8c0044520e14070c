package pipeline

import (
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// events holds the composed event handlers.
type events struct {
	keyDown           func(view.KeyEvent) error
	beforeInput       func(view.InputEvent) error
	paste             func(view.ClipboardEvent) error
	copy              func(view.ClipboardEvent) error
	cut               func(view.ClipboardEvent) error
	drop              func(view.DragEvent) error
	dragStart         func(view.DragEvent) error
	dragOver          func(view.DragEvent) error
	click             func(view.MouseEvent) error
	focus             func(view.FocusEvent) error
	blur              func(view.FocusEvent) error
	compositionStart  func(view.CompositionEvent) error
	compositionUpdate func(view.CompositionEvent) error
	compositionEnd    func(view.CompositionEvent) error
}

// chains lists every hook that composes as middleware: its name, its field in an extension, and what it wraps.
func (p *Pipeline) chains() []chainer {
	type x = ext.Extension
	m, ev := &p.ed.Methods, &p.events
	return []chainer{
		predicateChain(p, ext.IsInline, func(x *x) ext.Predicate { return x.IsInline }, &m.IsInline),
		predicateChain(p, ext.IsVoid, func(x *x) ext.Predicate { return x.IsVoid }, &m.IsVoid),
		predicateChain(p, ext.MarkableVoid, func(x *x) ext.Predicate { return x.MarkableVoid }, &m.MarkableVoid),
		predicateChain(p, ext.IsSelectable, func(x *x) ext.Predicate { return x.IsSelectable }, &m.IsSelectable),
		predicateChain(p, ext.IsElementReadOnly, func(x *x) ext.Predicate { return x.IsElementReadOnly }, &m.IsElementReadOnly),
		unaryChain(p, ext.NormalizeNode, func(x *x) ext.Middleware[model.Entry] { return x.NormalizeNode }, &m.NormalizeNode),
		unaryChain(p, ext.OnChange, func(x *x) ext.Middleware[editor.Change] { return x.OnChange }, &m.OnChange),
		unaryChain(p, ext.Apply, func(x *x) ext.Middleware[model.Operation] { return x.Apply }, &m.Apply),
		unaryChain(p, ext.RemoveMark, func(x *x) ext.Middleware[string] { return x.RemoveMark }, &m.RemoveMark),
		unaryChain(p, ext.DeleteBackward, func(x *x) ext.Middleware[editor.Unit] { return x.DeleteBackward }, &m.DeleteBackward),
		unaryChain(p, ext.DeleteForward, func(x *x) ext.Middleware[editor.Unit] { return x.DeleteForward }, &m.DeleteForward),
		unaryChain(p, ext.DeleteFragment, func(x *x) ext.Middleware[editor.Direction] { return x.DeleteFragment }, &m.DeleteFragment),
		unaryChain(p, ext.InsertFragment, func(x *x) ext.Middleware[[]*model.Node] { return x.InsertFragment }, &m.InsertFragment),
		unaryChain(p, ext.InsertNode, func(x *x) ext.Middleware[*model.Node] { return x.InsertNode }, &m.InsertNode),
		unaryChain(p, ext.InsertText, func(x *x) ext.Middleware[string] { return x.InsertText }, &m.InsertText),
		unaryChain(p, ext.InsertData, func(x *x) ext.Middleware[*view.Data] { return x.InsertData }, &m.InsertData),
		unaryChain(p, ext.SetFragmentData, func(x *x) ext.Middleware[*view.Data] { return x.SetFragmentData }, &m.SetFragmentData),
		addMarkChain(p),
		getFragmentChain(p),
		nullaryChain(p, ext.InsertBreak, func(x *x) nullaryHook { return x.InsertBreak }, &m.InsertBreak),
		nullaryChain(p, ext.InsertSoftBreak, func(x *x) nullaryHook { return x.InsertSoftBreak }, &m.InsertSoftBreak),
		unaryChain(p, ext.KeyDown, func(x *x) ext.Middleware[view.KeyEvent] { return x.KeyDown }, &ev.keyDown),
		unaryChain(p, ext.BeforeInput, func(x *x) ext.Middleware[view.InputEvent] { return x.BeforeInput }, &ev.beforeInput),
		unaryChain(p, ext.Paste, func(x *x) ext.Middleware[view.ClipboardEvent] { return x.Paste }, &ev.paste),
		unaryChain(p, ext.Copy, func(x *x) ext.Middleware[view.ClipboardEvent] { return x.Copy }, &ev.copy),
		unaryChain(p, ext.Cut, func(x *x) ext.Middleware[view.ClipboardEvent] { return x.Cut }, &ev.cut),
		unaryChain(p, ext.Drop, func(x *x) ext.Middleware[view.DragEvent] { return x.Drop }, &ev.drop),
		unaryChain(p, ext.DragStart, func(x *x) ext.Middleware[view.DragEvent] { return x.DragStart }, &ev.dragStart),
		unaryChain(p, ext.DragOver, func(x *x) ext.Middleware[view.DragEvent] { return x.DragOver }, &ev.dragOver),
		unaryChain(p, ext.Click, func(x *x) ext.Middleware[view.MouseEvent] { return x.Click }, &ev.click),
		unaryChain(p, ext.Focus, func(x *x) ext.Middleware[view.FocusEvent] { return x.Focus }, &ev.focus),
		unaryChain(p, ext.Blur, func(x *x) ext.Middleware[view.FocusEvent] { return x.Blur }, &ev.blur),
		unaryChain(p, ext.CompositionStart, func(x *x) ext.Middleware[view.CompositionEvent] { return x.CompositionStart }, &ev.compositionStart),
		unaryChain(p, ext.CompositionUpdate, func(x *x) ext.Middleware[view.CompositionEvent] { return x.CompositionUpdate }, &ev.compositionUpdate),
		unaryChain(p, ext.CompositionEnd, func(x *x) ext.Middleware[view.CompositionEvent] { return x.CompositionEnd }, &ev.compositionEnd),
	}
}

// otherHooks lists the hooks that do not compose as middleware, and how to tell that an extension has one.
var otherHooks = []struct {
	name ext.Hook
	in   func(*ext.Extension) bool
}{
	{ext.Decorate, func(x *ext.Extension) bool { return x.Decorate != nil }},
	{ext.RenderElement, func(x *ext.Extension) bool { return x.RenderElement != nil }},
	{ext.RenderLeaf, func(x *ext.Extension) bool { return x.RenderLeaf != nil }},
	{ext.RenderPlaceholder, func(x *ext.Extension) bool { return x.RenderPlaceholder != nil }},
	{ext.Setup, func(x *ext.Extension) bool { return x.Setup != nil }},
	{ext.Teardown, func(x *ext.Extension) bool { return x.Teardown != nil }},
	{ext.Plugin, func(x *ext.Extension) bool { return x.Plugin != nil }},
}
