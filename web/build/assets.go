package build

import (
	"bytes"
	"compress/gzip"
	_ "embed" // the loader and the field's styles
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"testing/fstest"

	"github.com/andybalholm/brotli"

	"github.com/shale-editor/shale/dom/stylesheet"
	uistylesheet "github.com/shale-editor/shale/ui/stylesheet"
)

var (
	//go:embed assets/prelude.js
	prelude []byte
	//go:embed assets/loader.js
	loader []byte
	//go:embed assets/field.css
	fieldStyles []byte
)

// Compression is how hard the WebAssembly is packed.
type Compression uint8

const (
	// Smallest is brotli and gzip at their best, which takes half a minute or so.
	Smallest Compression = iota
	// Quick is gzip alone, for development.
	Quick
)

const brotliFile = "main.wasm.br"

// Assets returns, in memory, the files that package web serves:
//
//	main.wasm.gz, main.wasm.br   the program; with Quick, only the first
//	shale.js                     a module that defines <shale-editor> and starts the program
//	shale.css                    the styles of the editor, its controls and the field
func (p Program) Assets(compression Compression) fs.FS {
	editorStyles, _ := fs.ReadFile(stylesheet.FS, "shale.css") // both are embedded
	controlStyles, _ := fs.ReadFile(uistylesheet.FS, "shale-ui.css")
	files := fstest.MapFS{
		"shale.js":  {Data: slices.Concat(prelude, p.Runtime, []byte("\n"), loader)},
		"shale.css": {Data: bytes.Join([][]byte{editorStyles, controlStyles, fieldStyles}, []byte("\n"))},
	}
	var gzipped, best bytes.Buffer
	var wg sync.WaitGroup
	level := gzip.BestSpeed
	if compression == Smallest {
		level = gzip.BestCompression
		wg.Go(func() {
			p.pack(brotli.NewWriterOptions(&best, brotli.WriterOptions{Quality: brotli.BestCompression, LGWin: 24}))
		})
	}
	w, _ := gzip.NewWriterLevel(&gzipped, level) // the level is valid
	p.pack(w)
	wg.Wait()
	if files["main.wasm.gz"] = (&fstest.MapFile{Data: gzipped.Bytes()}); best.Len() > 0 {
		files[brotliFile] = &fstest.MapFile{Data: best.Bytes()}
	}
	return files
}

// pack writes to memory, which cannot fail.
func (p Program) pack(w io.WriteCloser) {
	_, _ = w.Write(p.Wasm)
	_ = w.Close()
}

// Write puts [Program.Assets] in a directory, which it makes if need be. It leaves other files there alone.
func (p Program) Write(dir string, compression Compression) error {
	assets := p.Assets(compression)
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	// An earlier build's would be served in place of this program.
	if err := os.Remove(filepath.Join(dir, brotliFile)); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return fs.WalkDir(assets, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		content, err := fs.ReadFile(assets, name)
		if err != nil {
			return err
		}
		return os.WriteFile(filepath.Join(dir, name), content, 0o644)
	})
}
