package editor_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

func is(types ...string) ext.Predicate {
	return func(_ *editor.Editor, n *model.Node, _ func(*model.Node) bool) bool {
		return slices.Contains(types, n.Type())
	}
}

var schema = ext.Extension{
	Name: "schema", IsInline: is("a", "at", "tag"), IsVoid: is("at", "img"), MarkableVoid: is("at"), IsElementReadOnly: is("tag"),
}

func open(t *testing.T, markup string) *exttest.Harness {
	t.Helper()
	return exttest.New(t, markup, schema, history.New(history.Options{}))
}

type command = func(*editor.Editor) error

func backspace(ed *editor.Editor) error     { return ed.DeleteBackward(editor.Character) }
func forwardDelete(ed *editor.Editor) error { return ed.DeleteForward(editor.Character) }
func cut(ed *editor.Editor) error           { return ed.DeleteFragment(editor.Forward) }
func bold(ed *editor.Editor) error          { return ed.AddMark("bold", model.Bool(true)) }

func with[T any](method func(*editor.Editor, T) error, arg T) command {
	return func(ed *editor.Editor) error { return method(ed, arg) }
}

func paste(markup string) command {
	return with((*editor.Editor).InsertFragment, exttest.Doc(markup).ChildSlice())
}

func wrap(typ string, opts editor.WrapOptions) command {
	return func(ed *editor.Editor) error { return ed.WrapNodes(model.Element(typ), opts) }
}

