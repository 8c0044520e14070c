package app

import (
	"slices"
	"strconv"
	"strings"

	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/view"
)

const (
	mostRows  = 30
	mostCalls = 6 // a long paste makes one for each line
)

// shownHooks leaves out those that run many times for each key.
var shownHooks = []ext.Hook{
	ext.KeyDown, ext.BeforeInput, ext.Paste, ext.Copy, ext.Cut, ext.Drop, ext.CompositionEnd, ext.AddMark, ext.RemoveMark,
	ext.InsertText, ext.InsertBreak, ext.InsertSoftBreak, ext.InsertData, ext.InsertFragment, ext.InsertNode,
	ext.DeleteBackward, ext.DeleteForward, ext.DeleteFragment,
}

// traceLog has a row for each key or other event, with the calls that it led to.
type traceLog struct {
	// rows are drawn once, the newest first.
	rows []*view.Node
	// calls are those of the newest row, and inner those whose event has not ended yet.
	calls, inner []pipeline.Trace
	serial       int
}

// add reports whether the rows changed.
func (l *traceLog) add(t pipeline.Trace) bool {
	if t.Depth > 0 {
		l.inner = slices.Insert(l.inner[:min(len(l.inner), mostCalls-1)], 0, t) // a call ends after those it made
		return false
	}
	inner := l.inner
	if l.inner = nil; t.Hook == ext.KeyDown && isModifier(t.Arg) {
		return false
	}
	// A key that nobody handled comes back as input, or as a clipboard event.
	follows := len(l.calls) == 1 && l.calls[0].Hook == ext.KeyDown && l.calls[0].ConsumedBy == "" && causes(l.calls[0].Arg, t.Hook)
	if follows {
		l.rows = l.rows[1:]
	} else {
		l.calls = nil
		l.serial++
	}
	l.calls = append(append(l.calls, t), inner...)
	l.rows = slices.Insert(l.rows[:min(len(l.rows), mostRows-1)], 0, traceRow(l.calls).With(view.Key(strconv.Itoa(l.serial))))
	return true
}

func keyOf(hotkey string) string {
	return hotkey[strings.LastIndex(hotkey[:max(len(hotkey)-1, 0)], "+")+1:]
}

func isModifier(hotkey string) bool {
	return slices.Contains([]string{"Shift", "Control", "Alt", "AltGraph", "Meta", "CapsLock"}, keyOf(hotkey))
}

func causes(hotkey string, hook ext.Hook) bool {
	key := keyOf(hotkey)
	if hook == ext.BeforeInput {
		return key == "Space" || len([]rune(key)) == 1
	}
	return key != hotkey && hook == map[string]ext.Hook{"v": ext.Paste, "c": ext.Copy, "x": ext.Cut}[key]
}

func traceRow(calls []pipeline.Trace) *view.Node {
	title, handler := string(calls[0].Hook), label("span", "handler", "default")
	if calls[0].Hook == ext.KeyDown {
		title = calls[0].Arg
	}
	if i := slices.IndexFunc(calls, func(t pipeline.Trace) bool { return t.ConsumedBy != "" }); i >= 0 {
		handler = label("span", "handler consumed", calls[i].ConsumedBy)
	}
	lines := make([]*view.Node, len(calls))
	for i, t := range calls {
		call, way, _ := strings.Cut(t.String(), "("+t.Arg+"): ")
		if t.Arg != "" && t.Hook != ext.KeyDown {
			call += " " + t.Arg
		}
		lines[i] = view.El("p", view.El("b", view.Text(call)), view.Text(" "+strings.ReplaceAll(way, "richtext/", "")))
	}
	return view.El("li", view.El("details", view.El("summary", keepFocus, label("kbd", "key", title), handler), view.Group(lines...)))
}

func (l *traceLog) draw() *view.Node {
	if len(l.rows) == 0 {
		return label("p", "empty muted", "Type in the editor to see which extensions each key goes through, and which one handles it.")
	}
	newest := l.rows[0].Splice(0, 1, l.rows[0].Child(0).With(view.Attr("open", "")))
	return view.El("ol", view.Class("trace"), newest).Splice(1, 1, l.rows[1:]...)
}
