package exttest

import (
	"cmp"
	"errors"
	"testing"
	"time"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/internal/testsupport/notation"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/view"
)

// Harness is an editor under test. Its steps stop the test on an error, and its Want methods fail
// the test and go on. To test for an error, call Editor or Pipeline directly.
type Harness struct {
	Editor   *editor.Editor
	Pipeline *pipeline.Pipeline
	// Timeout is how long [Harness.Await] waits. Default: 10 seconds.
	Timeout time.Duration

	t      reporter
	traces map[ext.Hook]pipeline.Trace // each hook's last call since the latest step began
}

// reporter is the part of a test that a harness uses.
type reporter interface {
	Helper()
	Errorf(format string, args ...any)
	Fatalf(format string, args ...any)
	Cleanup(func())
}

// New returns an editor on the document and selection that markup describes, normalized, with the
// extensions applied. They are torn down when the test ends.
func New(t testing.TB, markup string, extensions ...ext.Extension) *Harness {
	t.Helper()
	return NewWith(t, pipeline.Options{}, markup, extensions...)
}

// NewWith is [New] with a pipeline's options. A Value takes the place of the markup, which must then be "".
// With no OnError, an error that would go there fails the test.
func NewWith(t testing.TB, opts pipeline.Options, markup string, extensions ...ext.Extension) *Harness {
	t.Helper()
	return start(t, opts, markup, extensions)
}

func start(t reporter, opts pipeline.Options, markup string, extensions []ext.Extension) *Harness {
	t.Helper()
	h := &Harness{t: t, traces: map[ext.Hook]pipeline.Trace{}}
	doc, selection := h.parse(markup)
	if opts.Value != nil {
		if doc = opts.Value; markup != "" {
			t.Fatalf("exttest: give the document as markup or as Options.Value, not as both")
		}
	}
	if opts.OnError == nil {
		opts.OnError = func(err error) { t.Errorf("the pipeline reported: %v", err) }
	}
	tracer := opts.Tracer
	opts.Tracer = func(trace pipeline.Trace) {
		if h.traces[trace.Hook] = trace; tracer != nil {
			tracer(trace)
		}
	}
	p, err := notation.Open(opts, doc, selection, extensions)
	if err != nil {
		t.Fatalf("exttest: starting the editor: %v", err)
	}
	h.Editor, h.Pipeline = p.Editor(), p
	t.Cleanup(func() {
		if err := p.Close(); err != nil {
			t.Errorf("exttest: closing the editor: %v", err)
		}
	})
	return h
}

func (h *Harness) parse(markup string) (*model.Node, *model.Range) {
	h.t.Helper()
	doc, selection, err := notation.Parse(markup)
	if err != nil {
		h.t.Fatalf("exttest: %v", err)
	}
	return doc, selection
}

// String returns the document and the selection as markup.
func (h *Harness) String() string {
	return markupOf(h.Editor)
}

func (h *Harness) step(name string, run func() error) *Harness {
	h.t.Helper()
	clear(h.traces)
	if err := run(); err != nil {
		h.t.Fatalf("%s: %v\nin %s", name, err, h)
	}
	return h
}

func errorOf(_ bool, err error) error { return err }

// Type plays a key for each character. A line feed is Enter.
func (h *Harness) Type(text string) *Harness {
	h.t.Helper()
	return h.step("Type", func() error { return h.Pipeline.Type(text) })
}

// Press plays hotkeys, such as "Enter" or "Mod+b".
func (h *Harness) Press(hotkeys ...string) *Harness {
	h.t.Helper()
	return h.step("Press", func() error { return h.Pipeline.Press(hotkeys...) })
}

// Run runs a declared command, with a value if it has a Prompt.
func (h *Harness) Run(command string, value ...string) *Harness {
	h.t.Helper()
	return h.step("Run", func() error {
		if len(value) == 0 {
			return h.Pipeline.Run(command)
		}
		return h.Pipeline.RunWith(command, value[0])
	})
}

// Compose plays an input method that shows each of the texts in turn, and commits the last.
func (h *Harness) Compose(steps ...string) *Harness {
	h.t.Helper()
	return h.step("Compose", func() error {
		var ev view.CompositionEvent
		err := errorOf(h.Pipeline.CompositionStart(ev))
		for _, ev.Text = range steps {
			err = errors.Join(err, errorOf(h.Pipeline.CompositionUpdate(ev)))
		}
		return errors.Join(err, errorOf(h.Pipeline.CompositionEnd(ev)))
	})
}

