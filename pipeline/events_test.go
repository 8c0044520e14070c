package pipeline_test

import (
	"bytes"
	"errors"
	"log/slog"
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/pipeline/tracelog"
	"github.com/shale-editor/shale/view"
)

// TestEveryHookIsWiredAndIsolated makes each middleware field of an extension panic in turn.
func TestEveryHookIsWiredAndIsolated(t *testing.T) {
	tested := 0
	for field := range reflect.TypeFor[ext.Extension]().Fields() {
		hook := field.Type
		if hook.Kind() != reflect.Func || hook.In(hook.NumIn()-1).Kind() != reflect.Func {
			continue
		}
		tested++
		armed := false
		with := func(name string, panics bool) (x ext.Extension) {
			x.Name = name
			reflect.ValueOf(&x).Elem().FieldByIndex(field.Index).Set(reflect.MakeFunc(hook, func(in []reflect.Value) []reflect.Value {
				if armed && panics {
					panic("boom")
				}
				return in[len(in)-1].Call(in[1 : len(in)-1])
			}))
			return x
		}
		h := exttest.New(t, `a|`, with("outer", false), with("culprit", true), with("inner", false))
		armed = true
		err := h.Editor.Do(func() error {
			if err := h.Editor.InsertTextAt("x", editor.InsertOptions{}); err != nil {
				return err
			}
			for _, target := range []reflect.Value{reflect.ValueOf(h.Pipeline), reflect.ValueOf(h.Editor)} {
				if method := target.MethodByName(field.Name); method.IsValid() {
					args := make([]reflect.Value, method.Type().NumIn())
					for i := range args {
						if args[i] = reflect.Zero(method.Type().In(i)); args[i].Type() == reflect.TypeFor[*model.Node]() {
							args[i] = reflect.ValueOf(model.Element("p"))
						}
					}
					method.Call(args)
				}
			}
			return nil
		})
		armed = false
		var failure *pipeline.HookError
		require.ErrorAs(t, err, &failure, field.Name)
		assert.Equal(t, "culprit", failure.Extension, field.Name)
		assert.True(t, strings.EqualFold(field.Name, string(failure.Hook)), "%s is not %s", failure.Hook, field.Name)
		assert.ErrorAs(t, err, new(*editor.PanicError))
		h.Want(`a|`).Type("b").Want(`ab|`)
	}
	assert.Equal(t, 36, tested)
}

func onText(name string, hook ext.Middleware[string]) ext.Extension {
	return ext.Extension{Name: name, InsertText: hook}
}

func TestBlame(t *testing.T) {
	broken := errors.New("broken")
	after := onText("after", func(_ *editor.Editor, text string, next func(string) error) error {
		_ = next(text)
		panic(broken)
	})
	swallower := onText("swallower", func(_ *editor.Editor, text string, next func(string) error) error {
		_ = next(text)
		return nil
	})
	failing := onText("failing", func(*editor.Editor, string, func(string) error) error { return broken })
	typeWith := func(text string, list ...ext.Extension) error {
		return exttest.New(t, `|`, list...).Editor.InsertText(text)
	}

	assert.EqualError(t, typeWith("x", after, suffix("inner", "")), `extension "after", hook insertText: panic: broken`)
	assert.EqualError(t, typeWith("x", swallower, failing), `extension "failing", hook insertText: broken`)
	assert.NotErrorAs(t, typeWith("\xff", suffix("bystander", "")), new(*pipeline.HookError))
}

func TestCallingNextTwiceAndReentering(t *testing.T) {
	twice := onText("twice", func(_ *editor.Editor, text string, next func(string) error) error {
		return errors.Join(next(text), next(text))
	})
	exttest.New(t, `|`, twice, suffix("s", "!")).Type("a").Want(`a!a!|`)

	forever := onText("forever", func(ed *editor.Editor, text string, _ func(string) error) error { return ed.InsertText(text) })
	err := exttest.New(t, `|`, forever).Pipeline.Type("a")
	assert.ErrorIs(t, err, editor.ErrRecursion)
	assert.ErrorContains(t, err, `"forever"`)

	echo := ext.Extension{Name: "echo", OnChange: func(ed *editor.Editor, change editor.Change, _ func(editor.Change) error) error {
		if change.Value.Text() == "" {
			return nil
		}
		return ed.InsertText(".")
	}}
	h := exttest.New(t, `|`, echo)
	assert.ErrorContains(t, h.Pipeline.Type("a"), `extension "echo", hook onChange: endless recursion`)
	h.Want(`|`)
}

