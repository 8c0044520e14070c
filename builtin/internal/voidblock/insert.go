package voidblock

import (
	"slices"
	"strings"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
)

// New returns a void block that stands for a URL.
func New(typ, url string, props ...model.Props) *model.Node {
	return model.Element(typ, model.Text("")).With(model.Prop("url", url)).With(props...)
}

// Insert puts blocks in place of the selection, and the caret in a block after them that takes typing.
func Insert(ed *editor.Editor, blocks []*model.Node) error {
	if err := ed.DeleteFragment(editor.Forward); err != nil {
		return err
	}
	return ed.WithoutNormalizing(func() error {
		at, err := makeRoom(ed)
		if err != nil {
			return err
		}
		if err := ed.InsertNodes(blocks, editor.InsertNodesOptions{At: at}); err != nil {
			return err
		}
		return caretTo(ed, at.Parent().Child(at.Index()+len(blocks)))
	})
}

// makeRoom splits the block at the caret if need be, and returns the path for a block there.
func makeRoom(ed *editor.Editor) (model.Path, error) {
	selection, ok := ed.Selection()
	if !ok {
		last := model.Path{max(ed.Value().ChildCount()-1, 0)} // deleting the selection may have left nothing
		if ed.IsEmpty(ed.Value().Get(last)) {
			return last, nil
		}
		return last.Next(), nil
	}
	caret := selection.Focus
	if sealed, ok := ed.Above(editor.FindOptions{Match: isSealed(ed), Mode: editor.Highest}); ok {
		if !ed.IsInline(sealed.Node) {
			return sealed.Path.Next(), nil
		}
		caret = model.Point{Path: sealed.Path.Next()}
	}
	host, splits := hostOf(ed, caret)
	switch {
	case !splits:
		return host.Next(), nil
	case ed.IsStart(caret, host):
		return host, nil
	case ed.IsEnd(caret, host):
		return host.Next(), nil
	}
	isHost := func(entry model.Entry) bool { return entry.Path.Equal(host) }
	return host.Next(), ed.SplitNodes(editor.SplitOptions{At: caret, Match: isHost})
}

func isSealed(ed *editor.Editor) editor.Match {
	return func(entry model.Entry) bool { return ed.IsVoid(entry.Node) || ed.IsElementReadOnly(entry.Node) }
}

var listTypes = []string{"bulleted-list", "numbered-list", "list-item"}

// hostOf returns the block that a void block may stand beside. A list holds only items, so it is split whole.
// A structure of unknown rules, such as a table, is not split at all.
func hostOf(ed *editor.Editor, caret model.Point) (host model.Path, splits bool) {
	block, _ := ed.Above(editor.FindOptions{At: caret, Match: ed.MatchBlock})
	for host = block.Path; slices.Contains(listTypes, ed.Value().Get(host.Parent()).Type()); {
		host = host.Parent()
	}
	typ := ed.Value().Get(host).Type()
	if len(host) == 1 || typ == "paragraph" || strings.HasPrefix(typ, "heading-") || slices.Contains(listTypes, typ) {
		return host, true
	}
	return host[:1], false
}
