package properties

import (
	"fmt"
	"io"
	"strings"

	"github.com/shale-editor/shale/builtin/embeds"
	"github.com/shale-editor/shale/builtin/highlights"
	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/mentions"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/view"
)

// action is one valid call that is one action of the editor. It can be run on any pipeline in the same state.
type action struct {
	name string
	run  func(p *pipeline.Pipeline) error
	// travels says that it may undo or redo, and uploads that it may start an upload.
	travels, uploads bool
}

func edit(run func(ed *editor.Editor) error, name string, args ...any) action {
	return action{name: fmt.Sprintf(name, args...), run: func(p *pipeline.Pipeline) error { return run(p.Editor()) }}
}

func event[T any](dispatch func(*pipeline.Pipeline, T) (bool, error), ev T, name string, args ...any) action {
	return action{name: fmt.Sprintf(name, args...), run: func(p *pipeline.Pipeline) error {
		_, err := dispatch(p, ev)
		return err
	}}
}

type pipe = pipeline.Pipeline

func (w *world) drawAction(d dice) action {
	switch n := d.IntN(100); {
	case n < 16:
		return drawSelection(d)
	case n < 28:
		text := pick(d, "a", "a", "b", " ", " ", "@", "@a", "/", " /", "#", "-", ">", "1.", "```", "[]", "---", "*", "*a*", "`b`", "- ", "# ", "www.a.io ", "😀", "\u0301", "https://example.com/")
		if d.oneIn(2) {
			text = w.newLetter(w.typed)
		}
		return event((*pipe).BeforeInput, view.InputEvent{Type: "insertText", Text: text}, "type %q", text)
	case n < 48:
		return drawKey(d)
	case n < 58:
		return w.drawTransfer(d)
	case n < 64:
		a := pick(d, edit(history.Undo, "undo"), edit(history.Undo, "undo"), edit(history.Redo, "redo"))
		a.travels = true
		return a
	case n < 76:
		return w.drawCommand(d)
	case n < 82:
		return w.drawTrap(d)
	}
	return w.drawTransform(d)
}

func selecting(at model.Location) action {
	return edit(func(ed *editor.Editor) error { return ed.Select(at) }, "select %s", at)
}

func drawSelection(d dice) action {
	at := d.point()
	switch n := d.IntN(20); {
	case n < 8:
		return selecting(at)
	case n < 15:
		return selecting(d.span())
	case n < 16:
		return pick(d, edit((*editor.Editor).Deselect, "deselect"), event((*pipe).Blur, view.FocusEvent{}, "blur"))
	case n < 18:
		count := pick(d, 1, 3)
		return event((*pipe).Click, view.MouseEvent{At: &at, Count: count}, "click %s ×%d", at, count)
	}
	opts := editor.MoveOptions{Distance: 1 + d.IntN(3), Unit: d.unit(), Reverse: d.oneIn(2), Edge: pick(d, 0, editor.Focus, editor.Start)}
	return edit(func(ed *editor.Editor) error { return ed.Move(opts) }, "Move %+v", opts)
}

func drawKey(d dice) action {
	hotkey := pick(d, "Enter", "Enter", "Enter", "Backspace", "Backspace", "Backspace", "Backspace", "Delete", "Delete", "Delete",
		"Shift+Enter", "Ctrl+Backspace", "Ctrl+Delete", "Left", "Right", "Shift+Left", "Ctrl+Shift+Right", "Up", "Down", "Esc",
		"Tab", "Shift+Tab", "Mod+a", "Mod+b", "Mod+Enter", "+", "Shift+Down")
	ev, err := view.ParseHotkey(hotkey, false)
	if err != nil {
		panic(err)
	}
	return event((*pipe).KeyDown, ev, "press %s", hotkey)
}

// fragment is part of the document, or of the one that the run started with.
func (w *world) fragment(d dice) []*model.Node {
	if d.oneIn(2) || w.uploaded { // the twin does not know main's uploads
		d.doc = w.first
	}
	fragment, err := d.doc.Fragment(d.span())
	w.require(err == nil, "Fragment: %v", err)
	return fragment
}

