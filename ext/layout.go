package ext

import (
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/internal/private"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// measurer is a pipeline.
type measurer interface {
	Measure(at model.Location) (view.Box, bool)
}

// Measure returns where the host shows a node, a point or a range. It is false with no host that lays text out, as on a
// server or in a test, and for a document that is not on screen yet, as after the running action has edited.
func Measure(ed *editor.Editor, at model.Location) (view.Box, bool) {
	if p, ok := private.Of(ed).Host().(measurer); ok && at != nil {
		return p.Measure(at)
	}
	return view.Box{}, false
}
