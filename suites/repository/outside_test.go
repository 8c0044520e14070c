//go:build !js

package repository

import (
	"net/http"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/shale-editor/shale/internal/testsupport/browsertest"
)

func TestMain(m *testing.M) { browsertest.Main(m) }

func TestAnOutsideAppEditsInABrowser(t *testing.T) {
	wasm := os.Getenv("SHALE_OUTSIDE_WASM")
	if wasm == "" {
		t.Skip("run by .ci/outside/run, which builds the app")
	}
	example := browsertest.Site(t, module+"examples/mount", os.DirFS(filepath.Join(root, "examples/mount/page")))
	mux := http.NewServeMux()
	mux.Handle("/", example)
	mux.HandleFunc("/main.wasm", func(w http.ResponseWriter, r *http.Request) { http.ServeFile(w, r, wasm) })
	page := browsertest.Open(t, browsertest.Serve(t, mux), browsertest.Options{})
	page.Click("[role=textbox]")
	page.Type("#go @a\n")
	assert.Equal(t, []string{"/tags/go", "@Ada"}, browsertest.Eval[[]string](page,
		`[document.querySelector("#editor a").getAttribute("href"), document.querySelector("#editor .shale-mention").textContent]`))
}
