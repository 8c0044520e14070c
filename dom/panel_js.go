package dom

import (
	"syscall/js"

	"github.com/shale-editor/shale/dom/internal/mirror"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/view"
)

// Panel is a view of the host's own beside an editor: a toolbar, a search bar, a mention list.
type Panel struct {
	mounted
	tree         *mirror.Tree
	draw         func() *view.Node
	drawing      bool
	refreshLater func()
}

// Show fills an element with what draw returns, which may be nil. It draws again after each change in the
// pipeline and after each of the tree's own handlers, and patches only what differs.
//
// Handlers run outside any action, and their errors go to the pipeline's ReportError. One for "mousedown" that
// sets Handled keeps the focus in the editor. A control shows its "checked" attribute, and its "value" attribute
// whenever that changes.
func Show(element js.Value, p *pipeline.Pipeline, draw func() *view.Node) (*Panel, error) {
	panel := &Panel{mounted: mountedFor(p), draw: draw}
	if err := panel.claim(element); err != nil {
		return nil, err
	}
	h := newHandlers(&panel.mounted, element)
	panel.tree = mirror.New(element, panel.callbacks.Wrap(func(ev js.Value) {
		if n := panel.tree.Find(ev.Get("currentTarget")); n != nil && !panel.drawing {
			h.run(n, ev, eventOf(ev), func(handle func() error) error { return handle() })
			panel.Refresh()
		}
	}), false)
	panel.callbacks.OnClose(panel.tree.Clear)
	panel.refreshLater = panel.callbacks.Later(0, panel.Refresh)
	panel.callbacks.OnClose(p.Subscribe(panel.Refresh))
	panel.Refresh()
	return panel, nil
}

// Refresh draws again, for a change that the pipeline knows nothing of.
func (p *Panel) Refresh() {
	if p.drawing || p.inAction() {
		p.refreshLater()
		return
	}
	p.drawing = true
	defer func() { p.drawing = false }()
	p.callbacks.Guard(func() {
		if tree := view.Group(p.draw()); !p.closed() {
			p.tree.Show(tree)
		}
	})
}

// Unmount empties the element and removes every listener.
func (p *Panel) Unmount() { p.callbacks.Close() }
