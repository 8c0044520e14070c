// Package highlights is search and replace. The term is a dependency key: to search, give the pipeline
// the extension again with new [Options]. Searching never changes the document or the history.
//
// Matches run across marks and inline elements, but not across blocks or void elements.
// The search bar belongs to the host, which calls this package's functions or shows the default [View].
package highlights

import (
	"sync"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// Name is the extension's name.
const Name = "highlights"

// The marks that a leaf has while it is drawn. They are never in the document.
const (
	// MatchMark is on every match.
	MatchMark = "searchMatch"
	// CurrentMark is on the current match too.
	CurrentMark = "currentSearchMatch"
)

// Options configure [New].
type Options struct {
	// Term is what to find. Default: nothing is searched for.
	Term string
	// MatchCase tells capitals from small letters. Default: case does not count.
	MatchCase bool
	// WholeWord takes only matches with no letter, digit or underscore on either side, in any script.
	// Default: parts of words match too.
	WholeWord bool
	// Regexp reads Term as a regular expression in the syntax of package regexp. One that is malformed
	// matches nothing; see [Err]. Default: Term is taken literally.
	Regexp bool
}

// New returns the extension, which draws each match in a "mark" element.
func New(opts Options) ext.Extension {
	// A host may call New for every frame, so nothing is compiled until the options are in force.
	compiled := sync.OnceValues(func() (*pattern, error) { return compile(opts) })
	return ext.Extension{
		Name:     Name,
		HookKeys: map[ext.Hook]ext.Keys{ext.Decorate: {opts.Term, opts.MatchCase, opts.WholeWord, opts.Regexp}},
		// Each reapply starts a new index, since other extensions decide what is void or inline.
		Plugin: func(ed *editor.Editor) {
			p, err := compiled()
			s := search{opts: opts, err: err}
			if p != nil {
				s.index = &index{finder: finder{ed, p}}
			}
			state.Set(ed, s)
		},
		Teardown: func(ed *editor.Editor) error {
			state.Set(ed, search{})
			return nil
		},
		Decorate: func(ed *editor.Editor, entry model.Entry) []model.Range {
			p, _ := compiled()
			if p == nil {
				return nil
			}
			return decorate(finder{ed, p}, entry)
		},
		RenderLeaf: renderLeaf,
	}
}

var state = ext.NewState[search]()

type search struct {
	opts  Options
	err   error
	index *index // nil if there is nothing to find
}

var matchProps, currentProps = model.Prop(MatchMark, true), model.Prop(CurrentMark, true)

func decorate(f finder, entry model.Entry) []model.Range {
	if entry.Node.IsDocument() {
		current, ok := Current(f.ed)
		if !ok {
			return nil
		}
		current.Range.Props = currentProps
		return []model.Range{current.Range}
	}
	if !f.isLine(entry.Node) {
		return nil
	}
	l := f.scan(entry.Node)
	if len(l.hits) == 0 {
		return nil
	}
	if _, hidden := f.ed.Void(entry.Path); hidden {
		return nil
	}
	ranges := l.ranges(entry.Path)
	for i := range ranges {
		ranges[i].Props = matchProps
	}
	return ranges
}

func renderLeaf(_ *editor.Editor, leaf ext.Leaf) *view.Node {
	if !leaf.Marks.Has(MatchMark) {
		return nil
	}
	var current view.Part
	if leaf.Marks.Has(CurrentMark) {
		current = view.Attr("aria-current", "true")
	}
	return view.El("mark", view.Class("shale-match"), current, leaf.Children)
}
