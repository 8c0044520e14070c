//go:build !js

package repository

import (
	"fmt"
	"net"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/internal/testsupport/browsertest"
	"github.com/shale-editor/shale/web"
)

func TestMain(m *testing.M) { browsertest.Main(m) }

func outside(t *testing.T, name string) string {
	dir := os.Getenv("SHALE_OUTSIDE")
	if dir == "" {
		t.Skip("run by .ci/outside/run, which builds the app")
	}
	return filepath.Join(dir, name)
}

func TestAnOutsideAppEditsInABrowser(t *testing.T) {
	files := web.Must(web.New(os.DirFS(outside(t, "web/shale")), web.Options{}))
	mux := http.NewServeMux()
	mux.Handle("/shale/", files)
	mux.HandleFunc("/", func(w http.ResponseWriter, _ *http.Request) {
		fmt.Fprintf(w, `<!DOCTYPE html>%s<div id="editor"></div>`, strings.Replace(string(files.Head()), "shale.js", "shale.js?start", 1))
	})
	page := browsertest.Open(t, browsertest.Serve(t, mux), browsertest.Options{})
	page.Click("[role=textbox]")
	page.Type("#go @a\n")
	assert.Equal(t, []string{"/tags/go", "@Ada"}, browsertest.Eval[[]string](page,
		`[document.querySelector("#editor a").getAttribute("href"), document.querySelector("#editor .shale-mention").textContent]`))
}

// The app is the manual's as it stands, so its address is fixed.
func TestAnOutsideFormIsFilledInAndSubmitted(t *testing.T) {
	const address = "127.0.0.1:8080" // the tests' browser resolves no names
	server := exec.CommandContext(t.Context(), outside(t, "form/server"))
	free, err := net.Listen("tcp", address)
	require.NoError(t, err, "another program has the app's address")
	require.NoError(t, free.Close())
	require.NoError(t, server.Start())
	t.Cleanup(func() { _ = server.Wait() })
	require.Eventually(t, func() bool {
		answer, err := http.PostForm("http://"+address, url.Values{})
		return err == nil && answer.Body.Close() == nil
	}, time.Minute, 20*time.Millisecond)

	page := browsertest.Open(t, "http://"+address, browsertest.Options{})
	page.Click("[role=textbox]")
	page.Type("Hi @Al\n ")
	page.Click(`.shale-toolbar [aria-label^="Bold"]`)
	page.Type("there")
	page.Click("form > button")
	page.Wait(`!document.querySelector("form") && document.querySelector("p")`)
	assert.Equal(t, []string{"@Alan", "there"}, browsertest.Eval[[]string](page, `[...document.querySelectorAll(".shale-mention, strong")].map((e) => e.textContent)`))
}

func TestTheManualsFormIsShort(t *testing.T) {
	lines := 0
	for name, source := range files(t, ".go") {
		for line := range strings.Lines(source) {
			if strings.HasPrefix(name, ".ci/outside/form/") && strings.TrimSpace(line) != "" {
				lines++
			}
		}
	}
	assert.LessOrEqual(t, lines, 40)
	assert.Contains(t, pages(t)["README.md"], fmt.Sprintf("is %d lines", lines))
}
