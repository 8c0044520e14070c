package ranges_test

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/embeds"
	"github.com/shale-editor/shale/builtin/highlights"
	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/mentions"
	"github.com/shale-editor/shale/builtin/placeholder"
	"github.com/shale-editor/shale/builtin/ranges"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/builtin/uploads"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/view"
)

var runs = flag.Int("runs", 100, "how many random sessions to play")

var starts = []string{
	`<p>abcdef</p><p>ghij</p>`,
	`<p>ab<b>cd</b>e😀f<mention character="A"/>gh<link url="/x">ij</link>k</p><image url="https://example.com/a.png"/><p></p><p>lmn</p>`,
	`<heading-one>abc</heading-one><bulleted-list><list-item>de</list-item><list-item>f<i>gh</i></list-item></bulleted-list><block-quote>ijk</block-quote>`,
	strings.Repeat(`<p>abc</p>`, 12),
}

func TestRandomSessionsAgreeWithTheOracle(t *testing.T) {
	for seed := range *runs {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			t.Parallel()
			newSession(t, uint64(seed)).play()
		})
	}
}

type session struct {
	*rand.Rand
	t            *testing.T
	p            *pipeline.Pipeline
	ed           *editor.Editor
	oracle       *oracle
	list         []ext.Extension
	log          []string
	made, checks int
	// reverted is the version that was last taken back.
	reverted uint64
	// shared has unsaved edits among the user's. nosy reads the ranges after every operation.
	shared, nosy bool
}

func oneOf[T any](s *session, among ...T) T { return among[s.IntN(len(among))] }

func newSession(t *testing.T, seed uint64) *session {
	s := &session{Rand: rand.New(rand.NewPCG(seed, 1)), t: t, shared: seed%2 == 1, nosy: seed%3 == 0}
	s.list = richtext.Bundle().With(history.New(history.Options{Depth: 1000}), mentions.New(mentions.Options{}), embeds.New(embeds.Options{}),
		uploads.New(uploads.Options{}), placeholder.New(placeholder.Options{}), highlights.New(highlights.Options{Term: "c"}),
		ext.Extension{Name: "nosy", NormalizeNode: func(_ *editor.Editor, entry model.Entry, next func(model.Entry) error) error {
			if s.nosy && s.ed != nil {
				s.checkValid()
			}
			return next(entry)
		}})
	s.list = slices.Insert(s.list, s.IntN(len(s.list)+1), notes.Extension(ranges.Options{}))
	doc := exttest.Doc(oneOf(s, starts...))
	if doc.ChildCount() > 8 { // one node in many places, as pasting it again and again gives
		doc = model.Document(slices.Repeat([]*model.Node{doc.Child(0)}, doc.ChildCount())...)
	}
	var err error
	s.p, err = pipeline.New(pipeline.Options{Value: doc, OnChange: s.hear}, s.list...)
	require.NoError(t, err)
	s.ed = s.p.Editor()
	s.oracle = newOracle(s.ed)
	return s
}

func (s *session) require(ok bool, format string, args ...any) {
	s.t.Helper()
	if !ok {
		s.t.Fatalf("%s\nafter:\n%s", fmt.Sprintf(format, args...), strings.Join(s.log, "\n"))
	}
}

func (s *session) hear(change editor.Change) {
	for i, op := range change.Operations {
		s.reverted = cmp.Or(change.Causes[i].Reverts, s.reverted)
		if s.oracle.follow(op, change.Causes[i]); op.Type != model.SetSelection {
			s.log = append(s.log, fmt.Sprintf("    %d %s<%d %.150s", change.Causes[i].Version, change.Causes[i].Origin, change.Causes[i].Reverts, op))
		}
	}
}

type places map[string]string

func (s *session) places() places {
	all := places{}
	for r := range notes.All(s.ed) {
		all[r.ID] = fmt.Sprintf("%s:%d-%s:%d", r.At.Anchor.Path, r.At.Anchor.Offset, r.At.Focus.Path, r.At.Focus.Offset)
	}
	return all
}

