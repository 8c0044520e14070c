package ext

import (
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/internal/private"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// Fit fits pasted content to an editor's schema, as a pipeline does with what was copied from another editor.
// A standard element or mark that no extension declares or draws gives way to its text. It returns what it
// changed too. The types and marks that keep names stay in any case.
func Fit(ed *editor.Editor, nodes []*model.Node, keep ...string) (fitted []*model.Node, changed []schema.Problem) {
	host := private.Of(ed).Host()
	if host == nil {
		return nodes, nil
	}
	fitted = ed.Schema().Fit(nodes, func(problem schema.Problem) bool {
		if slices.Contains(keep, problem.Name) || host.Tolerates(problem) {
			return true
		}
		changed = append(changed, problem)
		return false
	})
	return fitted, changed
}
