//go:build !js

package browsertest

import (
	"bytes"
	"cmp"
	"context"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"strings"
	"sync"
	"time"

	"github.com/shale-editor/shale/web/build"

	"github.com/shale-editor/shale/dom/stylesheet"
)

// CSP is the Content Security Policy that the editor runs under.
const CSP = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; require-trusted-types-for 'script'"

const (
	defaultPage = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Test</title>
<link rel="stylesheet" href="/shale.css"><script src="/wasm_exec.js"></script><script type="module" src="/start.js"></script>
<body><div id="editor"></div>`
	startScript = `const go = new Go();
go.run((await WebAssembly.instantiateStreaming(fetch("/main.wasm"), go.importObject)).instance);`
)

var builds sync.Map // of func() (build.Program, error), by package

// Program returns a main package, such as "./testdata/app", built as it would ship. It is built once.
func Program(t T, pkg string) build.Program {
	t.Helper()
	compile, _ := builds.LoadOrStore(pkg, sync.OnceValues(func() (build.Program, error) {
		program, err := build.Compile(context.Background(), "", pkg)
		if err == nil {
			err = dependOnSources(pkg)
		}
		return program, err
	}))
	program, err := compile.(func() (build.Program, error))()
	if err != nil {
		t.Fatalf("building %s: %v", pkg, err)
	}
	return program
}

// dependOnSources opens the folders that a program is built from. Otherwise go test, which does not see what
// another process reads, would repeat a cached pass after they have changed.
func dependOnSources(pkg string) error {
	list := exec.Command("go", "list", "-buildvcs=false", "-deps", "-f", "{{if and .Module .Module.Main}}{{.Dir}}{{end}}", pkg)
	list.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	folders, err := list.Output()
	if err != nil {
		return err
	}
	for folder := range strings.Lines(string(folders)) {
		if _, err := os.ReadDir(strings.TrimSpace(folder)); err != nil {
			return err
		}
	}
	return nil
}

// Site returns a site that runs a main package under [CSP]. It serves /main.wasm, /wasm_exec.js, /shale.css,
// /start.js, which starts the program, and a page at / that loads them and has a <div id="editor">.
// Files, which may be nil, adds to these or replaces them. Add other routes to the result.
func Site(t T, pkg string, files fs.FS) *http.ServeMux {
	t.Helper()
	Require(t)
	program := Program(t, pkg)
	css, _ := stylesheet.FS.ReadFile("shale.css") // it is embedded
	defaults := map[string][]byte{
		"index.html": []byte(defaultPage), "start.js": []byte(startScript), "shale.css": css,
		"wasm_exec.js": program.Runtime, "main.wasm": program.Wasm, "favicon.ico": {},
	}
	mux := http.NewServeMux()
	mux.HandleFunc("/", func(w http.ResponseWriter, r *http.Request) {
		if w.Header().Get("Content-Security-Policy") == "" {
			w.Header().Set("Content-Security-Policy", CSP)
		}
		serveFile(w, r, files, defaults)
	})
	return mux
}

func serveFile(w http.ResponseWriter, r *http.Request, files fs.FS, defaults map[string][]byte) {
	name := cmp.Or(r.URL.Path[1:], "index.html")
	content, found := defaults[name]
	if files != nil {
		if own, err := fs.ReadFile(files, name); err == nil {
			content, found = own, true
		}
	}
	if !found {
		http.NotFound(w, r)
		return
	}
	http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(content))
}

// Serve serves a handler on loopback until the test ends, and returns its URL.
func Serve(t T, handler http.Handler) string {
	server := httptest.NewServer(handler)
	t.Cleanup(func() {
		server.CloseClientConnections()
		server.Close()
	})
	return server.URL
}
