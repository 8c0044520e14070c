//go:build !js

// Mount is the smallest app with an editor. Built for the browser it is main_js.go; run natively,
// it builds that and serves it.
package main

import (
	"bytes"
	"context"
	"embed"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"net"
	"net/http"
	"time"

	"github.com/shale-editor/shale/examples/internal/local"

	"github.com/shale-editor/shale/dom/stylesheet"
)

const policy = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; require-trusted-types-for 'script'"

//go:embed page
var files embed.FS

func main() {
	addr := flag.String("addr", "127.0.0.1:8080", "where to listen")
	flag.Parse()
	site, err := newSite()
	if err != nil {
		log.Fatal(err)
	}
	listener, err := net.Listen("tcp", *addr)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("http://%s/\n", listener.Addr())
	log.Fatal(http.Serve(listener, site))
}

func newSite() (http.Handler, error) {
	program, err := local.Compile(context.Background(), "mount")
	if err != nil {
		return nil, err
	}
	page, err := fs.Sub(files, "page")
	if err != nil {
		return nil, err
	}
	mux := http.NewServeMux()
	mux.Handle("/", http.FileServerFS(page))
	mux.Handle("/shale.css", http.FileServerFS(stylesheet.FS))
	for name, content := range map[string][]byte{"/wasm_exec.js": program.Runtime, "/main.wasm": program.Wasm} {
		mux.HandleFunc(name, func(w http.ResponseWriter, r *http.Request) {
			http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(content))
		})
	}
	mux.HandleFunc("/favicon.ico", func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusNoContent) })
	return local.Guard(policy, mux), nil
}