func (s *session) do(name string, run func(*editor.Editor) error) {
	s.log = append(s.log, name)
	err := run(s.ed)
	s.require(err == nil, "%v", err)
	s.log = append(s.log, fmt.Sprint("  ", exttest.Markup(s.ed.Value()), " ", s.places()))
	s.checkValid()
	s.checkCovered()
	if s.IntN(2) == 0 {
		s.checkDrawn()
	}
}

// doExpecting checks that the ranges are exactly where they were when the document was last the same.
func (s *session) doExpecting(name string, run func(*editor.Editor) error, doc *model.Node, want places) {
	s.do(name, run)
	now := s.places()
	for id, was := range want {
		s.require(!doc.Equal(s.ed.Value()) || now[id] == "" || now[id] == was, "%s was at %s, and has come back at %s", id, was, now[id])
	}
}

func (s *session) play() {
	for range 5 {
		s.add()
	}
	first, firstPlaces := s.ed.Value(), s.places()
	for range 30 {
		s.step()
	}
	if !s.shared {
		last, lastPlaces, undone := s.ed.Value(), s.places(), 0
		for ; history.CanUndo(s.ed); undone++ {
			s.do("undo toward the start", history.Undo)
		}
		s.require(first.Equal(s.ed.Value()), "the history did not lead back to the start")
		s.doExpecting("at the start", func(*editor.Editor) error { return nil }, first, firstPlaces)
		for range undone {
			s.do("redo toward the end", history.Redo)
		}
		s.doExpecting("at the end", func(*editor.Editor) error { return nil }, last, lastPlaces)
	}
	s.checkDrawn()
	reloaded, err := pipeline.New(pipeline.Options{Value: must(model.Parse([]byte(s.ed.Value().String())))}, s.list...)
	require.NoError(s.t, err)
	require.NoError(s.t, notes.Load(reloaded.Editor(), notes.Save(s.ed, nil), nil))
	for r := range notes.All(s.ed) {
		loaded, _ := notes.Get(reloaded.Editor(), r.ID)
		s.require(slices.Equal(s.oracle.between(r.At), s.oracle.between(loaded.At)), "%s was saved at %s, and loaded at %s", r.ID, r.At, loaded.At)
		s.require(r.At.Equal(loaded.At) || s.oracle.open[r.ID], "%s was saved at %s, and loaded at %s", r.ID, r.At, loaded.At)
	}
}

func (s *session) add() {
	s.made++
	id, at := fmt.Sprint("r", s.made), s.span()
	s.oracle.spans[id] = s.oracle.hull(s.oracle.between(at))
	s.do(fmt.Sprint("add ", id, at), func(ed *editor.Editor) error { return notes.Add(ed, id, at, "") })
}

var errHost = errors.New("the host failed")

func (s *session) step() {
	doc, version, before := s.ed.Value(), s.ed.Version(), s.places()
	switch n := s.IntN(100); {
	case n < 8:
		s.add()
	case n < 10:
		id := fmt.Sprint("r", 1+s.IntN(s.made))
		s.oracle.forget(id)
		s.do("remove "+id, func(ed *editor.Editor) error { return notes.Remove(ed, id) })
	case n < 12:
		s.do("switch off and on", func(*editor.Editor) error {
			others := slices.DeleteFunc(slices.Clone(s.list), func(x ext.Extension) bool { return x.Name == "notes" })
			return errors.Join(s.p.Update(others...), s.p.Update(s.list...))
		})
	case n < 20:
		s.doExpecting("a failing action", s.fail, doc, before)
		s.require(maps.Equal(before, s.places()), "a failed action changed the set")
	case n < 35:
		s.do("undo", history.Undo)
		if undone, after := s.ed.Value(), s.places(); !s.shared && undone != doc && s.IntN(2) == 0 {
			s.doExpecting("redo at once", history.Redo, doc, before)
			s.doExpecting("undo again", history.Undo, undone, after)
		}
	case n < 43:
		s.do("redo", history.Redo)
	case n < 60 && s.shared:
		s.do("an unsaved edit", func(ed *editor.Editor) error { return history.WithoutSaving(ed, s.edit) })
	case n < 85:
		s.do("an edit", func(ed *editor.Editor) error { return ed.Do(s.edit) })
	default:
		s.do("two edits", func(ed *editor.Editor) error {
			return history.WithoutMerging(ed, func() error { return errors.Join(s.edit(), s.edit()) })
		})
		if s.ed.Value() != doc && s.IntN(2) == 0 {
			s.doExpecting("undo at once", s.undoTo(version), doc, before)
		}
	}
}

