package dom

import (
	"fmt"
	"syscall/js"

	"github.com/shale-editor/shale/dom/internal/events"
	"github.com/shale-editor/shale/internal/private"
	"github.com/shale-editor/shale/pipeline"
)

// window is the program's own, which may be another than an element's.
var window = js.Global()

// mounted is what a view and a panel share: a pipeline, shown in an element of some page.
type mounted struct {
	p *pipeline.Pipeline
	// document and window are the element's, which may lie in a frame.
	document, window js.Value
	callbacks        events.Callbacks
}

func mountedFor(p *pipeline.Pipeline) mounted {
	return mounted{p: p, callbacks: events.New(p.ReportError)}
}

func (m *mounted) closed() bool { return m.callbacks.Closed() }

// inAction reports whether the editor is in the middle of an action, which may yet be rolled back.
func (m *mounted) inAction() bool { return private.Of(m.p.Editor()).Busy() }

// claim marks an element as taken until the callbacks are closed.
func (m *mounted) claim(element js.Value) error {
	const mark, elementNode = "shaleMounted", 1
	if element.Type() != js.TypeObject || !element.Get("nodeType").Equal(js.ValueOf(elementNode)) {
		return fmt.Errorf("%w: got %s, not an element; is its id right, and the page loaded?", ErrElement, element.Type())
	}
	m.document = element.Get("ownerDocument")
	if m.window = m.document.Get("defaultView"); !m.window.Truthy() {
		return fmt.Errorf("%w: the element's document is shown in no window or frame", ErrElement)
	}
	if element.Get(mark).Truthy() {
		return fmt.Errorf("%w: the element is in use; unmount what it shows first", ErrElement)
	}
	element.Set(mark, true)
	m.callbacks.OnClose(func() { element.Delete(mark) })
	return nil
}