func TestAPanicInAHostsQueryGoesToOnError(t *testing.T) {
	var reported error
	h := exttest.NewWith(t, pipeline.Options{OnError: func(err error) { reported = err }}, `|`,
		ext.Extension{Name: "x", IsSelectable: func(*editor.Editor, *model.Node, func(*model.Node) bool) bool { panic("boom") }})
	assert.True(t, h.Editor.IsSelectable(model.Element("p")))
	assert.EqualError(t, reported, `extension "x", hook isSelectable: panic: boom`)
}

func at(offset int, path ...int) *model.Point { return &model.Point{Path: path, Offset: offset} }

func TestDefaultBehaviour(t *testing.T) {
	handled := func(handled bool, err error) bool {
		t.Helper()
		require.NoError(t, err)
		return handled
	}
	h := exttest.New(t, `one [two] three`)
	p, data := h.Pipeline, &view.Data{}
	assert.True(t, handled(p.DragStart(view.DragEvent{Data: data})))
	handled(p.Drop(view.DragEvent{Data: data, At: at(13, 0, 0), Move: true}))
	h.Want(`one  threetwo|`)
	handled(p.BeforeInput(view.InputEvent{Type: "insertReplacementText", Text: "1", Target: &model.Range{Anchor: *at(0, 0, 0), Focus: *at(4, 0, 0)}}))
	h.Want(`1| threetwo`).Press("Ctrl+Shift+Right").Want(`1[ threetwo]`)
	handled(p.CompositionStart(view.CompositionEvent{}))
	handled(p.CompositionEnd(view.CompositionEvent{Text: "你好"}))
	handled(p.KeyDown(view.KeyEvent{Key: "ArrowRight", RTL: true}))
	h.Want(`1你|好`)
	assert.False(t, handled(p.KeyDown(view.KeyEvent{Key: "a"})))
	assert.False(t, handled(p.KeyDown(view.KeyEvent{Key: "Enter", Composing: true})))

	p.SetReadOnly(true)
	assert.True(t, ext.ReadOnly(h.Editor))
	h.Type("x\n").Paste("y").Want(`1你|好`)

	h = exttest.New(t, `<p>a|</p><img/>`, voids)
	handled(h.Pipeline.Drop(view.DragEvent{Data: view.NewData(view.PlainText, "b"), At: at(0, 1, 0)}))
	h.Want(`<p>a</p><img/><paragraph>b|</paragraph>`)
	handled(h.Pipeline.Click(view.MouseEvent{At: at(0, 1, 0), Count: 1}))
	assert.NotEmpty(t, h.Cut().Get(view.SlateFragment))
	h.Want(`<p>a</p><paragraph>|b</paragraph>`)
}

func TestTracesFeedSlog(t *testing.T) {
	var out bytes.Buffer
	var keys []string
	log := tracelog.New(slog.New(slog.NewTextHandler(&out, &slog.HandlerOptions{Level: slog.LevelDebug})))
	onKey := func(name, swallows string) ext.Extension {
		return ext.Extension{Name: name, KeyDown: func(_ *editor.Editor, ev view.KeyEvent, next func(view.KeyEvent) error) error {
			if ev.Is(swallows) {
				return nil
			}
			return next(ev)
		}}
	}
	p, err := pipeline.New(pipeline.Options{Tracer: func(trace pipeline.Trace) {
		if log(trace); trace.Hook == ext.KeyDown {
			keys = append(keys, trace.String())
			assert.LessOrEqual(t, trace.Steps[0].Duration+trace.Steps[1].Duration, trace.Duration)
		}
	}}, onKey("a", "Tab"), onKey("b", "Mod+k"))
	require.NoError(t, errors.Join(err, p.Press("Mod+k", "Enter")))
	assert.Equal(t, []string{"keyDown(Ctrl+k): a → b (consumed)", "keyDown(Enter): a → b → default"}, keys)
	assert.Regexp(t, `msg=keyDown arg=Ctrl\+k depth=0 seen.a=\S+ seen.b=\S+ consumedBy=b`, out.String())
}

func TestWithNoTracerAnEventAllocatesNothing(t *testing.T) {
	pass := func(_ *editor.Editor, ev view.KeyEvent, next func(view.KeyEvent) error) error { return next(ev) }
	p, err := pipeline.New(pipeline.Options{}, ext.Extension{Name: "a", KeyDown: pass}, ext.Extension{Name: "b", KeyDown: pass})
	require.NoError(t, err)
	assert.Zero(t, testing.AllocsPerRun(10, func() { _, _ = p.KeyDown(view.KeyEvent{Key: "F5"}) }))
}