// undoTo takes back the edits since a version, of which a command may have made several steps.
func (s *session) undoTo(version uint64) func(*editor.Editor) error {
	return func(ed *editor.Editor) (err error) {
		for s.reverted = ed.Version() + 1; s.reverted > version+1 && err == nil && history.CanUndo(ed); {
			err = history.Undo(ed)
		}
		return err
	}
}

func (s *session) fail(ed *editor.Editor) error {
	err := ed.Do(func() error {
		err := errors.Join(oneOf(s, s.edit, func() error { return history.Undo(ed) })(),
			notes.Add(ed, "doomed", s.span(), ""), notes.Remove(ed, "r1"), s.edit())
		if s.checkValid(); s.IntN(3) == 0 {
			s.checkDrawn()
		}
		if s.IntN(5) == 0 {
			err = errors.Join(err, notes.Load(ed, notes.Save(ed, nil), nil))
		}
		s.require(err == nil, "%v", err)
		return errHost
	})
	s.require(errors.Is(err, errHost), "%v", err)
	return nil
}

func (s *session) point() model.Point {
	text := oneOf(s, slices.Collect(s.ed.Value().Texts())...)
	runes := []rune(text.Node.Text())
	return model.Point{Path: text.Path, Offset: model.Length(string(runes[:s.IntN(len(runes)+1)]))}
}

// span favours short ranges, which edits are more likely to take whole.
func (s *session) span() model.Range {
	from := s.point()
	if to, ok := s.ed.After(from, editor.StepOptions{Distance: 1 + s.IntN(4)}); ok && s.IntN(3) > 0 {
		return model.Range{Anchor: from, Focus: to}
	}
	return model.Range{Anchor: from, Focus: s.point()}
}

func (s *session) block() model.Entry {
	return oneOf(s, slices.DeleteFunc(slices.Collect(s.ed.Value().Elements()), func(e model.Entry) bool { return !s.ed.MatchBlock(e) })...)
}

func (s *session) edit() error {
	ed := s.ed
	if err := ed.Select(oneOf(s, model.Caret(s.point()), s.span())); err != nil {
		return err
	}
	return oneOf(s,
		func() error { return ed.InsertText(oneOf(s, "x", "yz", "😀", "# ")) },
		func() error { return ed.InsertText("w") },
		func() error { return ed.Delete(editor.DeleteOptions{At: s.span()}) },
		func() error { return ed.DeleteBackward(editor.Character) },
		func() error { return ed.DeleteForward(oneOf(s, editor.Character, editor.Word)) },
		ed.InsertBreak,
		func() error { return richtext.ToggleMark(ed, richtext.Bold) },
		func() error {
			return richtext.ToggleBlock(ed, oneOf(s, richtext.BulletedList, richtext.BlockQuote, richtext.CodeBlock))
		},
		func() error { return oneOf(s, richtext.Indent, richtext.Outdent, richtext.RemoveLink)(ed) },
		func() error { return richtext.SetLink(ed, "/y") },
		func() error { return mentions.Insert(ed, mentions.Mention{Label: "B"}) },
		func() error { return ed.InsertFragment(must(ed.Value().Fragment(s.span()))) },
		func() error {
			return ed.InsertNodes([]*model.Node{s.block().Node}, editor.InsertNodesOptions{At: s.block().Path})
		},
		func() error { return ed.RemoveNodes(editor.RemoveOptions{At: s.block().Path}) },
		func() error { return ed.MergeNodes(editor.MergeOptions{}) },
		func() error { return ed.WrapNodes(model.Element("section"), editor.WrapOptions{}) },
		func() error {
			return ed.UnwrapNodes(editor.WrapOptions{Match: editor.MatchType("section"), Split: true})
		},
		func() error {
			if from, to := s.block().Path, s.block().Path; !from.IsAncestor(to) {
				return ed.MoveNodes(to, editor.MoveNodesOptions{At: from})
			}
			return nil
		},
		func() error {
			if s.IntN(4) > 0 {
				return ed.DeleteBackward(editor.Word)
			}
			return ed.SetChildren(exttest.Doc(oneOf(s, starts[:3]...)).ChildSlice())
		},
	)()
}

