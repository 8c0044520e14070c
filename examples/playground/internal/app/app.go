// Package app is the playground without the browser: its extensions, its panels as view trees, and saving.
// The wasm package puts it on a page.
package app

import (
	"context"

	"github.com/shale-editor/shale/builtin/highlights"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/view"
)

// Host is what the page does for the app. Every field is required.
type Host struct {
	Storage Storage
	// Token fetches a token for the upload server.
	Token func(ctx context.Context) (string, error)
	// Redraw draws the panels again, after a change that the pipeline knows nothing of. RedrawTrace draws only the inspector.
	Redraw, RedrawTrace func()
	// Focus gives the keyboard to the element that a CSS selector finds.
	Focus func(selector string)
	Mac   bool
}

// App is the playground's state. It belongs to the goroutine that owns the editor.
type App struct {
	Pipeline *pipeline.Pipeline
	ed       *editor.Editor
	host     Host

	entries []entry
	search  highlights.Options
	tab     string
	trace   traceLog
	json    jsonView
	saver   saver
	problem error

	// arrangements counts the changes to entries and to the options of their extensions.
	arrangements  int
	extensionList memo
}

// memo keeps a tree for as long as its key stays, which spares each keystroke the large panels.
type memo struct {
	key  string
	tree *view.Node
}

func (m *memo) draw(key string, draw func() *view.Node) *view.Node {
	if m.tree == nil || m.key != key {
		m.key, m.tree = key, draw()
	}
	return m.tree
}

// New returns the playground with the stored document, or else the sample.
func New(host Host) (*App, error) {
	a := &App{host: host, tab: traceTab}
	a.entries = a.catalogue()
	opts := pipeline.Options{
		Value:      sample(),
		OnError:    a.complain,
		TraceHooks: shownHooks,
		Tracer: func(t pipeline.Trace) {
			if a.trace.add(t) {
				host.RedrawTrace()
			}
		},
	}
	p, err := pipeline.New(opts, a.extensions()...)
	if err != nil {
		return nil, err
	}
	a.Pipeline, a.ed = p, p.Editor()
	a.saver = saver{p: p, storage: host.Storage, redraw: host.Redraw}
	a.saver.load()
	p.Subscribe(a.saver.noteChange)
	return a, nil
}

func (a *App) complain(err error) {
	a.problem = err
	a.host.Redraw()
}

// Save stores the document once its uploads are done.
func (a *App) Save() {
	a.saver.save()
	a.host.Redraw()
}

// Leave stores what has changed, for a page that may be about to close. It reports whether anything would be lost.
func (a *App) Leave() (losing bool) {
	a.saver.flush()
	return a.saver.unsaved() || a.saver.running > 0
}

// onClick runs a command, and then draws all the panels again.
func (a *App) onClick(run func() error) view.Part {
	return view.On("click", func(*view.Event) error {
		defer a.host.Redraw()
		return run()
	})
}

func (a *App) button(label string, run func() error) *view.Node {
	return view.El("button", view.Attr("type", "button"), view.Key(label), view.Class("button"), view.Text(label), a.onClick(run))
}

// keepFocus leaves the keyboard and the selection in the editor when a control is clicked.
var keepFocus = view.On("mousedown", func(ev *view.Event) error {
	ev.Handled = true
	return nil
})

func label(tag, class, text string) *view.Node {
	return view.El(tag, view.Class(class), view.Text(text))
}

func aria(name string, on bool) view.Part {
	if on {
		return view.Attr("aria-"+name, "true")
	}
	return view.Attr("aria-"+name, "false")
}

// infallible makes a command of a function that cannot fail.
func infallible(run func()) func() error {
	return func() error {
		run()
		return nil
	}
}
