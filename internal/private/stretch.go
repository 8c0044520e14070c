package private

import "github.com/shale-editor/shale/model"

// Stretch is the nodes from one path to another, with all that they hold and all that holds them.
// The zero Stretch is the whole document.
type Stretch struct{ From, To model.Path }

// Among returns the first and the last of a node's children that are in the stretch, if the node is.
func (s Stretch) Among(path model.Path, count int) (first, last int, ok bool) {
	first, last = 0, count-1
	if path.IsAncestor(s.From) {
		first = s.From[len(path)]
	}
	if path.IsAncestor(s.To) {
		last = s.To[len(path)]
	}
	return first, last, path.Compare(s.From) >= 0 && path.Compare(s.To) <= 0
}
