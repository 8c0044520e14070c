package properties

import (
	"math/rand/v2"
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/internal/testsupport/script"
	"github.com/shale-editor/shale/model"
)

// dice makes the choices of one step. rapid draws only its seed: rapid's own numbers lean toward
// the small, which would keep edits near the document's start.
type dice struct {
	*rand.Rand
	doc *model.Node
}

func pick[T any](d dice, among ...T) T { return among[d.IntN(len(among))] }

func (d dice) oneIn(n int) bool { return d.IntN(n) == 0 }

// entry picks a node, or the first block if none matches. The document's edges get extra weight.
func (d dice) entry(match editor.Match) model.Entry {
	var found []model.Entry
	for entry := range d.doc.Walk(model.WalkOptions{}) {
		if len(entry.Path) > 0 && match(entry) {
			found = append(found, entry)
		}
	}
	if len(found) == 0 {
		return model.Entry{Node: d.doc.Child(0), Path: model.Path{0}}
	}
	return pick(d, found[0], found[len(found)-1], pick(d, found...), pick(d, found...), pick(d, found...), pick(d, found[:min(len(found), 12)]...))
}

func anything(model.Entry) bool { return true }

func (d dice) point() model.Point {
	text := d.entry(editor.MatchText)
	places := script.Places(text.Node)
	return model.Point{Path: slices.Clone(text.Path), Offset: pick(d, places[0], places[len(places)-1], pick(d, places...)).Offset}
}

func (d dice) span() model.Range { return model.Range{Anchor: d.point(), Focus: d.point()} }

// at picks the selection, a point, a range or a node.
func (d dice) at() model.Location {
	switch d.IntN(6) {
	case 0:
		return d.point()
	case 1:
		return d.span()
	case 2:
		return d.entry(anything).Path
	}
	return nil
}

func (d dice) unit() editor.Unit {
	return pick(d, editor.Character, editor.Character, editor.Word, editor.Line, editor.Block)
}

func (d dice) mode() editor.Mode { return pick(d, 0, 0, editor.Lowest, editor.Highest) }
