package probe

import (
	"syscall/js"

	"github.com/shale-editor/shale/internal/testsupport/notation"
	"github.com/shale-editor/shale/pipeline"
)

// Of returns an editor as dom/testdata/site/inspect.js takes it, with its markup too.
func Of(p *pipeline.Pipeline, element js.Value) map[string]any {
	ed, methods := p.Editor(), map[string]any{"element": element}
	for name, query := range map[string]func() any{
		"markup": func() any { return notation.Format(ed.Value(), notation.Selected(ed.Selection())) },
		"value":  func() any { return ed.Value().String() },
		"selection": func() any {
			if r, ok := ed.Selection(); ok {
				return r.String()
			}
			return "null"
		},
		"rendered": func() any {
			tree, err := p.Render()
			p.ReportError(err)
			return Outline(nil, tree)
		},
	} {
		methods[name] = js.FuncOf(func(js.Value, []js.Value) any { return query() })
	}
	return methods
}
