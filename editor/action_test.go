package editor_test

import (
	"errors"
	"fmt"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
)

func TestAFailedActionLeavesEverythingAsItWas(t *testing.T) {
	stop := errors.New("stop")
	for name, fail := range map[string]command{
		"an error":         func(*editor.Editor) error { return stop },
		"a panic":          func(*editor.Editor) error { panic(stop) },
		"an ignored error": func(ed *editor.Editor) error { _ = ed.Do(func() error { return stop }); return nil },
	} {
		t.Run(name, func(t *testing.T) {
			changes, count := 0, ext.NewState[int]()
			h := exttest.NewWith(t, pipeline.Options{OnChange: func(editor.Change) { changes++ }}, `ab|`, history.New(history.Options{}))
			ed := h.Type("c").Do(bold).Editor
			end := model.Point{Path: model.Path{0, 0}, Offset: 3}
			kept, released := editor.NewRef(ed, end, model.Forward), editor.NewRef(ed, end.Path, model.Forward)
			var made *editor.Ref[model.Point]
			changes = 0

			assert.ErrorIs(t, ed.Do(func() error {
				require.NoError(t, errors.Join(ed.InsertBreak(), ed.InsertText("x")))
				released.Release()
				made = editor.NewRef(ed, end, model.Forward)
				count.Set(ed, 1)
				return fail(ed)
			}), stop)

			h.Want(`abc|`)
			assert.Zero(t, changes)
			assert.Zero(t, count.Get(ed))
			assert.True(t, ed.Marks().Has("bold"))
			at, _ := kept.Current()
			assert.Equal(t, end, at)
			_, live := released.Current()
			assert.True(t, live)
			_, live = made.Current()
			assert.False(t, live)
			h.Undo().Want(`ab|`)
			assert.Equal(t, 1, changes)
		})
	}
}

func TestALocationThatIsNotThereFailsTheAction(t *testing.T) {
	h := open(t, `😀|`)
	ed := h.Editor
	assert.ErrorContains(t, ed.RemoveNodes(editor.RemoveOptions{At: model.Path{4}}), "no node at [4]")
	assert.ErrorIs(t, ed.Select(model.Point{Path: model.Path{0, 0}, Offset: 1}), model.ErrOffset)
	assert.ErrorIs(t, ed.InsertTextAt("x", editor.InsertOptions{At: model.Point{Path: model.Path{0}}}), model.ErrPath)
	assert.ErrorIs(t, ed.LiftNodes(editor.LiftOptions{}), model.ErrPath)
	h.Want(`😀|`)
}

func TestRefsFollowEdits(t *testing.T) {
	h := open(t, `<p>|a</p><p>b</p>`)
	path := editor.NewRef(h.Editor, model.Path{1}, model.Forward)
	r, _ := h.Editor.Range(model.Path{0})
	text := editor.NewRef(h.Editor, r, model.Inward)
	h.Type("x\n")
	at, _ := path.Current()
	assert.Equal(t, model.Path{2}, at)
	r, _ = text.Release()
	assert.Equal(t, `{"anchor":{"path":[1,0],"offset":0},"focus":{"path":[1,0],"offset":1}}`, r.String())
	h.Do(with((*editor.Editor).RemoveNodes, editor.RemoveOptions{At: at}))
	_, live := path.Current()
	assert.False(t, live)
}

func rule(name string, fix func(ed *editor.Editor, text model.Entry) (bool, error)) ext.Extension {
	return ext.Extension{Name: name, NormalizeNode: func(ed *editor.Editor, entry model.Entry, next func(model.Entry) error) error {
		if entry.Node.IsText() {
			if fixed, err := fix(ed, entry); fixed {
				return err
			}
		}
		return next(entry)
	}}
}

func TestRulesThatUndoEachOtherAreNamed(t *testing.T) {
	force := func(name string, value model.Value) ext.Extension {
		return rule(name, func(ed *editor.Editor, text model.Entry) (bool, error) {
			if !strings.Contains(text.Node.Text(), "!") || text.Node.Prop("bold").Truthy() == value.Truthy() {
				return false, nil
			}
			return true, ed.SetNodes(model.Prop("bold", value), editor.SetOptions{At: text.Path})
		})
	}
	idle := rule("idle", func(*editor.Editor, model.Entry) (bool, error) { return false, nil })
	h := exttest.New(t, `a|`, history.New(history.Options{}), idle, force("on", model.Bool(true)), force("off", model.Null()))
	var stuck *editor.NormalizeError
	require.ErrorAs(t, h.Pipeline.Type("!"), &stuck)
	assert.Equal(t, []string{"off", "on"}, stuck.Rules)
	h.Want(`a|`).Type("b").Want(`ab|`)
}

func TestARuleMayNeedManyPassesUpToTheCap(t *testing.T) {
	pad := rule("pad", func(ed *editor.Editor, text model.Entry) (bool, error) {
		if n := len(text.Node.Text()); n == 0 || n > 60 {
			return false, nil
		}
		return true, ed.InsertTextAt(".", editor.InsertOptions{At: model.Point{Path: text.Path}})
	})
	exttest.New(t, `|`, pad).Type("a").Want(strings.Repeat(".", 60) + "a|")
	capped := exttest.NewWith(t, pipeline.Options{MaxNormalizePasses: 59}, `|`, pad)
	assert.ErrorAs(t, capped.Pipeline.Type("a"), new(*editor.NormalizeError))

	// The cap is for one node, not for the edit.
	many := exttest.NewWith(t, pipeline.Options{MaxNormalizePasses: 60}, `|`, pad).Do(paste(strings.Repeat(`<p>a</p>`, 20)))
	assert.Len(t, many.Editor.Value().Text(), 20*61)
}

func TestAWideParentIsStillHeldToTheRules(t *testing.T) {
	h := open(t, `<p>|</p>`+strings.Repeat(`<p>x</p>`, 99)).Type("a")
	h.Do(with((*editor.Editor).Apply, model.Operation{Type: model.SetNode, Path: model.Path{70}, NewProps: model.Prop("type", "a")}))
	assert.Equal(t, `<p><a>x</a></p>`, exttest.Markup(h.Editor.Value().Child(70)))
}

func TestPostedWorkRunsOnTheOwnersGoroutine(t *testing.T) {
	ed := open(t, `|`).Editor
	var workers sync.WaitGroup
	for i := range 20 {
		workers.Go(func() {
			ed.Post(func() error {
				if err := ed.InsertText("x"); i > 0 {
					return err
				}
				return fmt.Errorf("worker %d failed", i)
			})
		})
	}
	workers.Wait()
	<-ed.Posted()
	assert.EqualError(t, ed.RunPosted(), "worker 0 failed")
	assert.Len(t, ed.Value().Text(), 19)
}
