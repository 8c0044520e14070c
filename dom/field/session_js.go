package field

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"syscall/js"

	"github.com/shale-editor/shale/dom"
	"github.com/shale-editor/shale/dom/controls"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
)

// session is one mounted element. The script's Mounting, Session and Status say what passes between the two.
type session struct {
	mounting js.Value
	opts     Options
	p        *pipeline.Pipeline
	view     *dom.View
	cleanups []func()
	// edited and changed are what the element has yet to hear. loading says that it is setting the value itself.
	edited, changed, loading bool
}

func open(mounting js.Value, opts Options, extensions []ext.Extension) (_ *session, err error) {
	doc, err := parse(mounting.Get("value").String())
	if err != nil {
		return nil, err
	}
	if opts.For != nil {
		extensions = ext.Bundle(extensions).With(opts.For(func(name string) string {
			if value := mounting.Get("element").Call("getAttribute", "data-"+name); !value.IsNull() {
				return value.String()
			}
			return ""
		})...)
	}
	s := &session{mounting: mounting, opts: opts}
	if s.p, err = pipeline.New(pipeline.Options{Value: doc, StrictPaste: true, OnError: opts.OnError, OnChange: s.note}, extensions...); err != nil {
		return nil, err
	}
	s.cleanups = append(s.cleanups, func() { s.p.ReportError(s.p.Close()) })
	if err := s.mount(); err != nil {
		s.close()
		return nil, err
	}
	s.cleanups = append(s.cleanups, s.p.Subscribe(s.report))
	s.report()
	return s, nil
}

func (s *session) mount() (err error) {
	if s.view, err = dom.Mount(s.mounting.Get("content"), s.p, dom.Options{}); err != nil {
		return err
	}
	s.cleanups = append(s.cleanups, s.view.Unmount)
	shown, err := controls.Mount(s.mounting.Get("controls"), s.view, s.p, s.opts.UI)
	if err == nil {
		s.cleanups = append(s.cleanups, shown.Unmount)
	}
	return err
}

func (s *session) close() {
	for _, cleanup := range slices.Backward(s.cleanups) {
		cleanup()
	}
	s.cleanups = nil
}

func parse(value string) (*model.Node, error) {
	if strings.TrimSpace(value) == "" {
		return model.Document(), nil
	}
	doc, err := model.Parse([]byte(value))
	if err != nil {
		return nil, errors.Join(errors.New("the value of a shale-editor must be a document's JSON"), err)
	}
	return doc, nil
}

func (s *session) note(change editor.Change) {
	if change.ContentChanged() && !s.loading {
		s.changed, s.edited = true, true
	}
}

func (s *session) report() {
	status := map[string]any{"edited": s.edited, "changed": s.changed, "missing": "", "busy": false, "failure": ""}
	if ed := s.p.Editor(); ed.Schema().IsBlank(ed.Value()) {
		status["missing"] = s.translate("Please fill in this field.")
	}
	for _, ask := range ext.Unfinished.All(s.p.Editor()) {
		work := ask(s.p.Editor())
		if work.Running {
			status["busy"] = true
		}
		if work.Failure != nil {
			status["failure"] = s.translate(work.Failure.Error())
		}
	}
	s.edited, s.changed = false, false
	s.mounting.Call("report", status)
}

func (s *session) translate(text string) string {
	if s.opts.UI.Translate == nil {
		return text
	}
	return cmp.Or(s.opts.UI.Translate(text), text) // with no message, the field would count as valid
}

// value is "" for a lone empty line, as a textarea's is.
func (s *session) value() string {
	ed := s.p.Editor()
	doc := ed.Value()
	for _, stored := range ext.StoredForms.All(ed) {
		if form := stored(ed); form != nil && !form.Equal(ed.Value()) {
			doc = form
		}
	}
	if doc.Equal(model.Document(ed.EmptyBlock())) {
		return ""
	}
	return doc.String()
}

func (s *session) setValue(value string) error {
	doc, err := parse(value)
	if err != nil {
		return err
	}
	s.loading = true
	defer func() { s.loading = false }()
	return s.p.SetValue(doc)
}

// methods returns the script's Session.
func (s *session) methods() map[string]any {
	object := map[string]any{}
	var funcs []js.Func
	for name, method := range map[string]func(arg js.Value) string{
		"value": func(js.Value) string { return s.value() },
		"setValue": func(value js.Value) string {
			if err := s.setValue(value.String()); err != nil {
				return err.Error()
			}
			return ""
		},
		"setReadOnly": func(on js.Value) string { s.p.SetReadOnly(on.Bool()); return "" },
		"focus":       func(js.Value) string { s.view.Focus(); return "" },
		"unmount":     func(js.Value) string { s.close(); return "" },
	} {
		fn := js.FuncOf(func(_ js.Value, args []js.Value) any {
			var result any = js.Undefined() // a value that could not be made must not pass for an empty one
			s.p.ReportError(contained(func() error {
				result = method(append(args, js.Undefined())[0])
				return nil
			}))
			return result
		})
		object[name], funcs = fn, append(funcs, fn)
	}
	s.cleanups = append(s.cleanups, func() {
		for _, fn := range funcs {
			fn.Release()
		}
	})
	return object
}
