package uploads

import (
	"errors"
	"io"
	"syscall/js"

	"github.com/shale-editor/shale/view"
)

const inBrowser = true

func listen(target js.Value, event string, fn func(ev js.Value)) (stop func()) {
	callback := js.FuncOf(func(_ js.Value, args []js.Value) any {
		fn(args[0])
		return nil
	})
	target.Call("addEventListener", event, callback)
	return func() {
		target.Call("removeEventListener", event, callback)
		callback.Release()
	}
}

// await blocks until one of the events comes.
func await(target js.Value, events ...string) {
	came := make(chan struct{}, len(events))
	for _, event := range events {
		defer listen(target, event, func(js.Value) { came <- struct{}{} })()
	}
	<-came
}

func blobOf(file view.File) (js.Value, bool) {
	blob, ok := file.Native.(js.Value)
	return blob, ok && blob.Type() == js.TypeObject && blob.Get("arrayBuffer").Truthy() // one from a frame is of that frame's Blob
}

func objectURL(file view.File) string {
	blob, ok := blobOf(file)
	if !ok {
		return ""
	}
	// Without its own type, a preview that is opened in a tab cannot run as a page of this origin.
	inert := blob.Call("slice", 0, blob.Get("size"), "application/octet-stream")
	return js.Global().Get("URL").Call("createObjectURL", inert).String()
}

func revokeObjectURL(url string) { js.Global().Get("URL").Call("revokeObjectURL", url) }

// loadImage blocks until the browser has an image, and returns its size: zero if it could not be loaded.
func loadImage(url string) Size {
	image := js.Global().Get("Image").New()
	image.Set("src", url)
	await(image, "load", "error")
	return Size{image.Get("naturalWidth").Int(), image.Get("naturalHeight").Int()}
}

func pickFiles(use func([]view.File)) error {
	input := js.Global().Get("document").Call("createElement", "input")
	input.Set("type", "file")
	input.Set("multiple", true)
	input.Set("hidden", true)
	js.Global().Get("document").Get("body").Call("append", input) // Safari tells a detached input nothing
	input.Call("click")
	go func() {
		await(input, "change", "cancel")
		input.Call("remove")
		picked := input.Get("files")
		files := make([]view.File, picked.Length())
		for i := range files {
			blob := picked.Index(i)
			files[i] = view.File{
				Name: blob.Get("name").String(), Type: blob.Get("type").String(), Size: int64(blob.Get("size").Float()), Native: blob,
				Open: func() (io.ReadCloser, error) { return io.NopCloser(&blobReader{blob: blob}), nil },
			}
		}
		use(files)
	}()
	return nil
}

// blobReader fetches only what is asked for, so reading a header does not load the file.
type blobReader struct {
	blob   js.Value
	offset int64
}

func (r *blobReader) Read(p []byte) (int, error) {
	if float64(r.offset) >= r.blob.Get("size").Float() {
		return 0, io.EOF
	}
	reader := js.Global().Get("FileReader").New()
	reader.Call("readAsArrayBuffer", r.blob.Call("slice", r.offset, r.offset+int64(len(p))))
	await(reader, "loadend")
	if failure := reader.Get("error"); failure.Truthy() {
		return 0, errors.New(failure.Get("message").String())
	}
	n := js.CopyBytesToGo(p, js.Global().Get("Uint8Array").New(reader.Get("result")))
	r.offset += int64(n)
	return n, nil
}

// absoluteURL makes a URL mean the same outside the page.
func absoluteURL(url string) string {
	link := js.Global().Get("document").Call("createElement", "a")
	link.Set("href", url)
	return link.Get("href").String()
}
