package dom

import (
	"errors"
	"strconv"
	"strings"
	"syscall/js"

	"github.com/shale-editor/shale/dom/internal/mirror"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/internal/private"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/view"
)

// ErrElement is a value that is not an element of this page or of a frame in it, or an element that is in use by another view or panel.
var ErrElement = errors.New("cannot mount")

// Options configure [Mount].
type Options struct {
	// Label is the editor's name for screen readers. Default: the element's own aria-label or
	// aria-labelledby, or else "Rich text editor".
	Label string
}

// View is an editor on a page.
type View struct {
	mounted
	ed       *editor.Editor
	root     js.Value
	tree     *mirror.Tree
	shown    *model.Node         // the document that the tree shows
	original map[string]js.Value // the root's attributes before they were set here

	patching    bool
	renderLater func()
	editable    string
	watch       watch
	caret       caret
	composition composition
	unstopped   unstopped
	pointer     pointer
	column      column
	wrapped     *wrappedCaret // while Up or Down is being handled
	fit         fit
	reveal      reveal
	backlog     backlog
	focused     bool

	focusLater, finishUnstoppedLater func()
}

// Mount makes an element the editor of a pipeline's document, in place of its content. The view follows
// every change, runs the work given to the editor's Post, and passes errors to the pipeline's ReportError.
// The element may be in a frame of the same origin. A pipeline has one view at a time.
//
// Of a document with more than 2,000 lines, Mount draws what is on screen, and the rest follows in idle time.
func Mount(element js.Value, p *pipeline.Pipeline, opts Options) (*View, error) {
	v := &View{mounted: mountedFor(p), ed: p.Editor(), root: element, original: map[string]js.Value{}}
	if err := v.claim(element); err != nil {
		return nil, err
	}
	preview := v.measurePreview()
	v.tree = mirror.New(element, v.elementListener(), true)
	v.callbacks.OnClose(v.restoreElement)
	v.describe(opts)
	v.renderLater = v.callbacks.Later(0, v.render)
	v.watchMutations()
	v.watchSelection()
	v.watchFocus()
	v.watchKeys()
	v.watchInput()
	v.watchComposition()
	v.watchPointer()
	v.watchTransfers()
	v.watchPlaceholder()
	v.prepareReveal()
	v.watchBacklog()
	v.servePosted()
	p.SetMeasure(v.boxOf)
	v.callbacks.OnClose(func() { p.SetMeasure(nil) })
	v.callbacks.OnClose(p.Subscribe(func() { v.callbacks.Guard(v.render) }))
	v.takeOver(preview)
	v.focusLater()
	return v, nil
}

// Unmount empties the element, gives it back its attributes and removes every listener. Text that is being
// composed is committed first. The pipeline lives on, and can be mounted again.
func (v *View) Unmount() {
	if v.closed() {
		return
	}
	v.finishComposition()
	v.setFocused(false)
	v.callbacks.Close()
}

func (v *View) describe(opts Options) {
	has := func(name string) bool { return v.root.Call("hasAttribute", name).Bool() }
	if opts.Label == "" && !has("aria-label") && !has("aria-labelledby") {
		opts.Label = "Rich text editor"
	}
	if opts.Label != "" {
		v.setAttribute("aria-label", opts.Label)
	}
	// A page translator would rewrite the text, and a read-only editor is not focusable by itself.
	for _, a := range [...][2]string{{"role", "textbox"}, {"aria-multiline", "true"}, {"translate", "no"}, {"tabindex", "0"}} {
		if !has(a[0]) {
			v.setAttribute(a[0], a[1])
		}
	}
	v.setAttribute("data-slate-editor", "true")
	v.setAttribute("data-slate-node", "value")
}

// Element returns the element that the view was mounted on.
func (v *View) Element() js.Value { return v.root }

// SetARIA sets an ARIA attribute of the editor, such as "aria-activedescendant". The prefix may be left out.
// An empty value removes the attribute.
func (v *View) SetARIA(name, value string) {
	v.callbacks.Guard(func() { v.setAttribute("aria-"+strings.TrimPrefix(name, "aria-"), value) })
}

func (v *View) setAttribute(name, value string) {
	now := v.root.Call("getAttribute", name)
	if _, saved := v.original[name]; !saved {
		v.original[name] = now
	}
	switch {
	case value == "":
		v.root.Call("removeAttribute", name)
	case now.IsNull() || now.String() != value:
		v.root.Call("setAttribute", name, value)
	}
}