func TestEditsAndTheirUndo(t *testing.T) {
	type E = editor.Editor
	for _, c := range []struct {
		name, before string
		do           command
		after        string
	}{
		{"Backspace takes a whole emoji", `a🧟‍♂️|`, backspace, `a|`},
		{"Backspace takes a whole flag", `🇫🇷🇩🇪|`, backspace, `🇫🇷|`},
		{"Backspace takes one Thai mark", `ปี่|`, backspace, `ปี|`},
		{"Backspace takes one Bengali sign", `কি|`, backspace, `ক|`},
		{"Backspace takes a cluster that spans marks", "e<b>\u0301|</b>x", backspace, `|x`},
		{"Delete takes a whole cluster", `|ปี่x`, forwardDelete, `|x`},
		{"a word goes with the space after it", `one <b>t</b>wo |`, with((*E).DeleteBackward, editor.Word), `one |`},
		{"a block goes to its edge", `<p>a</p><p>b|cd</p>`, with((*E).DeleteForward, editor.Block), `<p>a</p><p>b|</p>`},
		{"Backspace joins blocks", `<h>a</h><p>|b</p>`, backspace, `<h>a|b</h>`},
		{"an empty block gives way to the next", `<h></h><p>|b</p>`, backspace, `<p>|b</p>`},
		{"an inline void goes whole", `<p>a</p><p><at/>| b</p>`, backspace, `<p>a</p><p>| b</p>`},
		{"a read-only inline goes whole", `a<tag>xy</tag>|b`, backspace, `a|b`},
		{"an empty inline counts as a character", `a<a></a>|b`, backspace, `a|b`},
		{"an empty block goes before the image does", `<img/><p>|</p><p>b</p>`, backspace, `<img>|</img><p>b</p>`},
		{"the last block leaves a paragraph", `<h>a|</h>`, with((*E).RemoveNodes, editor.RemoveOptions{}), `<paragraph>|</paragraph>`},
		{"a range across nesting joins its ends", `<p>a[b</p><img/><q><p>c]d</p></q>`, cut, `<p>a|d</p>`},
		{"a triple-clicked block goes whole", `<h>[a</h><p>]b</p>`, cut, `<p>|b</p>`},
		{"typing replaces a backward selection", `a]bc[d`, with((*E).InsertText, "x"), `ax|d`},
		{"Enter splits an inline too", `<p>a<a>b|c</a></p>`, (*E).InsertBreak, `<p>a<a>b</a></p><p><a>|c</a></p>`},
		{"a block splits the block", `<p>a|b</p>`, with((*E).InsertNode, model.Element("h", model.Text("x"))), `<p>a</p><h>x|</h><p>b</p>`},
		{"an inline gets texts around it", `|`, with((*E).InsertNode, model.Element("a", model.Text("x"))), `<p><a>x|</a></p>`},
		{"a paste joins both ends", `<p>a|b</p>`, paste(`<h>1</h><h>2</h><h>3</h>`), `<p>a1</p><h>2</h><p>3|b</p>`},
		{"a paste replaces an empty block", `<p>|</p>`, paste(`<h>1</h>`), `<h>1|</h>`},
		{"a pasted image splits the block", `<p>a|b</p>`, paste(`<img/>`), `<p>a</p><img/><p>|b</p>`},
		{"pasted lines become blocks", `<p>|</p>`, with((*E).InsertData, view.NewData(view.PlainText, "a\r\n\rb")), `<p>a</p><p></p><p>b|</p>`},
		{"a mark covers just the selection", `a[b<a>c]d</a>`, bold, `a<b>[b</b><a><b>c]</b>d</a>`},
		{"a markable void takes a mark", `<p><at>|</at></p>`, bold, `<p><at><b>|</b></at></p>`},
		{"blocks are wrapped together", `<p>[a</p><p>b]</p><p>c</p>`, wrap("q", editor.WrapOptions{}), `<q><p>[a</p><p>b]</p></q><p>c</p>`},
		{"an inline wraps in each block", `<p>a[b</p><p>c]d</p>`, wrap("a", editor.WrapOptions{Split: true}), `<p>a<a>[b</a></p><p><a>c]</a>d</p>`},
		{"a split unwrap frees only the selection", `<q><p>a</p><p>b|</p><p>c</p></q>`,
			with((*E).UnwrapNodes, editor.WrapOptions{Match: editor.MatchType("q"), Split: true}), `<q><p>a</p></q><p>b|</p><q><p>c</p></q>`},
		{"part of a link is unwrapped", `<p><a>a[b]c</a></p>`, with((*E).UnwrapNodes, editor.WrapOptions{Match: editor.MatchType("a"), Split: true}), `<p><a>a</a>b<a>c</a></p>`},
		{"a block is lifted twice", `<q><q><p>a|</p></q></q>`, with((*E).LiftNodes, editor.LiftOptions{Height: 2}), `<p>a|</p>`},
		{"blocks move in order", `<p>[a</p><p>b]</p><p>c</p>`,
			func(ed *E) error { return ed.MoveNodes(model.Path{2}, editor.MoveNodesOptions{}) }, `<p>c</p><p>[a</p><p>b]</p>`},
		{"a block merges by its path", `<p>a|</p><p>b</p>`, with((*E).MergeNodes, editor.MergeOptions{At: model.Path{1}}), `<p>a|b</p>`},
		{"properties are set and removed", `<p n=1>a|</p>`,
			func(ed *E) error {
				return ed.SetNodes(model.Prop("type", "h").With("n", model.Null()), editor.SetOptions{})
			}, `<h>a|</h>`},
		{"properties are computed", `<p n=1>[a</p><p n=5>b]</p>`, func(ed *E) error {
			return ed.UpdateNodes(func(e model.Entry) model.Props {
				return e.Node.Props().With("n", model.Int(e.Node.Prop("n").Int()+1))
			}, editor.SetOptions{})
		}, `<p n=2>[a</p><p n=6>b]</p>`},
		{"new children keep the caret", `<p>é😀b|c</p>`, with((*E).SetChildren, exttest.Doc(`<h>è😁bc</h><p>d</p>`).ChildSlice()), `<h>è😁b|c</h><p>d</p>`},
		{"a text among blocks gets a paragraph", `<p>a|</p>`,
			with((*E).Apply, model.Operation{Type: model.InsertNode, Path: model.Path{1}, Node: model.Text("b")}), `<p>a|</p><paragraph>b</paragraph>`},
	} {
		t.Run(c.name, func(t *testing.T) {
			h := open(t, c.before)
			start := h.Editor.Value()
			h.Do(c.do).Want(c.after).Undo()
			assert.Equal(t, start.String(), h.Editor.Value().String())
		})
	}
}

func TestMergingNeverHidesTextInAVoid(t *testing.T) {
	merge := with((*editor.Editor).MergeNodes, editor.MergeOptions{})
	open(t, `<p>a|b</p><img/>`).Do(merge).Want(`<p>a|b</p><img/>`)
	open(t, `<p>|a</p><p>b</p>`).Do(merge).Want(`<p>|a</p><p>b</p>`)
}

