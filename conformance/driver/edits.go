package main

import (
	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
)

// editCall translates the calls that change the editor.
func editCall(name string, a *args) call {
	ed := a.ed
	switch name {
	case "Editor.apply", "Transforms.transform":
		return action(ed.Apply, arg[model.Operation](a, 0))
	case "Editor.undo":
		return action(history.Undo, ed)
	case "Editor.redo":
		return action(history.Redo, ed)
	case "Editor.normalize":
		if !a.options(0).Force {
			return action(ed.WithoutNormalizing, func() error { return nil })
		}
		return action0(ed.Normalize)
	case "Editor.addMark":
		return action2(ed.AddMark, arg[string](a, 0), arg[model.Value](a, 1))
	case "Editor.removeMark":
		return action(ed.RemoveMark, arg[string](a, 0))
	case "Editor.deleteBackward":
		return action(ed.DeleteBackward, a.options(0).unit("character"))
	case "Editor.deleteForward":
		return action(ed.DeleteForward, a.options(0).unit("character"))
	case "Editor.deleteFragment":
		return action(ed.DeleteFragment, map[string]editor.Direction{"backward": editor.Backward}[a.options(0).Direction])
	case "Editor.insertBreak":
		return action0(ed.InsertBreak)
	case "Editor.insertSoftBreak":
		return action0(ed.InsertSoftBreak)
	case "Editor.insertText":
		if a.at(1) == nil {
			return action(ed.InsertText, arg[string](a, 0))
		}
		fallthrough
	case "Transforms.insertText":
		return action2(ed.InsertTextAt, arg[string](a, 0), a.options(1).insert())
	case "Editor.insertFragment":
		if a.at(1) == nil {
			return action(ed.InsertFragment, a.list(0))
		}
		fallthrough
	case "Transforms.insertFragment":
		return action2(ed.InsertFragmentAt, a.list(0), a.options(1).insert())
	case "Editor.insertNode":
		if a.at(1) == nil {
			return action(ed.InsertNode, arg[*model.Node](a, 0))
		}
		fallthrough
	case "Transforms.insertNodes":
		o := a.options(1)
		return action2(ed.InsertNodes, a.nodes(0),
			editor.InsertNodesOptions{At: o.at, Match: o.match, Mode: o.mode, Select: o.selecting, Hanging: o.Hanging, Voids: o.Voids})
	case "Transforms.setChildren":
		return action(ed.SetChildren, a.nodes(0))
	}
	if c := transformCall(name, a); c != nil {
		return c
	}
	return selectionCall(name, a)
}

func (o options) insert() editor.InsertOptions {
	return editor.InsertOptions{At: o.at, Select: o.selecting, Hanging: o.Hanging, Voids: o.Voids}
}

func (o options) set() editor.SetOptions {
	return editor.SetOptions{At: o.at, Match: o.match, Mode: o.mode, Split: o.Split, Hanging: o.Hanging, Voids: o.Voids}
}

func transformCall(name string, a *args) call {
	ed := a.ed
	switch name {
	case "Transforms.delete":
		o := a.options(0)
		return action(ed.Delete,
			editor.DeleteOptions{At: o.at, Distance: o.Distance, Unit: o.unit("character"), Reverse: o.Reverse, Hanging: o.Hanging, Voids: o.Voids})
	case "Transforms.liftNodes":
		o := a.options(0)
		return action(ed.LiftNodes,
			editor.LiftOptions{At: o.at, Match: o.match, Mode: o.mode, Height: o.Height, Select: o.selecting == editor.SelectAlways, Voids: o.Voids})
	case "Transforms.mergeNodes":
		o := a.options(0)
		return action(ed.MergeNodes, editor.MergeOptions{At: o.at, Match: o.match, Mode: o.mode, Hanging: o.Hanging, Voids: o.Voids})
	case "Transforms.moveNodes":
		o := a.options(0)
		return action2(ed.MoveNodes, o.To,
			editor.MoveNodesOptions{At: o.at, Match: o.match, Mode: o.mode, Select: o.selecting == editor.SelectAlways, Voids: o.Voids})
	case "Transforms.removeNodes":
		o := a.options(0)
		return action(ed.RemoveNodes, editor.RemoveOptions{At: o.at, Match: o.match, Mode: o.mode, Hanging: o.Hanging, Voids: o.Voids})
	case "Transforms.splitNodes":
		o := a.options(0)
		return action(ed.SplitNodes,
			editor.SplitOptions{At: o.at, Match: o.match, Mode: o.mode, Always: o.Always, Height: o.Height, Select: o.selecting, Voids: o.Voids})
	case "Transforms.setNodes":
		o, props := a.options(1), a.props(0)
		if o.Replace {
			return action2(ed.UpdateNodes, func(model.Entry) model.Props { return props }, o.set())
		}
		return action2(ed.SetNodes, props, o.set())
	case "Transforms.unsetNodes":
		if raw := a.at(0); raw != nil && raw[0] == '"' {
			return action2(ed.UnsetNodes, []string{arg[string](a, 0)}, a.options(1).set())
		}
		return action2(ed.UnsetNodes, arg[[]string](a, 0), a.options(1).set())
	case "Transforms.wrapNodes":
		return action2(ed.WrapNodes, arg[*model.Node](a, 0), editor.WrapOptions(a.options(1).set()))
	case "Transforms.unwrapNodes":
		return action(ed.UnwrapNodes, editor.WrapOptions(a.options(0).set()))
	}
	return nil
}

func selectionCall(name string, a *args) call {
	ed := a.ed
	switch name {
	case "Transforms.select":
		return action(ed.Select, a.location(a.at(0)))
	case "Transforms.deselect":
		return action0(ed.Deselect)
	case "Transforms.collapse":
		return action(ed.Collapse, a.options(0).edge)
	case "Transforms.move":
		o := a.options(0)
		return action(ed.Move, editor.MoveOptions{Distance: o.Distance, Unit: o.unit("character"), Reverse: o.Reverse, Edge: o.edge})
	case "Transforms.setSelection":
		parts, props := arg[struct{ Anchor, Focus *model.Point }](a, 0), a.props(0).Without("anchor", "focus")
		return action0(func() error {
			r, ok := ed.Selection()
			if !ok {
				return nil
			}
			return ed.Select(model.Range{Anchor: or(parts.Anchor, r.Anchor), Focus: or(parts.Focus, r.Focus), Props: props})
		})
	case "Transforms.setPoint":
		parts, o := arg[struct {
			Path   *model.Path
			Offset *int
		}](a, 0), a.options(1)
		return action0(func() error {
			r, _ := ed.Selection()
			old := map[editor.Edge]model.Point{0: r.Focus, editor.Anchor: r.Anchor, editor.Focus: r.Focus, editor.Start: r.Start(), editor.End: r.End()}[o.edge]
			return ed.SetPoint(o.edge, model.Point{Path: or(parts.Path, old.Path), Offset: or(parts.Offset, old.Offset)})
		})
	}
	return nil
}

func or[T any](given *T, otherwise T) T {
	if given != nil {
		return *given
	}
	return otherwise
}