// Paste pastes plain text.
func (h *Harness) Paste(text string) *Harness {
	h.t.Helper()
	return h.PasteData(view.NewData(view.PlainText, text))
}

// PasteData pastes any formats or files, such as what [Harness.Copy] returned.
func (h *Harness) PasteData(data *view.Data) *Harness {
	h.t.Helper()
	return h.step("Paste", func() error { return errorOf(h.Pipeline.Paste(view.ClipboardEvent{Data: data})) })
}

// Copy copies the selection and returns the clipboard.
func (h *Harness) Copy() *view.Data {
	h.t.Helper()
	data := &view.Data{}
	h.step("Copy", func() error { return errorOf(h.Pipeline.Copy(view.ClipboardEvent{Data: data})) })
	return data
}

// Cut cuts the selection and returns the clipboard.
func (h *Harness) Cut() *view.Data {
	h.t.Helper()
	data := &view.Data{}
	h.step("Cut", func() error { return errorOf(h.Pipeline.Cut(view.ClipboardEvent{Data: data})) })
	return data
}

// Undo sends the browser's undo command. The test stops if no extension, such as history, handles it.
func (h *Harness) Undo() *Harness {
	h.t.Helper()
	return h.command("historyUndo")
}

// Redo is the opposite of [Harness.Undo].
func (h *Harness) Redo() *Harness {
	h.t.Helper()
	return h.command("historyRedo")
}

func (h *Harness) command(input string) *Harness {
	h.t.Helper()
	var handled bool
	h.step(input, func() (err error) {
		handled, err = h.Pipeline.BeforeInput(view.InputEvent{Type: input})
		return err
	})
	if !handled {
		h.t.Fatalf("nothing handled %s: is history among the extensions, and the editor not read-only?", input)
	}
	return h
}

// Select moves the selection. The markup is the document as it is now, with the new selection or with none.
func (h *Harness) Select(markup string) *Harness {
	h.t.Helper()
	doc, selection := h.parse(markup)
	if want, got := Markup(doc), Markup(h.Editor.Value()); want != got {
		h.t.Fatalf("Select: the markup is not the editor's document\n%s", notation.Diff("markup", want, "editor", got))
	}
	if selection == nil {
		return h.step("Select", h.Editor.Deselect)
	}
	selection.Anchor, selection.Focus = h.locate(doc, selection.Anchor), h.locate(doc, selection.Focus)
	return h.step("Select", func() error { return h.Editor.Select(*selection) })
}

// locate finds a point of doc in the editor's document, which may have implied texts that doc lacks.
func (h *Harness) locate(doc *model.Node, p model.Point) model.Point {
	actual, path := h.Editor.Value(), model.Path{}
	for _, written := range p.Path {
		i := written
		if actual.ChildCount() != doc.ChildCount() {
			i = 2*written + 1 // only inline elements were written, and each has a text before it
		}
		doc, actual, path = doc.Child(written), actual.Child(i), path.Child(i)
	}
	return model.Point{Path: path, Offset: p.Offset}
}

// Do runs a command, such as history.Undo, as one action.
func (h *Harness) Do(command func(ed *editor.Editor) error) *Harness {
	h.t.Helper()
	return h.step("Do", func() error { return h.Editor.Do(func() error { return command(h.Editor) }) })
}

// Update gives the pipeline its whole list of extensions anew.
func (h *Harness) Update(extensions ...ext.Extension) *Harness {
	h.t.Helper()
	return h.step("Update", func() error { return h.Pipeline.Update(extensions...) })
}

// Await runs the work that other goroutines hand to [editor.Editor.Post] until done reports true.
// With a nil done, it waits for work and runs it once. The test stops after [Harness].Timeout.
func (h *Harness) Await(done func() bool) *Harness {
	h.t.Helper()
	timeout, ran := cmp.Or(max(h.Timeout, 0), defaultTimeout), false
	if done == nil {
		done = func() bool { return ran }
	}
	run := func() {
		h.t.Helper()
		h.step("posted work", h.Editor.RunPosted)
		ran = true
	}
	if !await(h.Editor, timeout, run, done) {
		h.t.Fatalf("Await: still waiting after %v\nin %s", timeout, h)
	}
	return h
}