func (s *session) checkValid() {
	texts := slices.Collect(s.ed.Value().Texts())
	if len(texts) == 0 {
		return
	}
	all := slices.Collect(notes.All(s.ed))
	for _, r := range all {
		s.require(s.ed.HasRange(r.At) && !r.At.IsBackward(), "%s is at %s in %s", r.ID, r.At, s.ed.Value())
	}
	s.checks++
	at := model.Point{Path: texts[s.checks%len(texts)].Path}
	want := slices.DeleteFunc(all, func(r ranges.Range[string]) bool { return !r.At.Includes(at) })
	got := slices.Collect(notes.At(s.ed, at))
	s.require(slices.EqualFunc(want, got, func(a, b ranges.Range[string]) bool { return a.ID == b.ID }), "At(%s) gives %v, not %v", at, got, want)
}

func (s *session) checkCovered() {
	o := s.oracle
	s.require(len(s.places()) == len(o.spans), "the set has %v", s.places())
	isTag := func(t *token) bool { return t.unit == 0 }
	for id := range o.spans {
		r, _ := notes.Get(s.ed, id)
		got := o.between(r.At)
		want, inOrder := o.covered(id)
		if !inOrder || o.open[id] {
			o.open[id], o.spans[id] = true, o.hull(got)
			continue
		}
		s.require(len(want) > 0 || r.At.IsCollapsed(), "%s has lost all, but is not collapsed", id)
		got, want = slices.DeleteFunc(got, isTag), slices.DeleteFunc(want, isTag)
		s.require(slices.Equal(want, got), "%s covers %q, not %q", id, textOf(got), textOf(want))
	}
}

// checkDrawn compares the ids over each character of the kept rendering with those of the ranges that cover it.
func (s *session) checkDrawn() {
	var got, want strings.Builder
	var walk func(n *view.Node, ids string)
	walk = func(n *view.Node, ids string) {
		if own, ok := n.Attr("data-ranges"); ok {
			ids = own
		}
		if _, ok := n.Attr("data-slate-string"); ok {
			for _, char := range n.Child(0).Text() {
				fmt.Fprintf(&got, "%c(%s)", char, ids)
			}
			return
		}
		for _, child := range n.Children() {
			walk(child, ids)
		}
	}
	walk(must(s.p.Render()), "")
	all := slices.SortedFunc(notes.All(s.ed), func(a, b ranges.Range[string]) int { return strings.Compare(a.ID, b.ID) })
	for text := range s.ed.Value().Texts() {
		if _, hidden := s.ed.Void(text.Path); hidden {
			continue
		}
		for i, char := range text.Node.Text() {
			var ids []string
			for _, r := range all {
				if r.At.Surrounds(text.ByteRange(i, i+len(string(char)))) {
					ids = append(ids, r.ID)
				}
			}
			fmt.Fprintf(&want, "%c(%s)", char, strings.Join(ids, " "))
		}
	}
	s.require(got.String() == want.String(), "drawn: %s\nwant:  %s", got.String(), want.String())
}
