package exttest

import (
	"slices"

	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/internal/testsupport/notation"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
)

func (h *Harness) compare(what, want, got string) *Harness {
	h.t.Helper()
	if want != got {
		h.t.Errorf("wrong %s\n%s", what, notation.Diff("want", want, "got", got))
	}
	return h
}

// Want asserts the document and, if the markup shows one, the selection.
func (h *Harness) Want(markup string) *Harness {
	h.t.Helper()
	doc, selection := h.parse(markup)
	want, got := Markup(doc), Markup(h.Editor.Value())
	what := "document"
	if selection != nil {
		if want == got {
			what = "selection"
		}
		want, got = notation.Format(doc, selection), h.String()
	}
	return h.compare(what, want, got)
}

// WantHTML asserts what [pipeline.Pipeline.HTML] gives, and that no renderer failed.
func (h *Harness) WantHTML(html string) *Harness {
	h.t.Helper()
	got, err := h.Pipeline.HTML()
	if err != nil {
		h.t.Errorf("rendering: %v", err)
	}
	return h.compare("HTML", html, got)
}

// WantDecorations asserts the document with its decorations laid over it as marks, as in
// `a <text highlight>word</text>`, and that no decorator failed. The selection does not count.
func (h *Harness) WantDecorations(markup string) *Harness {
	h.t.Helper()
	want, _ := h.parse(markup)
	decorations, err := h.Pipeline.Decorations()
	if err != nil {
		h.t.Errorf("decorating: %v", err)
	}
	got := decorated(model.Entry{Node: h.Editor.Value(), Path: model.Path{}}, decorations)
	return h.compare("decorations", Markup(want), Markup(got[0]))
}

// decorated returns a node with each text in it split into its leaves.
func decorated(entry model.Entry, decorations []model.Range) (nodes []*model.Node) {
	n := entry.Node
	if !n.IsText() {
		for i, child := range n.Children() {
			nodes = append(nodes, decorated(model.Entry{Node: child, Path: entry.Path.Child(i)}, decorations)...)
		}
		return []*model.Node{n.WithChildren(nodes...)}
	}
	whole := model.Range{Anchor: model.Point{Path: entry.Path}, Focus: model.Point{Path: entry.Path, Offset: model.Length(n.Text())}}
	var over []model.Range
	for _, d := range decorations {
		if part, ok := d.Intersection(whole); ok && part.IsCollapsed() == d.IsCollapsed() {
			over = append(over, part)
		}
	}
	for _, leaf := range n.Leaves(over) {
		nodes = append(nodes, model.Text(leaf.Text, leaf.Marks))
	}
	return nodes
}

func (h *Harness) lastCall(hook ext.Hook) (pipeline.Trace, bool) {
	h.t.Helper()
	trace, ok := h.traces[hook]
	if !ok {
		h.t.Errorf("%s was not called in the last step", hook)
	}
	return trace, ok
}

// WantSeenBy asserts which extensions saw a hook's last call in the latest step, and in what order.
func (h *Harness) WantSeenBy(hook ext.Hook, extensions ...string) *Harness {
	h.t.Helper()
	trace, ok := h.lastCall(hook)
	if ok && !slices.EqualFunc(trace.Steps, extensions, func(step pipeline.Step, name string) bool { return step.Extension == name }) {
		h.t.Errorf("want %s seen by %q, got %s", hook, extensions, trace)
	}
	return h
}

// WantConsumedBy asserts which extension stopped a hook's last call in the latest step.
// With "", it asserts that the call reached the default behaviour.
func (h *Harness) WantConsumedBy(hook ext.Hook, extension string) *Harness {
	h.t.Helper()
	if trace, ok := h.lastCall(hook); ok && trace.ConsumedBy != extension {
		h.t.Errorf("want %s consumed by %q, got %s", hook, extension, trace)
	}
	return h
}
