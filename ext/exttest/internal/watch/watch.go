// Package watch reports what one extension's hooks do with each call.
package watch

import (
	"reflect"
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
)

// Call is one call of a hook, of a plugin's wrapper or of a command.
type Call struct {
	// Hook is the field's name, such as "KeyDown", or [Command].
	Hook string
	// Arg is the first argument after the editor, if there is one.
	Arg any
	// Passed says that next was called, here or in a call of the same hook inside this one.
	Passed bool
	// Failed says that it returned an error, or panicked.
	Failed bool
	// Edited says that the document is another afterwards, and Moved that the selection is.
	Edited, Moved bool
	// Before is how things stood at the start, and Passing when this very call first called next. If it did not, that has no Doc.
	Before, Passing Stage
}

// Stage is the document and the selection at one moment.
type Stage struct {
	Doc       *model.Node
	Selection model.Range
	selected  bool
}

// StageOf returns how an editor stands now.
func StageOf(ed *editor.Editor) Stage {
	selection, selected := ed.Selection()
	return Stage{ed.Value(), selection, selected}
}

// EditedFirst reports whether the hook changed the document, and then called next.
func (c Call) EditedFirst() bool { return c.Passing.Doc != nil && c.Passing.Doc != c.Before.Doc }

// Command is the Hook of a command's Run, whose Arg is its name.
const Command = "Run"

// Dropped reports whether the call came to nothing, without saying so.
func (c Call) Dropped() bool { return !c.Passed && !c.Failed && !c.Edited && !c.Moved }

// Extension returns x with its middleware, plugin and commands watched. hear gets each call as it ends.
// The result is for one editor.
func Extension(x ext.Extension, hear func(Call)) ext.Extension {
	w := &watcher{hear: hear}
	for field, hook := range reflect.ValueOf(&x).Elem().Fields() {
		if isMiddleware(field.Type) && !hook.IsNil() {
			hook.Set(w.middleware(field.Name, reflect.ValueOf(hook.Interface())))
		}
	}
	if plugin := x.Plugin; plugin != nil {
		x.Plugin = func(ed *editor.Editor) { w.plugin(ed, plugin) }
	}
	x.Commands = slices.Clone(x.Commands)
	for i, command := range x.Commands {
		if command.Run != nil {
			x.Commands[i].Run = func(ed *editor.Editor) error {
				run := reflect.ValueOf(command.Run)
				err, _ := w.call(ed, Call{Hook: Command, Arg: command.Name}, run, []reflect.Value{reflect.ValueOf(ed)})[0].Interface().(error)
				return err
			}
		}
	}
	return x
}

// isQuestion is true of the predicates, whose answer is what counts.
func isQuestion(t reflect.Type) bool { return t.NumOut() != 1 || t.Out(0).Kind() == reflect.Bool }

func isMiddleware(t reflect.Type) bool {
	return t.Kind() == reflect.Func && t.NumIn() > 1 && t.In(t.NumIn()-1).Kind() == reflect.Func && !isQuestion(t)
}

type watcher struct {
	hear func(Call)
	open []*Call
	ed   *editor.Editor
}

func (w *watcher) middleware(name string, hook reflect.Value) reflect.Value {
	return reflect.MakeFunc(hook.Type(), func(args []reflect.Value) []reflect.Value {
		last := len(args) - 1
		args[last] = w.next(name, args[last])
		return w.call(args[0].Interface().(*editor.Editor), callOf(name, args[1:last]), hook, args)
	})
}

func callOf(name string, args []reflect.Value) Call {
	if len(args) == 0 {
		return Call{Hook: name}
	}
	return Call{Hook: name, Arg: args[0].Interface()}
}

func (w *watcher) next(name string, next reflect.Value) reflect.Value {
	return reflect.MakeFunc(next.Type(), func(args []reflect.Value) []reflect.Value {
		var innermost *Call
		for _, call := range w.open {
			if call.Hook == name {
				call.Passed, innermost = true, call
			}
		}
		if innermost != nil && innermost.Passing.Doc == nil {
			innermost.Passing = StageOf(w.ed)
		}
		return next.Call(args)
	})
}

func (w *watcher) call(ed *editor.Editor, call Call, fn reflect.Value, args []reflect.Value) []reflect.Value {
	depth := len(w.open)
	call.Before, call.Failed, w.ed, w.open = StageOf(ed), true, ed, append(w.open, &call)
	defer func() {
		before, now := call.Before, StageOf(ed)
		call.Edited, call.Moved = now.Doc != before.Doc, now.selected != before.selected || !now.Selection.Equal(before.Selection)
		w.open = w.open[:depth]
		w.hear(call)
	}()
	results := fn.Call(args)
	_, call.Failed = results[0].Interface().(error)
	return results
}

// plugin puts a spy on each side of the wrappers that a plugin installs, and leaves the other methods as they were.
func (w *watcher) plugin(ed *editor.Editor, plugin editor.Plugin) {
	methods := reflect.ValueOf(&ed.Methods).Elem()
	bare := reflect.ValueOf(ed.Methods)
	for field, method := range bare.Fields() {
		if !isQuestion(field.Type) && !method.IsNil() {
			methods.FieldByIndex(field.Index).Set(w.next(field.Name, method))
		}
	}
	spied := reflect.ValueOf(ed.Methods)
	plugin(ed)
	for field, method := range reflect.ValueOf(ed.Methods).Fields() {
		_, isHook := reflect.TypeFor[ext.Extension]().FieldByName(field.Name)
		// Equal reflect.Values are the same closure.
		switch slot := methods.FieldByIndex(field.Index); {
		case reflect.ValueOf(method.Interface()) == reflect.ValueOf(spied.FieldByIndex(field.Index).Interface()):
			slot.Set(bare.FieldByIndex(field.Index))
		case isHook && !isQuestion(field.Type):
			slot.Set(reflect.MakeFunc(field.Type, func(args []reflect.Value) []reflect.Value {
				return w.call(ed, callOf(field.Name, args), method, args)
			}))
		}
	}
}
