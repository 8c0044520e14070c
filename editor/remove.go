package editor

import "github.com/shale-editor/shale/model"

// RemoveOptions configure [Editor.RemoveNodes].
type RemoveOptions struct {
	// At is where to look. Default: the selection.
	At model.Location
	// Match chooses the nodes. Default: blocks; at a path, that node.
	Match Match
	// Mode defaults to [Lowest].
	Mode Mode
	// Hanging takes a range as it is; see [Editor.UnhangRange].
	Hanging bool
	// Voids looks inside void elements.
	Voids bool
}

// RemoveNodes removes the matching nodes.
func (e *Editor) RemoveNodes(opts RemoveOptions) error { return e.edit(func() { e.removeNodes(opts) }) }

func (e *Editor) removeNodes(opts RemoveOptions) {
	at, ok := e.target(opts.At)
	if !ok {
		return
	}
	chosen := e.choose(e.unhung(at, opts.Hanging, opts.Voids), opts.Match, opts.Mode, opts.Voids)
	if nodes := adjacent(chosen); e.splices(len(nodes)) {
		e.applyRun(&run{kind: model.RemoveNode, first: chosen[0].Path, nodes: nodes})
	} else {
		e.eachFollowed(chosen, e.removeNode)
	}
}

// adjacent returns the nodes of some entries if each is the next sibling of the one before, and otherwise nil.
func adjacent(entries []model.Entry) (nodes []*model.Node) {
	for i, entry := range entries {
		if first := entries[0].Path; i > 0 && (!first.IsSibling(entry.Path) || entry.Path.Index() != first.Index()+i) {
			return nil
		}
		nodes = append(nodes, entry.Node)
	}
	return nodes
}

// choose lists the nodes that a transform works on. One named by its path alone needs no search.
func (e *Editor) choose(at model.Location, match Match, mode Mode, voids bool) []model.Entry {
	path, isPath := at.(model.Path)
	if !isPath || match != nil {
		return e.matches(at, e.orDefault(match, at), mode, voids)
	}
	if _, sealed := e.above(path, e.matchSealed, Highest, true); sealed && !voids {
		return nil
	}
	return []model.Entry{{Node: e.at(path), Path: path}}
}
