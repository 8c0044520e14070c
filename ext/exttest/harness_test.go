package exttest_test

import (
	"errors"
	"fmt"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/view"
)

var links = ext.Extension{
	Name: "links",
	IsInline: func(_ *editor.Editor, n *model.Node, next func(*model.Node) bool) bool {
		return n.Type() == "link" || next(n)
	},
}

func onKey(name, hotkey string, run func(*editor.Editor) error) ext.Extension {
	return ext.Extension{Name: name, KeyDown: func(ed *editor.Editor, ev view.KeyEvent, next func(view.KeyEvent) error) error {
		if ev.Is(hotkey) {
			return run(ed)
		}
		return next(ev)
	}}
}

func types(text string) func(*editor.Editor) error {
	return func(ed *editor.Editor) error { return ed.InsertText(text) }
}

func decorating(ranges func(model.Entry) []model.Range) ext.Extension {
	return ext.Extension{Name: "marker", Decorate: func(_ *editor.Editor, entry model.Entry) []model.Range { return ranges(entry) }}
}

func span(path model.Path, from, to int) []model.Range {
	return []model.Range{{Anchor: model.Point{Path: path, Offset: from}, Focus: model.Point{Path: path, Offset: to}, Props: model.Prop("hit", true)}}
}

func TestEditing(t *testing.T) {
	h := exttest.New(t, `<p>a]bc[d</p>`, history.New(history.Options{}))
	clipboard := h.Cut()
	h.Want(`a|d`).Type("x\ny").Want(`<p>ax</p><p>y|d</p>`)
	h.PasteData(clipboard).Want(`<p>ax</p><p>ybc|d</p>`)
	h.Undo().Want(`<p>ax</p><p>y|d</p>`).Redo().Press("Backspace").Paste("1\n2")
	h.Want(`<p>ax</p><p>yb1</p><p>2|d</p>`).WantHTML(`<p>ax</p><p>yb1</p><p>2d</p>`)
	h.Select(`<p>[ax]</p><p>yb1</p><p>2d</p>`)
	assert.Equal(t, "ax", h.Copy().Get(view.PlainText))
}

func TestTheSelectionFollowsItsTextThroughNormalizing(t *testing.T) {
	h := exttest.New(t, `<p><link>a|b</link><link>c</link></p>`, links, history.New(history.Options{}))
	assert.False(t, history.CanUndo(h.Editor))
	h.Type("x").Want(`<p><link>ax|b</link><link>c</link></p>`)
	h.Select(`<p><link>axb</link><link>|c</link></p>`).Type("y").Want(`<p><link>axb</link><link>y|c</link></p>`)
	h.Select(`<p><link>axb</link><link>yc</link></p>`)
	assert.Equal(t, `<p><link>axb</link><link>yc</link></p>`, h.String())
	exttest.New(t, `a<text>b|c</text>`).Want(`ab|c`)
}

func TestDecorationsReadAsMarks(t *testing.T) {
	across := decorating(func(entry model.Entry) []model.Range {
		if !entry.Node.IsDocument() {
			return nil
		}
		r := span(model.Path{0, 0}, 1, 1)
		r[0].Focus.Path = model.Path{1, 0}
		return r
	})
	exttest.New(t, `<p>ab</p><p><b>cd</b></p>`, across).WantDecorations(`<p>a<text hit>b</text></p><p><b><text hit>c</text>d</b></p>`)
}

func TestWhoSawAHook(t *testing.T) {
	h := exttest.New(t, `|`, onKey("a", "F1", types("a")), onKey("b", "F2", types("b")), onKey("c", "F2", types("c")))
	h.Press("F2").WantSeenBy(ext.KeyDown, "a", "b").WantConsumedBy(ext.KeyDown, "b")
	h.Press("F3").WantSeenBy(ext.KeyDown, "a", "b", "c").WantConsumedBy(ext.KeyDown, "")
	h.Update(onKey("c", "F2", types("c"))).Press("F2").Want(`bc|`)
}

func TestAwait(t *testing.T) {
	h := exttest.New(t, `|`)
	post := func() { h.Editor.Post(func() error { return h.Editor.InsertText("x") }) }
	go post()
	h.Await(nil).Want(`x|`)
	go post()
	go post()
	h.Await(func() bool { return h.Editor.Value().Text() == "xxx" }).Want(`xxx|`)
}

// recorder collects what a test would print.
type recorder struct {
	testing.TB
	failures []string
}

func (r *recorder) Errorf(format string, args ...any) {
	r.failures = append(r.failures, fmt.Sprintf(format, args...))
}

func (r *recorder) Fatalf(format string, args ...any) {
	r.Errorf(format, args...)
	runtime.Goexit()
}

func TestFailuresSayWhatIsWrong(t *testing.T) {
	type tb = testing.TB
	failing := onKey("bad", "F1", func(*editor.Editor) error { return errors.New("no") })
	outside := decorating(func(entry model.Entry) []model.Range { return span(entry.Path, 0, 9) })
	for want, test := range map[string]func(t tb){
		"wrong document\nwant: <p>ax|</p>\ngot:  <p>ab|</p>\n          ^": func(t tb) { exttest.New(t, `ab|`).Want(`ax|`) },
		"wrong selection\nwant: <p>[a]</p>\ngot:  <p>]a[</p>":             func(t tb) { exttest.New(t, `]a[`).Want(`[a]`) },
		"got:  <p>a</p>":                     func(t tb) { exttest.New(t, `a`).Want(`a|`) },
		"wrong HTML":                         func(t tb) { exttest.New(t, `a`).WantHTML(`<p>b</p>`) },
		"wrong decorations":                  func(t tb) { exttest.New(t, `a`).WantDecorations(`<text hit>a</text>`) },
		`decorating: extension "marker"`:     func(t tb) { exttest.New(t, `a`, outside).WantDecorations(`a`) },
		`rendering: extension "marker"`:      func(t tb) { exttest.New(t, `a`, outside).WantHTML(`<p>a</p>`) },
		`Press: extension "bad"`:             func(t tb) { exttest.New(t, `a`, failing).Press("F1") },
		"got keyDown(F2): bad → default":     func(t tb) { exttest.New(t, `a`, failing).Press("F2").WantSeenBy(ext.KeyDown) },
		`want keyDown consumed by "bad"`:     func(t tb) { exttest.New(t, `a`, failing).Press("F2").WantConsumedBy(ext.KeyDown, "bad") },
		"keyDown was not called in the last": func(t tb) { exttest.New(t, `a`).Press("F2").Paste("a").WantSeenBy(ext.KeyDown) },
		"nothing handled historyUndo":        func(t tb) { exttest.New(t, `a`).Undo() },
		"is not the editor's document":       func(t tb) { exttest.New(t, `a`).Select(`b|`) },
		"<p> is not closed":                  func(t tb) { exttest.New(t, `<p>a`) },
		"starting the editor":                func(t tb) { exttest.New(t, `a`, links, links) },
		"the pipeline reported: late":        func(t tb) { exttest.New(t, `a`).Pipeline.ReportError(errors.New("late")) },
		"not as both":                        func(t tb) { exttest.NewWith(t, pipeline.Options{Value: exttest.Doc("a")}, "b") },
		"still waiting after 1ms": func(t tb) {
			h := exttest.New(t, `a`)
			h.Timeout = time.Millisecond
			h.Await(nil)
		},
	} {
		r, done := &recorder{TB: t}, make(chan struct{})
		go func() {
			defer close(done)
			test(r)
		}()
		<-done
		assert.Contains(t, strings.Join(r.failures, "\n"), want)
	}
}
