package pipeline

import (
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/internal/private"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline/internal/render"
	"github.com/shale-editor/shale/view"
)

// HTML renders the document for a page: what the extensions draw, with nothing that editing needs.
// Importing it with the pipeline's schema gives the declared content back.
//
// A renderer or decorator that fails costs only its own node's custom look: the result is whole even
// when there is an error, which joins a [*HookError] for each failure.
func (p *Pipeline) HTML() (string, error) {
	tree, err := p.draw(p.newRenderer(render.Page), p.ed.Value())
	return tree.HTML(), err
}

// Render returns the tree that a host shows for editing: a group with an element for each top-level block,
// marked up as Slate's DOM is. Whatever did not change since the last call is the same *view.Node.
// Errors are as for [Pipeline.HTML], but each is returned only once.
func (p *Pipeline) Render() (*view.Node, error) { return (&host{p}).RenderWanted(nil) }

// RenderWanted serves package dom.
func (p *host) RenderWanted(wanted func() []private.Stretch) (*view.Node, error) {
	switch shown := p.shown; {
	case p.rendering != nil:
		return nil, ErrRendering
	case p.live == nil:
		p.live = p.newRenderer(render.Editing)
	case shown != p.list:
		p.live.Use(p.list.ordered, func(hook ext.Hook, reads private.Reads) bool {
			return hookChanged(shown, p.list, hook) || collectionChanged(shown, p.list, reads)
		})
	}
	p.shown = p.list
	p.live.Want(wanted)
	return p.draw(p.live, p.ed.Value())
}

// Decorations returns what the extensions' Decorate hooks give for every node, parents first.
func (p *Pipeline) Decorations() (all []model.Range, err error) {
	r := p.newRenderer(render.Page)
	err = p.whileRendering(r, func() { all = r.Decorations(p.ed.Value()) })
	return all, err
}

// SetMeasure is for a host that lays the document out: it gives the answers of [ext.Measure]. Nil takes them away.
// Package dom calls it when it mounts an editor.
func (p *Pipeline) SetMeasure(measure func(at model.Location) (view.Box, bool)) { p.measure = measure }

// Measure serves [ext.Measure].
func (p *host) Measure(at model.Location) (view.Box, bool) {
	if p.measure == nil {
		return view.Box{}, false
	}
	return p.measure(at)
}

func (p *Pipeline) newRenderer(mode render.Mode) *render.Renderer {
	return render.New(&p.hooks, mode, p.list.ordered)
}

func (p *Pipeline) draw(r *render.Renderer, doc *model.Node) (tree *view.Node, err error) {
	if p.rendering != nil {
		return nil, ErrRendering
	}
	err = p.whileRendering(r, func() { tree = r.Render(doc) })
	return tree, err
}

// whileRendering runs fn with the editor closed to edits, and returns what the hooks failed with.
func (p *Pipeline) whileRendering(r *render.Renderer, fn func()) error {
	outer := p.rendering
	p.rendering = r
	p.shared.Frozen(ErrRendering, fn)
	if p.rendering = outer; !p.shared.Busy() {
		p.runWaitingUpdate()
	}
	return r.TakeErrors()
}

// reportPanic takes the panic of a hook that has no action to fail.
func (p *Pipeline) reportPanic(err error) {
	if p.rendering != nil {
		p.rendering.Report(err)
	} else {
		p.ReportError(err)
	}
}
