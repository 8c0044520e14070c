// Command driver plays Slate test cases on Shale: one JSON case a line in, one answer a line out.
// It only translates names and JSON into calls of the public API. The protocol is in conformance/README.md.
package main

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"time"

	"github.com/shale-editor/shale/builtin/tables"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/internal/testsupport/builtins"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
)

type testCase struct {
	ID        json.RawMessage `json:"id"`
	Doc       *model.Node     `json:"doc"`
	Selection *model.Range    `json:"selection"`
	History   bool            `json:"history"`
	Tables    bool            `json:"tables"`
	Builtins  bool            `json:"builtins"`
	Steps     []step          `json:"steps"`
}

type step struct {
	Call  string            `json:"call"`
	Args  []json.RawMessage `json:"args"`
	Steps []step            `json:"steps"`
}

type answer struct {
	ID        json.RawMessage   `json:"id"`
	Results   []any             `json:"results"`
	Doc       *model.Node       `json:"doc,omitempty"`
	Selection *model.Range      `json:"selection"`
	Ops       []model.Operation `json:"ops,omitempty"`
	Error     string            `json:"error,omitempty"`
	NS        int64             `json:"ns"`
}

func main() {
	if err := serve(os.Stdin, os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "conformance:", err)
		os.Exit(1)
	}
}

func serve(in io.Reader, out io.Writer) error {
	lines, answers := bufio.NewScanner(in), json.NewEncoder(out)
	lines.Buffer(nil, 1<<30)
	for lines.Scan() {
		if len(lines.Bytes()) == 0 {
			continue
		}
		var c testCase
		err := json.Unmarshal(lines.Bytes(), &c)
		a := answer{ID: c.ID, Results: []any{}}
		if err == nil {
			err = play(c, &a)
		}
		if err != nil {
			a.Error = err.Error()
		}
		if err := answers.Encode(a); err != nil {
			return err
		}
	}
	return lines.Err()
}

// asInTheOracle gives the editor the predicates that the cases assume, and Slate's way with stray nodes.
func asInTheOracle(ed *editor.Editor) {
	has := func(key string) func(*model.Node) bool {
		return func(n *model.Node) bool { return n.Prop(key) == model.Bool(true) }
	}
	m, unselectable := &ed.Methods, has("nonSelectable")
	m.IsInline, m.IsVoid, m.IsElementReadOnly, m.MarkableVoid = has("inline"), has("void"), has("readOnly"), has("markable")
	m.IsSelectable = func(n *model.Node) bool { return !unselectable(n) }
	m.FallbackElement = func() *model.Node { return nil }
}

func newEditor(c testCase) (*editor.Editor, error) {
	var (
		opts pipeline.Options
		list []ext.Extension
	)
	switch {
	case c.Builtins:
		list = append(builtins.BesideHistory(""), history.New(history.Options{}))
	case c.Tables:
		list = append(list, tables.New(tables.Options{}))
	case c.History:
		opts.Plugins, list = []editor.Plugin{asInTheOracle}, append(list, history.New(history.Options{AsSlate: true}))
	default:
		ed := editor.New(editor.Options{})
		asInTheOracle(ed)
		return ed, nil
	}
	p, err := pipeline.New(opts, list...)
	if err != nil {
		return nil, err
	}
	return p.Editor(), nil
}

func open(c testCase) (*editor.Editor, error) {
	ed, err := newEditor(c)
	if err != nil {
		return nil, err
	}
	err = ed.Reset(c.Doc)
	if err == nil && c.Selection != nil {
		err = ed.Select(*c.Selection)
	}
	return ed, err
}

func play(c testCase, a *answer) error {
	ed, err := open(c)
	if err != nil {
		return err
	}
	changes := make([][]model.Operation, 0, len(c.Steps))
	onChange := ed.Methods.OnChange
	ed.Methods.OnChange = func(change editor.Change) error {
		changes = append(changes, change.Operations)
		return onChange(change)
	}
	calls, err := prepareAll(ed, c.Steps)
	if err != nil {
		return err
	}
	a.Results = make([]any, 0, len(calls))
	if c.Doc.ChildCount() >= 100 {
		runtime.GC() // the garbage of decoding is not the steps' to pay for
	}
	start := time.Now()
	for _, call := range calls {
		var result any
		if result, err = call(); err != nil {
			break
		}
		a.Results = append(a.Results, result)
	}
	a.NS = time.Since(start).Nanoseconds()
	if c.Doc != nil {
		a.Doc, a.Selection = ed.Value(), found(ed.Selection())
		for _, ops := range changes {
			a.Ops = append(a.Ops, ops...)
		}
	}
	return err
}

// A call is a step with its arguments decoded, ready to be timed.
type call func() (any, error)

func prepareAll(ed *editor.Editor, steps []step) ([]call, error) {
	calls := make([]call, len(steps))
	for i, s := range steps {
		var err error
		if calls[i], err = prepare(ed, s); err != nil {
			return nil, fmt.Errorf("%s: %w", s.Call, err)
		}
	}
	return calls, nil
}

func prepare(ed *editor.Editor, s step) (call, error) {
	if s.Call == "command" {
		return prepareCommand(ed, s.Args)
	}
	if group, ok := map[string]func(func() error) error{"batch": ed.Do, "Editor.withoutNormalizing": ed.WithoutNormalizing}[s.Call]; ok {
		inner, err := prepareAll(ed, s.Steps)
		return action(group, func() error {
			for _, call := range inner {
				if _, err := call(); err != nil {
					return err
				}
			}
			return nil
		}), err
	}
	a := &args{ed: ed, raw: s.Args}
	for _, translate := range []func(string, *args) call{editCall, queryCall, nodeCall, locationCall} {
		if c := translate(s.Call, a); c != nil {
			return c, a.err
		}
	}
	return nil, errors.New("no such call")
}
