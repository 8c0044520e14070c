package main

import (
	"bytes"
	"crypto/rand"
	"crypto/sha256"
	"embed"
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/shale-editor/shale/examples/internal/local"

	"github.com/shale-editor/shale/builtin/uploads/server"
	"github.com/shale-editor/shale/dom/stylesheet"
	uistyles "github.com/shale-editor/shale/ui/stylesheet"
)

//go:embed page
var embedded embed.FS

func newSite(p program, store server.Store) (http.Handler, error) {
	// Tokens need not outlive a restart: the page asks for a new one when its own is refused.
	files, err := server.New(server.Options{Secret: []byte(rand.Text() + rand.Text()), Store: store})
	if err != nil {
		return nil, err
	}
	page, err := fs.Sub(embedded, "page")
	if err != nil {
		return nil, err
	}
	mux := http.NewServeMux()
	mux.Handle("/", http.FileServerFS(page))
	mux.Handle("GET /shale.css", http.FileServerFS(stylesheet.FS))
	mux.Handle("GET /shale-ui.css", http.FileServerFS(uistyles.FS))
	mux.Handle("GET /wasm_exec.js", serveBytes("text/javascript", p.runtime))
	mux.Handle("GET /main.wasm", serveWasm(p))
	mux.Handle("/files/", files)
	// A real application would check here that the user is signed in.
	mux.HandleFunc("POST /token", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/plain")
		w.Header().Set("Cache-Control", "no-store")
		_, _ = io.WriteString(w, files.Token(10*time.Minute))
	})
	return local.Guard(local.Policy, http.NewCrossOriginProtection().Handler(mux)), nil
}

func serveBytes(mediaType string, content []byte) http.HandlerFunc {
	tag := fmt.Sprintf(`"%.12x"`, sha256.Sum256(content))
	return func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", mediaType)
		w.Header().Set("Cache-Control", "no-cache")
		w.Header().Set("ETag", tag)
		http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(content))
	}
}

func serveWasm(p program) http.HandlerFunc {
	plain, gzipped := serveBytes("application/wasm", p.wasm), serveBytes("application/wasm", p.gzipped)
	return func(w http.ResponseWriter, r *http.Request) {
		// The page's progress bar counts bytes after the browser has unpacked them.
		w.Header().Set("X-Unpacked-Length", strconv.Itoa(len(p.wasm)))
		w.Header().Set("Vary", "Accept-Encoding")
		if !strings.Contains(r.Header.Get("Accept-Encoding"), "gzip") {
			plain(w, r)
			return
		}
		w.Header().Set("Content-Encoding", "gzip")
		gzipped(w, r)
	}
}
