package dom

import (
	"fmt"
	"io"
	"io/fs"
	"strings"
	"syscall/js"

	"github.com/shale-editor/shale/dom/internal/events"
	"github.com/shale-editor/shale/view"
)

// readAhead is how much of a file is fetched at a time. Each fetch waits for the browser's event loop.
const readAhead = 1 << 20

// Files returns the files of a FileList, such as a file input's, or of an array of Files. Null has none.
// Each one's Native is its js.Value. Open reads a piece at a time, and reading waits for the browser:
// do it in a goroutine, never in a hook or handler.
func Files(list js.Value) []view.File {
	if !list.Truthy() {
		return nil
	}
	var files []view.File
	for i := range list.Length() {
		file := list.Index(i)
		name, size := events.StringOf(file.Get("name")), int64(file.Get("size").Float())
		files = append(files, view.File{
			Name: name, Type: events.StringOf(file.Get("type")), Size: size, Native: file,
			Open: func() (io.ReadCloser, error) { return &fileReader{file: file, name: name, size: size}, nil },
		})
	}
	return files
}

// imagesIn waits for a promise of clipboard items, and returns each one's image as a file.
func imagesIn(promise js.Value) ([]view.File, error) {
	items, err := await(promise)
	if err != nil {
		return nil, err
	}
	var files []any
	for i := range items.Length() {
		formats := items.Index(i).Get("types")
		for j := range formats.Length() {
			format := formats.Index(j).String()
			if extension, isImage := strings.CutPrefix(format, "image/"); isImage {
				blob, err := await(items.Index(i).Call("getType", format))
				if err != nil {
					return nil, err
				}
				files = append(files, window.Get("File").New([]any{blob}, "image."+extension, map[string]any{"type": format}))
				break
			}
		}
	}
	return Files(js.ValueOf(files)), nil
}

type fileReader struct {
	file          js.Value
	name          string
	size, fetched int64
	piece         js.Value // a Uint8Array of what is fetched and not yet read
	closed        bool
}

func (r *fileReader) Read(p []byte) (int, error) {
	if r.closed {
		return 0, fs.ErrClosed
	}
	if r.piece.IsUndefined() || r.piece.Length() == 0 {
		if r.fetched == r.size {
			return 0, io.EOF
		}
		end := min(r.fetched+readAhead, r.size)
		buffer, err := await(r.file.Call("slice", r.fetched, end).Call("arrayBuffer"))
		if err != nil {
			return 0, fmt.Errorf("reading %q: %w", r.name, err)
		}
		r.piece, r.fetched = window.Get("Uint8Array").New(buffer), end
	}
	n := js.CopyBytesToGo(p, r.piece)
	r.piece = r.piece.Call("subarray", n)
	return n, nil
}

func (r *fileReader) Close() error {
	r.closed, r.piece = true, js.Undefined()
	return nil
}

func await(promise js.Value) (result js.Value, err error) {
	done := make(chan struct{})
	resolve := js.FuncOf(func(_ js.Value, args []js.Value) any {
		result = args[0]
		close(done)
		return nil
	})
	defer resolve.Release()
	reject := js.FuncOf(func(_ js.Value, args []js.Value) any {
		err = js.Error{Value: args[0]}
		close(done)
		return nil
	})
	defer reject.Release()
	promise.Call("then", resolve, reject)
	<-done
	return result, err
}