func TestMarksAtACaretApplyToTheNextTextOnly(t *testing.T) {
	open(t, `a|`).Do(bold).Type("b").Do(with((*editor.Editor).RemoveMark, "bold")).Type("c").Want(`a<b>b</b>c|`)
	open(t, `a|`).Do(bold).Press("Left").Type("b").Want(`b|a`)
	assert.Equal(t, `{"bold":true}`, open(t, `<b>a</b>|c`).Editor.Marks().String())
}

func TestTheCaretStopsOnAndAfterAVoidThatEndsALine(t *testing.T) {
	open(t, `<p>a|<at/></p><p>b</p>`).
		Press("Right").Want(`<p>a<at>|</at></p><p>b</p>`).
		Press("Right").Want(`<p>a<at/>|</p><p>b</p>`).
		Press("Right").Want(`<p>a<at/></p><p>|b</p>`)
}

func TestQueries(t *testing.T) {
	ed := open(t, `<q><p>o[ne <a>two</a></p></q><img/><p>th]ree</p>`).Editor
	paths := func(opts editor.NodesOptions) (all string) {
		for entry := range ed.Nodes(opts) {
			all += entry.Path.String()
		}
		return all
	}
	assert.Equal(t, "[0][0,0][1][2]", paths(editor.NodesOptions{Match: ed.MatchBlock}))
	assert.Equal(t, "[2][1][0,0]", paths(editor.NodesOptions{Match: ed.MatchBlock, Mode: editor.Lowest, Reverse: true}))
	assert.Equal(t, "[0][1][2]", paths(editor.NodesOptions{Match: ed.MatchBlock, Mode: editor.Highest}))
	assert.Empty(t, paths(editor.NodesOptions{Match: editor.MatchType("q"), Universal: true}))
	assert.Empty(t, paths(editor.NodesOptions{At: model.Path{9}}))

	text, err := ed.Text(editor.TextOptions{})
	require.NoError(t, err)
	assert.Equal(t, "ne twoth", text)
	assert.Equal(t, `<q><p>ne <a>two</a></p></q><img/><p>th</p>`, exttest.Markup(model.Document(ed.GetFragment()...)))

	above, _ := ed.Above(editor.FindOptions{At: model.Path{0, 0, 1, 0}, Match: ed.MatchBlock})
	assert.Equal(t, model.Path{0, 0}, above.Path)
	next, _ := ed.Next(editor.FindOptions{At: model.Path{0}})
	assert.Equal(t, "img", next.Node.Type())
	word, _ := ed.After(model.Point{Path: model.Path{0, 0, 0}}, editor.StepOptions{Unit: editor.Word, Distance: 2})
	assert.Equal(t, model.Point{Path: model.Path{0, 0, 1, 0}, Offset: 3}, word)
	_, err = ed.Start(model.Path{7})
	assert.ErrorIs(t, err, model.ErrPath)
}

func TestTypingGoesOnAfterAPastedInlineVoid(t *testing.T) {
	open(t, `<p>b|</p>`).PasteData(open(t, `<p>a<at>|</at></p>`).Copy()).Type("c").Want(`<p>b<at/>c|</p>`)
}

func TestTheClipboardHoldsSlatesFormat(t *testing.T) {
	data := open(t, `<h>a[é</h><p>b]c</p>`).Copy()
	assert.Equal(t, "é\nb", data.Get(view.PlainText))
	open(t, `<p>|</p>`).PasteData(view.NewData(view.HTMLText, data.Get(view.HTMLText))).Want(`<h>é</h><p>b|</p>`)

	// btoa(encodeURIComponent('[{"children":[{"text":"é"}]}]'))
	const fromSlate = "JTVCJTdCJTIyY2hpbGRyZW4lMjIlM0ElNUIlN0IlMjJ0ZXh0JTIyJTNBJTIyJUMzJUE5JTIyJTdEJTVEJTdEJTVE"
	h := open(t, `<p>|</p>`).PasteData(view.NewData(view.SlateFragment, fromSlate)).Press("Mod+a")
	assert.Equal(t, fromSlate, h.Copy().Get(view.SlateFragment))

	damaged := view.NewData(view.SlateFragment, "!")
	assert.ErrorIs(t, h.Editor.InsertData(damaged), model.ErrInvalid)
	damaged.Set(view.PlainText, "kept")
	assert.Equal(t, "kept", h.PasteData(damaged).Editor.Value().Text())
}
