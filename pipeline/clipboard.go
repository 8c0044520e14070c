package pipeline

import (
	"slices"

	"github.com/shale-editor/shale/pipeline/internal/render"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// copyAsHTML makes a copy carry the rendered content too, with the fragment inside it as Slate has it.
func (p *Pipeline) copyAsHTML() {
	next := p.ed.Methods.SetFragmentData
	p.ed.Methods.SetFragmentData = func(data *view.Data) error {
		if err := next(data); err != nil {
			return err
		}
		encoded := data.Get(view.SlateFragment)
		fragment, err := view.NewData(view.SlateFragment, encoded).Fragment()
		if fragment == nil {
			return err
		}
		tree, err := p.draw(p.newRenderer(render.Fragment), fragment)
		p.ReportError(err) // the copy is whole, if plainer
		if tree.ChildCount() > 0 {
			tree = tree.Splice(0, 1, tree.Child(0).With(view.Attr(view.FragmentAttr, encoded)))
		}
		data.Set(view.HTMLText, tree.HTML())
		return nil
	}
}

// Tolerates reports whether pasted content may keep something that the schema refuses. What is not standard may
// be another extension's, which content outlives. What is standard stays if a hook takes care of it, or if
// no extension declares anything, as in a pipeline that only converts.
func (p *host) Tolerates(problem schema.Problem) (tolerated bool) {
	n := problem.Node
	switch {
	case p.opts.StrictPaste:
		return false
	case !isStandard(problem), !p.list.declares:
		return true
	case problem.Kind == schema.UnknownType && p.declared.IsClaimed(n):
		return true
	}
	if p.prober == nil {
		p.prober = p.newRenderer(render.Fragment)
	}
	p.ReportError(p.whileRendering(p.prober, func() { tolerated = p.prober.Shows(problem) }))
	return tolerated
}

func isStandard(problem schema.Problem) bool {
	switch standard := schema.Standard(); problem.Kind {
	case schema.UnknownType:
		return standard.Element(problem.Name) != nil
	case schema.UnknownMark:
		return standard.Mark(problem.Name) != nil
	case schema.UnknownProp:
		return slices.ContainsFunc(standard.Props(problem.Node.Type()), func(p schema.Prop) bool { return p.Name == problem.Name })
	}
	return false
}
