//go:build !js

package main

import (
	"bytes"
	"embed"
	"encoding/json"
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/andybalholm/brotli"

	"github.com/shale-editor/shale/internal/testsupport/browsertest"
)

const shaleApp = "github.com/shale-editor/shale/bench/browser/shale"

//go:embed page peers/package.json peers/*.js
var files embed.FS

type contender struct{ name, page string }

func (b *bench) serve() (site *http.ServeMux, contenders []contender) {
	pages, err := fs.Sub(files, "page")
	b.check(err)
	site = browsertest.Site(b, shaleApp, pages)
	documents := map[string]string{}
	for _, size := range b.sizes {
		doc := shapes[b.shape](size)
		documents[fmt.Sprint(size)], documents[fmt.Sprint("prosemirror", size)] = doc.String(), proseJSON(doc)
	}
	site.HandleFunc("/document.json", func(w http.ResponseWriter, r *http.Request) {
		_, _ = io.WriteString(w, documents[r.FormValue("format")+r.FormValue("blocks")])
	})
	if b.measures("shale") {
		contenders = append(contenders, contender{"Shale", "shale.html?"})
	}
	if !b.measures("prosemirror") && !b.measures("slate") {
		return site, contenders
	}
	dir := b.bundlePeers()
	for _, name := range []string{"prosemirror.js", "prosemirror.css", "slate.js"} {
		site.Handle("/"+name, http.FileServer(http.Dir(filepath.Join(dir, "dist"))))
	}
	b.footnote = fmt.Sprintf("With brotli, the ProseMirror app is a download of %d kB and the slate-react app one of %d kB.",
		b.packedSize(dir, "prosemirror.js", "prosemirror.css")/1000, b.packedSize(dir, "slate.js")/1000)
	if b.measures("prosemirror") {
		name := "ProseMirror " + b.versionOf(dir, "prosemirror-view")
		contenders = append(contenders, contender{name, "prosemirror.html?format=prosemirror"})
	}
	// Slate's documentation suggests chunks of 1000. Smaller ones give content-visibility more to skip.
	for _, chunk := range []int{1000, 100} {
		if name := fmt.Sprintf("slate-react %s, chunks of %s", b.versionOf(dir, "slate-react"), grouped(float64(chunk))); b.measures("slate") {
			contenders = append(contenders, contender{name, fmt.Sprint("slate.html?chunk=", chunk)})
		}
	}
	return site, contenders
}

// bundlePeers installs the current packages in a temporary folder, and builds the apps for production.
func (b *bench) bundlePeers() (dir string) {
	dir, err := os.MkdirTemp("", "shale-bench")
	b.check(err)
	b.Cleanup(func() { _ = os.RemoveAll(dir) })
	source, err := fs.Sub(files, "peers")
	b.check(err)
	b.check(os.CopyFS(dir, source))
	for _, args := range []string{"install --omit=dev --ignore-scripts --no-audit --no-fund", "run bundle"} {
		cmd := exec.Command("npm", strings.Fields("--loglevel=error "+args)...)
		if cmd.Dir, cmd.Stderr = dir, os.Stderr; cmd.Run() != nil {
			b.Fatalf("npm %s failed", args)
		}
	}
	return dir
}

func (b *bench) versionOf(dir, pkg string) string {
	manifest, err := os.ReadFile(filepath.Join(dir, "node_modules", pkg, "package.json"))
	b.check(err)
	var about struct {
		Version string `json:"version"`
	}
	b.check(json.Unmarshal(manifest, &about))
	return about.Version
}

// packedSize returns the bytes of some files, each packed with brotli as "shale build" packs them.
func (b *bench) packedSize(dir string, names ...string) int {
	var packed bytes.Buffer
	for _, name := range names {
		content, err := os.ReadFile(filepath.Join(dir, "dist", name))
		b.check(err)
		packer := brotli.NewWriterOptions(&packed, brotli.WriterOptions{Quality: brotli.BestCompression, LGWin: 24})
		_, _ = packer.Write(content) // to memory, which cannot fail
		_ = packer.Close()
	}
	return packed.Len()
}
