package ranges

import (
	"strings"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// Options configure [Set.Extension].
type Options struct {
	// Hidden draws nothing, and leaves have no ids. The ranges follow edits all the same. Default: they are drawn.
	Hidden bool
	// Render returns the look of a leaf that some ranges cover, or nil to leave it as it is. It counts as a key.
	// Default: <mark class="shale-range" data-set="name" data-ranges="id1 id2">, with the class
	// shale-range-overlap too where there are several.
	Render func(ed *editor.Editor, leaf ext.Leaf, ids []string) *view.Node
}

// Extension returns the extension that has the set's ranges follow edits, and draws them. The ranges outlive every
// reapply, and its being switched off. If the document is changed while it is off, the set is emptied.
func (s *Set[T]) Extension(opts Options) ext.Extension {
	x := ext.Extension{
		Name:        s.name,
		Keys:        ext.Keys{s, opts.Hidden},
		Provides:    []ext.Contribution{s.listed.Of(struct{}{})},
		AfterChange: s.finish,
		Plugin: func(ed *editor.Editor) {
			if st := s.stored(ed); st != nil && !st.IsCurrent() {
				s.write(ed) // before the next edit, an equal document can still be told from another
			}
		},
	}
	if opts.Hidden {
		return x
	}
	render := opts.Render
	if x.HookKeys = (map[ext.Hook]ext.Keys{ext.RenderLeaf: {render}}); render == nil {
		render = s.defaultLook
	}
	x.Decorate = s.decorate
	x.RenderLeaf = func(ed *editor.Editor, leaf ext.Leaf) *view.Node {
		if ids := s.IDs(leaf); len(ids) > 0 {
			return render(ed, leaf, ids)
		}
		return nil
	}
	return x
}

// IDs returns, sorted, the ids of the ranges that cover a leaf. Any extension's RenderLeaf may ask.
func (s *Set[T]) IDs(leaf ext.Leaf) (ids []string) {
	for mark := range leaf.Marks.All() {
		if id, ok := strings.CutPrefix(mark, s.markPrefix); ok {
			ids = append(ids, id)
		}
	}
	return ids
}

func (s *Set[T]) decorate(ed *editor.Editor, entry model.Entry) []model.Range {
	if !entry.Node.IsText() || entry.Node.Text() == "" {
		return nil
	}
	if st := s.read(ed); st != nil {
		return st.Decorations(entry)
	}
	return nil
}

func (s *Set[T]) defaultLook(_ *editor.Editor, leaf ext.Leaf, ids []string) *view.Node {
	class := "shale-range"
	if len(ids) > 1 {
		class = "shale-range shale-range-overlap"
	}
	return view.El("mark", view.Class(class), view.Attr("data-set", s.name), view.Attr("data-ranges", strings.Join(ids, " ")), leaf.Children)
}
