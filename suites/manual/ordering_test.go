package manual_test

import (
	"errors"
	"fmt"
	"log/slog"
	"os"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/pipeline/tracelog"
)

func Example_explain() {
	first := Replace("a", "b")
	first.Before = []string{"replace b"}
	p := must(pipeline.New(pipeline.Options{}, Replace("b", "c"), first))
	check(p.Update(Replace("b", "d"), first))
	fmt.Println(p.Explain())
	// Output:
	// order, outermost first:
	//   1. replace a: number 2 in the list; "replace a" is declared before "replace b"
	//   2. replace b: number 1 in the list; "replace a" is declared before "replace b"
	// hooks:
	//   insertText: replace a, replace b
	// reapplies: 1; the last because key 0 of "replace b" changed from "c" to "d"
}

func Example_cycle() {
	a, b := Replace("a", "b"), Replace("b", "c")
	a.Before, b.Before = []string{b.Name}, []string{a.Name}
	_, err := pipeline.New(pipeline.Options{}, a, b)
	fmt.Println(err)
	// Output:
	// ordering cycle: "replace a" is declared before "replace b", and "replace b" is declared before "replace a"
}

func Example_trace() {
	keys := func(trace pipeline.Trace) {
		if trace.Hook == ext.KeyDown {
			fmt.Println(trace)
		}
	}
	p := must(pipeline.New(pipeline.Options{Tracer: keys}, history.New(history.Options{}), Rule()))
	check(p.Press("Enter", "Mod+Enter", "Mod+z"))
	// Output:
	// keyDown(Enter): history → rule → default
	// keyDown(Ctrl+Enter): history → rule (consumed)
	// keyDown(Ctrl+z): history → rule (a command of history)
}

func Example_log() {
	withoutTimes := func(_ []string, a slog.Attr) slog.Attr {
		switch {
		case a.Key == slog.TimeKey:
			return slog.Attr{}
		case a.Value.Kind() == slog.KindDuration:
			return slog.Duration(a.Key, 0)
		}
		return a
	}
	logger := slog.New(slog.NewTextHandler(os.Stdout, &slog.HandlerOptions{Level: slog.LevelError, ReplaceAttr: withoutTimes}))
	opts := pipeline.Options{Tracer: tracelog.New(logger)}
	refuse := onText("refuse", func(*editor.Editor, string, func(string) error) error { return errors.New("no") })
	_ = must(pipeline.New(opts, refuse)).Editor().InsertText("a") // the log has the error
	// Output:
	// level=ERROR msg=insertText arg="\"a\"" depth=0 seen.refuse=0s consumedBy=refuse duration=0s error="extension \"refuse\", hook insertText: no"
}

func Example_checkOrder() {
	scenario := func(h *exttest.Harness) { h.Type("a") }
	fmt.Println(exttest.CheckOrder(exttest.OrderOptions{}, scenario, Replace("a", "b"), Rule(), Replace("b", "c")))
	// Output:
	// the order of "replace a" and "replace b" matters
	//     when they are swapped in [replace a, replace b, rule], the document differs
	//     replace a first: <p>c|</p>
	//     replace b first: <p>b|</p>
	//                         ^
}