// setVariable sets a custom property of the element, or with "" removes it.
func (v *View) setVariable(name, value string) {
	style := v.root.Get("style")
	if style.Call("setProperty", name, value); style.Length() == 0 {
		mirror.ClearStyles(v.root)
	}
}

func (v *View) restoreElement() {
	v.tree.Clear()
	for name, value := range v.original {
		if value.IsNull() {
			v.root.Call("removeAttribute", name)
		} else {
			v.root.Call("setAttribute", name, value)
		}
	}
}

// render brings the page up to date, but for a line that is being composed in.
func (v *View) render() {
	switch c := &v.composition; {
	case v.closed() || v.unstopped.waiting:
		return
	case v.patching || v.inAction() && !v.backlog.urgent:
		v.renderLater()
		return
	case c.holdsLine() && (v.p.ReadOnly() || c.inModel && !v.p.Composing()):
		v.interruptComposition()
		return
	}
	tree, err := private.Of(v.ed).Host().RenderWanted(v.wanted)
	defer v.p.ReportError(err)
	defer v.planBacklog()
	if tree == nil || v.closed() {
		return
	}
	v.noteMutations(v.watch.observer.Call("takeRecords"))
	if v.composition.holdsLine() {
		v.renderAround(tree)
		return
	}
	patched := tree != v.tree.Root.View || len(v.watch.damage) > 0 || v.tree.Held != nil
	if v.shown = v.ed.Value(); patched {
		v.alter(func() {
			v.tree.Repair(v.watch.damage)
			v.tree.Release()
			v.tree.Show(tree)
		})
	}
	v.showReadOnly()
	v.writeSelection(patched)
	if patched {
		v.findPlaceholder()
	}
}

// renderAround waits if the browser has changed more than the composed line. If that line has to go, so does the composition.
func (v *View) renderAround(tree *view.Node) {
	if !v.tree.IsOnlyHeld(v.watch.damage) {
		return
	}
	v.shown = v.ed.Value()
	if v.alter(func() { v.tree.Show(tree) }); v.tree.Held == nil {
		v.interruptComposition()
	}
}

// alter runs a change of the DOM, unseen by the mutation observer and deaf to the events that it fires.
func (v *View) alter(change func()) {
	hadFocus := v.controlHasFocus()
	v.patching = true
	v.watch.observer.Call("disconnect")
	defer func() {
		v.patching = false
		v.observe()
	}()
	change()
	if hadFocus && !v.controlHasFocus() {
		v.takeFocus()
	}
}

func (v *View) showReadOnly() {
	readOnly := v.p.ReadOnly()
	if editable := strconv.FormatBool(!readOnly); editable != v.editable {
		v.editable = editable
		v.setAttribute("contenteditable", editable)
		v.setAttribute("aria-readonly", strconv.FormatBool(readOnly))
	}
}

// servePosted runs posted work in a task of its own, so that it never cuts into an event's handler.
func (v *View) servePosted() {
	var request func()
	request = v.callbacks.Later(0, func() {
		if v.inAction() {
			request()
			return
		}
		v.readSelection()
		v.quietly(func() { v.p.ReportError(v.ed.RunPosted()) })
	})
	done := make(chan struct{})
	v.callbacks.OnClose(func() { close(done) })
	request() // an earlier view may have taken the signal and left the work
	go func() {
		for {
			select {
			case <-v.ed.Posted():
				request()
			case <-done:
				return
			}
		}
	}()
}

// settle reports an event's error, and keeps the browser from acting on an event that was handled.
func (v *View) settle(ev js.Value, handled bool, err error) {
	if handled {
		ev.Call("preventDefault")
	}
	v.p.ReportError(err)
}

// on listens to an event of the editor itself: one that no other listener has taken, and that is not meant
// for a control inside it. The model's selection is first brought up to date, as selectionchange comes late.
func (v *View) on(event string, fn func(ev js.Value)) {
	v.callbacks.Listen(v.root, event, func(ev js.Value) {
		if !v.patching && !ev.Get("defaultPrevented").Bool() && !v.controlHasFocus() {
			v.finishUnstopped()
			v.readSelection()
			fn(ev)
		}
	})
}
