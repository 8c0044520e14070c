// Package highlights is search and replace. The term is a dependency key: to search, give the pipeline
// the extension again with new [Options]. Searching never changes the document or the history.
//
// Matches run across marks and inline elements, but not across blocks or void elements.
// The search bar belongs to the host, which calls this package's functions or shows the default [View].
package highlights

import (
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// Name is the extension's name.
const Name = "highlights"

// The marks that a leaf has while it is drawn. They are never in the document. For any instance but the
// first, a "/" and its name follow.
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

// New returns the extension, which draws each match in a "mark" element. To search for several terms at once,
// list it several times with other Names, and see [Named].
func New(opts Options) ext.Extension {
	return ext.Extension{
		Name:       Name,
		HookKeys:   map[ext.Hook]ext.Keys{ext.Decorate: {opts.Term, opts.MatchCase, opts.WholeWord, opts.Regexp}},
		Provides:   []ext.Contribution{terms.Of(opts), instances.Of(struct{}{})},
		Commands:   commands(),
		Decorate:   decorate,
		RenderLeaf: renderLeaf,
	}
}

func commands() []ext.Command {
	found := func(ed *editor.Editor) bool { return Count(ed) > 0 }
	replaceAll := func(ed *editor.Editor, text string) error {
		_, err := ReplaceAll(ed, text)
		return err
	}
	return []ext.Command{
		{Name: "next-match", Label: "Next match", Group: "search", Run: Next, Enabled: found, WhenReadOnly: true},
		{Name: "previous-match", Label: "Previous match", Group: "search", Run: Previous, Enabled: found, WhenReadOnly: true},
		{Name: "replace", Label: "Replace", Group: "search", Prompt: "Replace with", RunWith: Replace, Enabled: found},
		{Name: "replace-all", Label: "Replace all", Group: "search", Prompt: "Replace all with", RunWith: replaceAll, Enabled: found},
	}
}

var (
	terms = ext.NewCollection[Options]()
	// instances tells who is in the list apart from terms, so that a new term does not draw every leaf again.
	instances = ext.NewCollection[struct{}]()
)

// mainName is that of the extension that the package's functions are about.
var mainName = ext.Derive(func(ed *editor.Editor) (main string) {
	for name := range instances.All(ed) {
		if main == "" || name == Name {
			main = name
		}
	}
	return main
})

// searches start anew at each reapply, since other extensions decide what is void or inline.
var searches = ext.Derive(func(ed *editor.Editor) map[string]search {
	all := map[string]search{}
	for name, opts := range terms.All(ed) {
		p, err := compile(opts)
		s := search{opts: opts, err: err}
		if p != nil {
			s.index = &index{finder: finder{ed, p}}
		}
		all[name] = s
	}
	return all
})

type search struct {
	opts  Options
	err   error
	index *index // nil if there is nothing to find
}

// Search is one instance of the extension. Its methods are the package's functions, for that instance.
// The zero Search is the one that those are about: the one with the usual [Name], or else the first.
type Search struct{ name string }

// Named returns the search of the extension with a name. If there is none, it finds nothing.
func Named(name string) Search { return Search{name} }

func (s Search) in(ed *editor.Editor) search {
	if s.name == "" {
		s.name = mainName(ed)
	}
	return searches(ed)[s.name]
}

// ownMarks names the marks of the running instance.
func ownMarks(ed *editor.Editor) (match, current string) {
	if name := ext.OwnName(ed); name != mainName(ed) {
		return MatchMark + "/" + name, CurrentMark + "/" + name
	}
	return MatchMark, CurrentMark
}

func decorate(ed *editor.Editor, entry model.Entry) []model.Range {
	own := Named(ext.OwnName(ed))
	x := own.in(ed).index
	if x == nil {
		return nil
	}
	if entry.Node.IsDocument() {
		current, ok := own.Current(ed)
		if !ok {
			return nil
		}
		_, mark := ownMarks(ed)
		current.Range.Props = model.Prop(mark, true)
		return []model.Range{current.Range}
	}
	if !x.isLine(entry.Node) {
		return nil
	}
	l := x.scan(entry.Node)
	if len(l.hits) == 0 {
		return nil
	}
	if _, hidden := ed.Void(entry.Path); hidden {
		return nil
	}
	mark, _ := ownMarks(ed)
	ranges, props := l.ranges(entry.Path), model.Prop(mark, true)
	for i := range ranges {
		ranges[i].Props = props
	}
	return ranges
}

func renderLeaf(ed *editor.Editor, leaf ext.Leaf) *view.Node {
	if leaf.Marks.Len() == 0 {
		return nil
	}
	matchMark, currentMark := ownMarks(ed)
	if !leaf.Marks.Has(matchMark) {
		return nil
	}
	var owner, current view.Part
	if matchMark != MatchMark {
		owner = view.Attr("data-search", ext.OwnName(ed))
	}
	if leaf.Marks.Has(currentMark) {
		current = view.Attr("aria-current", "true")
	}
	return view.El("mark", view.Class("shale-match"), owner, current, leaf.Children)
}
