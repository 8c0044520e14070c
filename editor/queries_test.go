package editor_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
)

func point(offset int, path ...int) model.Point { return model.Point{Path: path, Offset: offset} }

func spell(points ...model.Point) string {
	var parts []string
	for _, p := range points {
		parts = append(parts, fmt.Sprintf("%s:%d", strings.Trim(p.Path.String(), "[]"), p.Offset))
	}
	return strings.Join(parts, " ")
}

func TestPositions(t *testing.T) {
	type options = editor.PositionsOptions
	for _, c := range []struct {
		name, doc string
		opts      options
		want      string
	}{
		{"an emoji is one step", `[a😀b]`, options{}, "0,0:0 0,0:1 0,0:3 0,0:4"},
		{"only the selection", `a[bc]d`, options{}, "0,0:1 0,0:2 0,0:3"},
		{"backwards", `a[bc]d`, options{Reverse: true}, "0,0:3 0,0:2 0,0:1"},
		{"the edge of a mark is one place", `<p>[a<b>b]</b></p>`, options{}, "0,0:0 0,0:1 0,1:1"},
		{"words", `[one two]`, options{Unit: editor.Word}, "0,0:0 0,0:3 0,0:7"},
		{"words backwards", `[one two]`, options{Unit: editor.Word, Reverse: true}, "0,0:7 0,0:4 0,0:0"},
		{"blocks", `<p>[ab</p><p>cd]</p>`, options{Unit: editor.Block}, "0,0:0 0,0:2 1,0:0 1,0:2"},
		{"a void block is one place", `<p>[a</p><img/><p>b]</p>`, options{}, "0,0:0 0,0:1 1,0:0 2,0:0 2,0:1"},
		{"a given location", `<p>a|</p><p>b</p>`, options{At: model.Path{1}}, "1,0:0 1,0:1"},
		{"no selection", `a`, options{}, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			assert.Equal(t, c.want, spell(slices.Collect(open(t, c.doc).Editor.Positions(c.opts))...))
		})
	}
}

func TestBefore(t *testing.T) {
	ed := open(t, `<p>one two</p><p>a😀[b]</p>`).Editor
	for want, c := range map[string]struct {
		at   model.Location
		opts editor.StepOptions
	}{
		"1,0:1": {nil, editor.StepOptions{Unit: editor.Character}},
		"1,0:0": {nil, editor.StepOptions{Unit: editor.Character, Distance: 2}},
		"0,0:7": {model.Path{1}, editor.StepOptions{}},
		"0,0:4": {point(7, 0, 0), editor.StepOptions{Unit: editor.Word}},
		"0,0:0": {nil, editor.StepOptions{Distance: 100}},
	} {
		got, ok := ed.Before(c.at, c.opts)
		require.True(t, ok, want)
		assert.Equal(t, want, spell(got))
	}
	_, ok := ed.Before(model.Path{0}, editor.StepOptions{})
	assert.False(t, ok)
}

func TestTheEdgesOfABackwardSelection(t *testing.T) {
	for _, c := range []struct {
		edge             editor.Edge
		collapsed, moved string
	}{
		{editor.Anchor, "0,0:3", "0,0:2 0,0:1"},
		{editor.End, "0,0:3", "0,0:2 0,0:1"},
		{editor.Focus, "0,0:1", "0,0:3 0,0:2"},
		{editor.Start, "0,0:1", "0,0:3 0,0:2"},
	} {
		ed := open(t, "abcd").Editor
		after := func(do func() error) string {
			require.NoError(t, ed.Select(model.Range{Anchor: point(3, 0, 0), Focus: point(1, 0, 0)}))
			require.NoError(t, do())
			selection, _ := ed.Selection()
			return spell(selection.Anchor, selection.Focus)
		}
		assert.Equal(t, c.collapsed+" "+c.collapsed, after(func() error { return ed.Collapse(c.edge) }), c.edge)
		assert.Equal(t, c.moved, after(func() error { return ed.SetPoint(c.edge, point(2, 0, 0)) }), c.edge)
	}
}

func TestUnsetNodesTakesOnlyItsKeysFromTheSelectedBlocks(t *testing.T) {
	h := open(t, `<p x="1" y="2">[a</p><p x="3">b]</p><p x="4">c</p>`)
	require.NoError(t, h.Editor.UnsetNodes([]string{"x", "absent"}, editor.SetOptions{}))
	h.Want(`<p y="2">[a</p><p>b]</p><p x="4">c</p>`)
}

func TestIntersection(t *testing.T) {
	between := func(anchor, focus int) model.Range {
		return model.Range{Anchor: point(anchor, 0, 0), Focus: point(focus, 0, 0)}
	}
	for want, other := range map[string]model.Range{
		"0,0:3 0,0:5": between(3, 9), "0,0:3 0,0:4": between(4, 3), "0,0:2 0,0:5": between(0, 9), "0,0:5 0,0:5": between(5, 6),
	} {
		both, ok := between(5, 2).Intersection(other)
		require.True(t, ok, want)
		assert.Equal(t, want, spell(both.Anchor, both.Focus))
	}
	_, ok := between(2, 5).Intersection(between(6, 7))
	assert.False(t, ok)
}

func TestAFragmentKeepsTheAncestorsOfWhatItCuts(t *testing.T) {
	doc := exttest.Doc(`<p>ab</p><q><p>cd</p><p>e<b>fg</b></p><p>h</p></q>`)
	fragment, err := doc.Fragment(model.Range{Anchor: point(1, 1, 1, 1), Focus: point(1, 0, 0)})
	require.NoError(t, err)
	assert.Equal(t, `<p>b</p><q><p>cd</p><p>e<b>f</b></p></q>`, exttest.Markup(model.Document(fragment...)))
	_, err = doc.Fragment(model.Range{Anchor: point(0, 0, 0), Focus: point(0, 5, 0)})
	assert.ErrorIs(t, err, model.ErrPath)
}
