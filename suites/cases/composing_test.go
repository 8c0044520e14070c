package cases

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/highlights"
	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/mentions"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// inputMethod composes in an editor that has rich text and a history.
type inputMethod struct {
	*exttest.Harness
	t     *testing.T
	typed []string
}

func composeIn(t *testing.T, markup string, more ...ext.Extension) *inputMethod {
	im := &inputMethod{t: t}
	spy := ext.Extension{Name: "spy", InsertText: func(_ *editor.Editor, text string, next func(string) error) error {
		im.typed = append(im.typed, text)
		return next(text)
	}}
	im.Harness = exttest.New(t, markup, append(append(richtext.All(), spy, history.New(history.Options{})), more...)...)
	return im
}

func (im *inputMethod) check(_ bool, err error) { require.NoError(im.t, err) }

func (im *inputMethod) start(steps ...string) *inputMethod {
	im.check(im.Pipeline.CompositionStart(view.CompositionEvent{}))
	return im.update(steps...)
}

func (im *inputMethod) update(steps ...string) *inputMethod {
	for _, text := range steps {
		im.check(im.Pipeline.CompositionUpdate(view.CompositionEvent{Text: text}))
	}
	return im
}

func (im *inputMethod) end(text string) *inputMethod {
	im.check(im.Pipeline.CompositionEnd(view.CompositionEvent{Text: text}))
	return im
}

func TestTheDocumentHasAWordWhileItIsComposed(t *testing.T) {
	people := mentions.New(mentions.Options{Items: mentions.Labels("Grace", "Greta", "Ada")})
	im := composeIn(t, "|", people, highlights.New(highlights.Options{Term: "gra"}))
	im.Type("@")
	im.start("g", "gr", "gra").Want("@gra|")
	list, _ := mentions.Current(im.Editor)
	assert.Len(t, list.Items, 1)
	assert.Equal(t, 1, highlights.Count(im.Editor))
	im.end("gra").Want("@gra|").Press("Enter").Want(`<mention character="Grace"/>|`)
}

func TestComposingOverTheLastWordIsAStepOfItsOwn(t *testing.T) {
	for result, after := range map[string]string{"日": "one 日|", "": "one |"} {
		im := composeIn(t, "|")
		im.Type("one two").Press("Ctrl+Shift+Left")
		im.start("に").end(result).Want(after).Press("Mod+z")
		assert.Equal(t, "one two", im.Editor.Value().Text())
	}
}

func TestAComposedWordIsTypedOnceAndIsOneStep(t *testing.T) {
	for before, after := range map[string]string{
		"a|b": "a你|b", "a[x]b": "a你|b", "|": "你|", "a<b>[x]</b>b": "a<b>你|</b>b", "<p>a[x</p><p>y]b</p>": "a你|b",
		"<b>a|</b>": "<b>a你|</b>", `<p><link url="/a">a|</link></p>`: `<p><link url="/a">a</link>你|</p>`,
	} {
		im := composeIn(t, before)
		im.start("n", "ni", "", "ni").end("你").Want(after)
		assert.Equal(t, []string{"你"}, im.typed)
		im.Undo().Want(before).Redo().Want(after)
	}
	im := composeIn(t, "a|b")
	im.Press("Mod+b")
	im.start("n", "ni").Want("a<b>ni|</b>b")
	im.end("你").Want("a<b>你|</b>b").Undo().Want("a|b")
}

func TestACancelledCompositionLeavesNoStep(t *testing.T) {
	im := composeIn(t, "a|")
	im.Press("Enter")
	im.start("n", "ni").end("").Undo().Want("a|")
}

func TestWhatHappensInMidWordActsOnTheWord(t *testing.T) {
	run := func(name string) func(*inputMethod) {
		return func(im *inputMethod) { require.NoError(t, im.Pipeline.Run(name)) }
	}
	for name, c := range map[string]struct {
		act  func(*inputMethod)
		want string
	}{
		"a command":       {run("bold"), "a wo<b>rd|</b>"},
		"a function":      {func(im *inputMethod) { _ = richtext.ToggleMark(im.Editor, "bold") }, "a wo<b>rd|</b>"},
		"undo":            {run("undo"), "a rd|"},
		"undo, by a call": {func(im *inputMethod) { im.Do(history.Undo) }, "a rd|"},
		"a blur":          {func(im *inputMethod) { im.check(im.Pipeline.Blur(view.FocusEvent{})) }, "a word|"},
		"Enter":           {func(im *inputMethod) { im.Press("Enter") }, "<p>a wo</p><p>rd|</p>"},
		"a reapply":       {func(im *inputMethod) { im.Update(richtext.Marks()) }, "a word|"},
		"another's edit": {func(im *inputMethod) {
			require.NoError(t, im.Pipeline.Revise(exttest.Doc("new a wo")))
		}, "new a word|"},
	} {
		t.Run(name, func(t *testing.T) {
			im := composeIn(t, "a |").start("w", "wo")
			c.act(im)
			im.update("wor").end("word").Want(c.want)
		})
	}
}

func TestAnInputMethodMayReviseWhatACommandHasEnded(t *testing.T) {
	im := composeIn(t, "a |").start("하")
	require.NoError(t, im.Pipeline.Run("align-center"))
	im.update("한").end("한").Want(`<p align="center">a 한|</p>`)
	im.start("tqe").check(im.Pipeline.Blur(view.FocusEvent{}))
	im.end("the").Want(`<p align="center">a 한the|</p>`)
}

func TestRecomposingChangesOnlyWhatDiffers(t *testing.T) {
	im := composeIn(t, "a <b>re</b>cie<i>ve|</i>")
	word := model.Range{Anchor: model.Point{Path: model.Path{0, 1}}, Focus: model.Point{Path: model.Path{0, 3}, Offset: 2}}
	im.start().check(im.Pipeline.CompositionUpdate(view.CompositionEvent{Text: "receive", Target: &word}))
	im.end("receive").Want("a <b>re</b>cei<i>ve|</i>").Undo().Want("a <b>re</b>cie<i>ve</i>")
	assert.Equal(t, []string{"ei"}, im.typed)
}

func TestADraftDoesNotGetPastTheHooks(t *testing.T) {
	refusing := ext.Extension{Name: "refusing", InsertText: func(*editor.Editor, string, func(string) error) error { return editor.ErrRefused }}
	composeIn(t, "a|", refusing).start("n", "ni").end("你").Want("a|")

	limit := ext.Extension{Name: "limit", Filter: func(_ *editor.Editor, change editor.Change, next func(editor.Change) error) error {
		if len(change.Value.Text()) > 3 {
			return editor.ErrRefused
		}
		return next(change)
	}}
	composeIn(t, "a|", limit).start("h", "he", "hel").end("hel").Want("ahe|")

	upper := ext.Extension{Name: "upper", OnChange: func(ed *editor.Editor, change editor.Change, next func(editor.Change) error) error {
		line := ed.Value().Child(0)
		if err := ed.Rewrite(model.Path{0}, line.WithChildren(model.Text(strings.ToUpper(line.Text())))); err != nil {
			return err
		}
		return next(change)
	}}
	im := composeIn(t, "A |", upper).start("n", "ni")
	assert.True(t, im.Pipeline.Composing())
	im.end("no").Want("A NO|")
}
