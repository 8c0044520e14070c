//go:build !js

package browsertest

import (
	"bytes"
	"cmp"
	"fmt"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"time"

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

var builds sync.Map // of func() ([]byte, error), by package

// Wasm returns a main package, such as "./testdata/app", as WebAssembly. It is built once.
func Wasm(t T, pkg string) []byte {
	t.Helper()
	build, _ := builds.LoadOrStore(pkg, sync.OnceValues(func() ([]byte, error) { return buildWasm(pkg) }))
	wasm, err := build.(func() ([]byte, error))()
	if err != nil {
		t.Fatalf("building %s: %v", pkg, err)
	}
	return wasm
}

func buildWasm(pkg string) ([]byte, error) {
	dir, err := os.MkdirTemp("", "shale-wasm")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	out := filepath.Join(dir, "main.wasm")
	cmd := exec.Command("go", "build", "-buildvcs=false", "-ldflags=-s -w", "-o", out, pkg)
	cmd.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm", "CGO_ENABLED=0")
	if output, err := cmd.CombinedOutput(); err != nil {
		return nil, fmt.Errorf("%w\n%s", err, output)
	}
	return os.ReadFile(out)
}

var wasmExec = sync.OnceValues(func() ([]byte, error) {
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		return nil, err
	}
	return os.ReadFile(filepath.Join(strings.TrimSpace(string(root)), "lib", "wasm", "wasm_exec.js"))
})

// Site returns a site that runs a main package under [CSP]. It serves /main.wasm, /wasm_exec.js, /shale.css,
// /start.js, which starts the program, and a page at / that loads them and has a <div id="editor">.
// Files, which may be nil, adds to these or replaces them. Add other routes to the result.
func Site(t T, pkg string, files fs.FS) *http.ServeMux {
	t.Helper()
	Require(t)
	support, err := wasmExec()
	if err != nil {
		t.Fatalf("reading wasm_exec.js: %v", err)
	}
	css, _ := stylesheet.FS.ReadFile("shale.css") // it is embedded
	defaults := map[string][]byte{
		"index.html": []byte(defaultPage), "start.js": []byte(startScript), "shale.css": css,
		"wasm_exec.js": support, "main.wasm": Wasm(t, pkg), "favicon.ico": {},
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
