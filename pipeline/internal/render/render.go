// Package render draws a document with the extensions' declarations and hooks, and keeps what it drew.
package render

import (
	"errors"
	"slices"

	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/internal/private"
	"github.com/shale-editor/shale/internal/utf16x"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline/internal/hook"
	"github.com/shale-editor/shale/view"
)

// Mode is what a tree is for.
type Mode uint8

// The modes.
const (
	// Editing is marked up as Slate's DOM is.
	Editing Mode = iota
	// Page has nothing that editing needs.
	Page
	// Fragment is a page of content that is not the editor's document, so it has no decorations.
	Fragment
)

// Renderer draws one editor. Its methods must be called with the editor frozen.
type Renderer struct {
	*hook.Caller
	mode Mode
	root drawn

	decorators, widgets, classes, elements, wrappers, leaves, placeholders stage
	// declarers gives the extension whose declaration of a type is in force, and markers those of the marks.
	declarers, markers map[string]*user
	askers             map[string][]*user // by type: who may draw an element
	specific           map[claim]bool
	readOnly           bool
	// Each count goes up when what was drawn with it is outdated. With any, all nodes are visited.
	epochs epochs

	requests []func(*model.Node) bool // from ext.Redraw
	outdated window                   // from ext.Redecorate
	version  uint64                   // the editor's, as far as outdated has followed it
	wishes   wishes
	keys     int
	errs     []error
	offsets  utf16x.Checker
}

type epochs struct{ any, decorations, elements, leaves int }

// New returns a renderer for extensions, which are in their order.
func New(caller *hook.Caller, mode Mode, extensions []*ext.Extension) *Renderer {
	r := &Renderer{Caller: caller, mode: mode}
	r.Use(extensions, func(ext.Hook, private.Reads) bool { return true })
	return r
}

// Uses reports whether an extension has a part in one of the hooks that draw, by the hook or by a declaration.
func Uses(x *ext.Extension, hook ext.Hook) bool {
	switch hook {
	case ext.Decorate:
		return x.Decorate != nil
	case ext.Widgets:
		return x.Widgets != nil
	case ext.DecorateElements:
		return x.DecorateElements != nil
	case ext.RenderElement:
		return x.RenderElement != nil || len(x.Elements) > 0
	case ext.WrapElement:
		return x.WrapElement != nil || len(x.Props) > 0
	case ext.RenderLeaf:
		return x.RenderLeaf != nil || len(x.Marks) > 0
	}
	return hook == ext.RenderPlaceholder && x.RenderPlaceholder != nil
}

// Hooks are those that draw.
var Hooks = [...]ext.Hook{ext.Decorate, ext.Widgets, ext.DecorateElements, ext.RenderElement, ext.WrapElement, ext.RenderLeaf, ext.RenderPlaceholder}

// Use changes the extensions. outdated says whether what a hook drew, reading some collections, must be drawn again.
func (r *Renderer) Use(extensions []*ext.Extension, outdated func(hook ext.Hook, reads private.Reads) bool) {
	r.epochs.any++
	for i, part := range [len(Hooks)]struct {
		*stage
		epoch *int
	}{
		{&r.decorators, &r.epochs.decorations}, {&r.widgets, &r.epochs.decorations}, {&r.classes, &r.epochs.decorations},
		{&r.elements, &r.epochs.elements}, {&r.wrappers, &r.epochs.elements},
		{&r.leaves, &r.epochs.leaves}, {&r.placeholders, &r.epochs.leaves},
	} {
		if part.hook = Hooks[i]; outdated(part.hook, part.reads) {
			*part.epoch++
			part.reads = private.Reads{}
		}
		part.users = nil
		for place, x := range extensions {
			if Uses(x, part.hook) {
				part.users = append(part.users, &user{x, private.Site{Extension: x.Name, Hook: string(part.hook)}, place})
			}
		}
	}
	r.declarers, r.markers, r.askers, r.specific = map[string]*user{}, map[string]*user{}, map[string][]*user{}, map[claim]bool{}
	for _, u := range slices.Backward(r.elements.users) {
		for i := range u.Elements {
			r.declarers[u.Elements[i].Type] = u
		}
	}
	for _, u := range slices.Backward(r.leaves.users) {
		for i := range u.Marks {
			r.markers[u.Marks[i].Name] = u
		}
	}
}

// Render returns a group with an element for each block. Whatever did not change since the last call is the
// same *view.Node.
func (r *Renderer) Render(doc *model.Node) *view.Node {
	if readOnly := r.Shared.ReadOnly(); readOnly != r.readOnly {
		r.readOnly = readOnly
		r.outdateElements()
	}
	r.outdateRequested()
	// A running action has not handed in its requests yet, and may still be rolled back.
	midAction := r.mode == Editing && r.Shared.Depth() > 0
	if midAction {
		r.outdated = everything
	}
	r.update(&r.root, model.Entry{Node: doc, Path: model.Path{}}, r.selectedVoids(), place{})
	if r.version = r.Editor.Version(); !midAction {
		r.outdated = window{}
	}
	return r.root.view
}

// Decorations returns those of every node, parents first.
func (r *Renderer) Decorations(doc *model.Node) (all []model.Range) {
	for entry := range doc.Walk(model.WalkOptions{}) {
		all = append(all, r.decorate(entry)...)
	}
	return all
}

func (r *Renderer) outdateElements() {
	r.epochs.any++
	r.epochs.elements++
}

// maxErrors keeps a hook that fails on every node from making an error as long as the document.
const maxErrors = 10

// Report notes a failure that cost a node some of its look.
func (r *Renderer) Report(err error) {
	if len(r.errs) < maxErrors {
		r.errs = append(r.errs, err)
	}
}

// TakeErrors joins the failures since it last ran.
func (r *Renderer) TakeErrors() error {
	err := errors.Join(r.errs...)
	r.errs = nil
	return err
}