func (w *world) drawTransfer(d dice) action {
	copying := func(dispatch func(*pipe, view.ClipboardEvent) (bool, error), name string) action {
		return action{name: name, run: func(p *pipe) error {
			data := &view.Data{}
			_, err := dispatch(p, view.ClipboardEvent{Data: data})
			if err == nil {
				w.clipboards[p] = data
			}
			return err
		}}
	}
	pasting := func(format, content string) action {
		return event((*pipe).Paste, view.ClipboardEvent{Data: view.NewData(format, content)}, "paste %s %q", format, content)
	}
	switch n := d.IntN(20); {
	case n < 4:
		return pick(d, copying((*pipe).Copy, "copy"), copying((*pipe).Cut, "cut"))
	case n < 7:
		return action{name: "paste the clipboard", run: func(p *pipe) error {
			_, err := p.Paste(view.ClipboardEvent{Data: w.clipboards[p]})
			return err
		}}
	case n < 10:
		return pasting(view.PlainText, pick(d, "x", "x\ny", "x\ty\nz", "\n\n", "https://example.com/a.png", "https://youtu.be/dQw4w9WgXcQ", "https://example.com/"))
	case n < 12:
		return pasting(view.HTMLText, pick(d, "<b>x</b>", "<h1>x</h1><p>y <a href='/z'>z</a></p>", "<ul><li>x<ol><li>y</ol></ul>", "<table><tr><td rowspan=2>x<td>y<tr><td>z</table>", "<pre>x\ny</pre><img src='/a.png'>"))
	case n < 14:
		at, move := d.point(), d.oneIn(2)
		return action{name: fmt.Sprintf("drag to %s, moving: %t", at, move), run: func(p *pipe) error {
			return p.Editor().Do(func() error {
				data := &view.Data{}
				_, _ = p.DragStart(view.DragEvent{Data: data}) // an error dooms the action
				_, err := p.Drop(view.DragEvent{Data: data, At: &at, Move: move})
				return err
			})
		}}
	case n < 15:
		// A composition that has started goes on in the browser whatever fails, so the two are one action here.
		commit := event((*pipe).CompositionEnd, view.CompositionEvent{Text: pick(d, "語", "*語*")}, "commit")
		return pick(d, commit, together(event((*pipe).CompositionStart, view.CompositionEvent{}, "start composing"), commit))
	case n < 17:
		file := view.File{Name: pick(d, "a.txt", "a.png"), Size: 1, Open: func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader("a")), nil }}
		a := event((*pipe).Paste, view.ClipboardEvent{Data: &view.Data{Files: []view.File{file}}}, "paste a file")
		a.uploads = true
		return a
	}
	fragment := w.fragment(d)
	return edit(func(ed *editor.Editor) error { return ed.InsertFragment(fragment) }, "InsertFragment %s", show(fragment...))
}

// drawCommand picks a command of a builtin that is in the list.
func (w *world) drawCommand(d dice) action {
	block := pick(d, richtext.HeadingOne, richtext.BlockQuote, richtext.CodeBlock, richtext.BulletedList, richtext.NumberedList, richtext.CheckListItem)
	mark, text := pick(d, richtext.Bold, richtext.Code), pick(d, "", "x", "aa")
	commands := []action{
		edit(func(ed *editor.Editor) error { return richtext.ToggleMark(ed, mark) }, "ToggleMark %s", mark),
		edit(func(ed *editor.Editor) error { return richtext.ToggleBlock(ed, block) }, "ToggleBlock %s", block),
		edit(func(ed *editor.Editor) error { return richtext.ToggleBlock(ed, block) }, "ToggleBlock %s", block),
		edit(func(ed *editor.Editor) error { return richtext.ToggleAlign(ed, richtext.Center) }, "ToggleAlign"),
		pick(d, edit(richtext.Indent, "Indent"), edit(richtext.Outdent, "Outdent"), edit(richtext.ToggleChecked, "ToggleChecked")),
	}
	for _, declared := range w.main.Commands() {
		if declared.Enabled && d.oneIn(6) {
			commands = append(commands, action{name: "run " + declared.Name, travels: declared.Group == "history",
				run: func(p *pipe) error { return p.RunWith(declared.Name, "https://example.com/c.png") }})
		}
	}
	add := func(name string, a ...action) {
		if w.has(name) {
			commands = append(commands, a...)
		}
	}
	add(richtext.Links().Name, edit(func(ed *editor.Editor) error { return richtext.SetLink(ed, "/x") }, "SetLink"), edit(richtext.RemoveLink, "RemoveLink"))
	add(richtext.Badges().Name, edit(richtext.ToggleBadge, "ToggleBadge"))
	add(mentions.Name, edit(func(ed *editor.Editor) error { return mentions.Insert(ed, mentions.Mention{Label: "Bea"}) }, "insert a mention"))
	add(embeds.Name, edit(func(ed *editor.Editor) error { return embeds.Insert(ed, "https://example.com/b.png") }, "insert an image"))
	add(highlights.Name, pick(d, edit(highlights.Next, "next match"), edit(highlights.Previous, "previous match")), pick(d,
		edit(func(ed *editor.Editor) error { return highlights.Replace(ed, text) }, "Replace %q", text),
		edit(func(ed *editor.Editor) error { _, err := highlights.ReplaceAll(ed, text); return err }, "ReplaceAll %q", text)))
	// A command may ask the editor before it edits, and a hook that panics outside an action fails none.
	a := pick(d, commands...)
	return action{name: a.name, travels: a.travels, run: func(p *pipe) error { return p.Editor().Do(func() error { return a.run(p) }) }}
}
