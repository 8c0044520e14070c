package dom

import (
	"errors"
	"fmt"
	"strings"
	"syscall/js"

	"github.com/shale-editor/shale/dom/internal/events"
	"github.com/shale-editor/shale/dom/internal/mirror"
	"github.com/shale-editor/shale/view"
)

// filesFormat is how a DataTransfer lists that it has files.
const filesFormat = "Files"

func readTransfer(transfer js.Value) *view.Data {
	data := &view.Data{}
	if !transfer.Truthy() {
		return data
	}
	formats := transfer.Get("types")
	for i := range formats.Length() {
		if format := formats.Index(i).String(); format != filesFormat {
			data.Set(format, transfer.Call("getData", format).String())
		}
	}
	// WebKitGTK does not list the text of a program that offers it only under X's own name.
	if text := transfer.Call("getData", view.PlainText).String(); text != "" {
		data.Set(view.PlainText, text)
	}
	// Dragging an image adds it as a file, which would be uploaded again.
	if data.Get(view.SlateFragment) == "" {
		data.Files = Files(transfer.Get("files"))
	}
	return data
}

// writeTransfer replaces what the browser put in, if there is anything to replace it with.
func writeTransfer(transfer js.Value, data *view.Data) (wrote bool) {
	for format, content := range data.All() {
		if !wrote {
			transfer.Call("clearData")
		}
		transfer.Call("setData", format, mirror.Whole(content))
		wrote = true
	}
	return wrote
}

func (v *View) watchTransfers() {
	v.on("copy", func(ev js.Value) { v.copyOut(ev, v.p.Copy) })
	v.on("cut", func(ev js.Value) { v.copyOut(ev, v.p.Cut) })
	v.on("paste", func(ev js.Value) {
		if data := readTransfer(ev.Get("clipboardData")); !isBlank(data) {
			v.settle(ev, true, v.paste(data))
		}
	})
	v.callbacks.Capture(v.root, "beforeinput", v.pasteHiddenImage)
	for event, fn := range map[string]func(js.Value){"dragstart": v.dragStart, "dragenter": v.dragOver, "dragover": v.dragOver, "drop": v.drop} {
		v.callbacks.Listen(v.root, event, func(ev js.Value) {
			if !ev.Get("defaultPrevented").Bool() && ev.Get("dataTransfer").Truthy() && !v.inTextField(ev) {
				v.quietly(func() { fn(ev) })
			}
		})
	}
	// A drop that moves the dragged node takes its dragend away, so the next drag resets this too.
	for _, event := range [...]string{"dragstart", "dragend"} {
		v.callbacks.Capture(v.document, event, func(js.Value) { v.pointer.dragging = false })
	}
}

func isBlank(data *view.Data) bool {
	for range data.All() {
		return false
	}
	return len(data.Files) == 0
}

func (v *View) paste(data *view.Data) error {
	defer v.followCaret()
	_, err := v.p.Paste(view.ClipboardEvent{Data: data})
	return err
}

// pasteHiddenImage serves WebKitGTK, whose paste event is blank for an image. The input that follows shows that
// there is one, by a URL that dies with the page. Asking the clipboard any sooner would make other browsers prompt.
func (v *View) pasteHiddenImage(ev js.Value) {
	if events.StringOf(ev.Get("inputType")) != "insertFromPaste" || ev.Get("defaultPrevented").Bool() || v.controlHasFocus() {
		return
	}
	data := readTransfer(ev.Get("dataTransfer"))
	if len(data.Files) > 0 || !strings.HasPrefix(data.Get(view.HTMLText), `<img src="blob:`) {
		return
	}
	clipboard := v.window.Get("navigator").Get("clipboard")
	if !clipboard.Truthy() {
		v.settle(ev, true, errors.New("this browser gives a pasted image only to a page that is served over HTTPS"))
		return
	}
	ev.Call("preventDefault")
	items := clipboard.Call("read")
	go func() {
		files, err := imagesIn(items)
		v.ed.Post(func() error {
			if err != nil {
				return fmt.Errorf("reading the pasted image: %w", err)
			}
			return v.paste(&view.Data{Files: files})
		})
	}()
}

func (v *View) inTextField(ev js.Value) bool {
	target := ev.Get("target")
	return v.inControl(ev) && (target.Get("isContentEditable").Truthy() || target.Get("selectionStart").Type() == js.TypeNumber)
}

func (v *View) copyOut(ev js.Value, dispatch func(view.ClipboardEvent) (bool, error)) {
	now, transfer := v.currentSelection(), ev.Get("clipboardData")
	if v.tree.Find(now.anchor.node) == nil || v.tree.Find(now.focus.node) == nil || !transfer.Truthy() {
		return // more of the page is selected than the editor
	}
	data := &view.Data{}
	handled, err := dispatch(view.ClipboardEvent{Data: data})
	if err == nil {
		writeTransfer(transfer, data)
	}
	v.settle(ev, handled, err)
}

func (v *View) dragStart(ev js.Value) {
	v.readSelection()
	v.pointer.down = false
	drag := view.DragEvent{Data: &view.Data{}, At: v.pointUnder(ev)}
	_, err := v.p.DragStart(drag)
	v.settle(ev, err != nil, err)
	v.pointer.dragging = err == nil && writeTransfer(ev.Get("dataTransfer"), drag.Data)
}

func (v *View) dragEvent(ev js.Value) view.DragEvent {
	held := events.ModifiersOf(ev)
	copies := held.Ctrl && !events.OnMac || held.Alt && events.OnMac
	return view.DragEvent{Data: readTransfer(ev.Get("dataTransfer")), At: v.pointUnder(ev), Move: v.pointer.dragging && !copies}
}

// dragOver leaves text to the browser, which then shows where it would land.
func (v *View) dragOver(ev js.Value) {
	handled, err := v.p.DragOver(v.dragEvent(ev))
	formats := ev.Get("dataTransfer").Get("types")
	isText := formats.Call("includes", view.PlainText).Bool() && !formats.Call("includes", filesFormat).Bool()
	v.settle(ev, handled || !isText && !v.p.ReadOnly(), err)
}

func (v *View) drop(ev js.Value) {
	if v.p.ReadOnly() {
		return
	}
	drag := v.dragEvent(ev)
	v.pointer = pointer{}
	_, err := v.p.Drop(drag)
	v.settle(ev, true, err)
	v.Focus()
}
