//go:build !js

package main

import (
	"bufio"
	"compress/gzip"
	"context"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/internal/testsupport/browsertest"
)

func TestTheWebAssemblyIsServedCompressedWithinItsBudget(t *testing.T) {
	site := siteOn(t, storeIn(t, t.TempDir()))
	get := func(encodings string) *httptest.ResponseRecorder {
		request, response := httptest.NewRequest(http.MethodGet, "/main.wasm", nil), httptest.NewRecorder()
		request.Header.Set("Accept-Encoding", encodings)
		site.ServeHTTP(response, request)
		return response
	}
	packed := get("gzip, br")
	require.Equal(t, "gzip", packed.Header().Get("Content-Encoding"))

	reader, err := gzip.NewReader(packed.Body)
	require.NoError(t, err)
	unpacked, err := io.ReadAll(reader)
	require.NoError(t, err)
	assert.True(t, string(unpacked) == get("").Body.String(), "both encodings hold the same module")

	size := browsertest.Download(t, unpacked)
	t.Logf("%d bytes with brotli", size)
	assert.LessOrEqual(t, size, 1_700_000)
}

func TestTheCommandPrintsItsURLAndServesUnderThePolicy(t *testing.T) {
	home := t.TempDir()
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	output, out := io.Pipe()
	ended := make(chan error, 1)
	go func() {
		ended <- run(ctx, "127.0.0.1:0", filepath.Join(home, "files"), out)
		out.Close()
	}()
	var url string
	for lines := bufio.NewScanner(output); url == "" && lines.Scan(); {
		_, url, _ = strings.Cut(lines.Text(), " is at ")
	}
	if url == "" {
		require.FailNow(t, "no URL", <-ended)
	}
	ask := func(method, path string, change func(*http.Request)) (int, http.Header) {
		request, err := http.NewRequest(method, url+path, strings.NewReader("x"))
		require.NoError(t, err)
		change(request)
		response, err := http.DefaultClient.Do(request)
		require.NoError(t, err)
		defer response.Body.Close()
		return response.StatusCode, response.Header
	}
	status, header := ask(http.MethodGet, "", func(*http.Request) {})
	assert.Equal(t, http.StatusOK, status)
	assert.True(t, strings.HasPrefix(header.Get("Content-Security-Policy"), browsertest.CSP), header)

	status, _ = ask(http.MethodPost, "files/", func(*http.Request) {})
	assert.Equal(t, http.StatusUnauthorized, status, "an upload needs a token")
	status, _ = ask(http.MethodPost, "token", func(r *http.Request) { r.Header.Set("Sec-Fetch-Site", "cross-site") })
	assert.Equal(t, http.StatusForbidden, status, "another site gets none")
	status, _ = ask(http.MethodPost, "token", func(r *http.Request) { r.Host = "other.example" })
	assert.Equal(t, http.StatusForbidden, status, "nor does another name for this address")

	stop()
	require.NoError(t, <-ended)
}

func TestABusyAddressNamesTheFlag(t *testing.T) {
	busy, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	defer busy.Close()
	require.ErrorContains(t, run(t.Context(), busy.Addr().String(), t.TempDir(), io.Discard), "-addr")
}

func TestUploadsGoToTheUsersOwnDirectoryByDefault(t *testing.T) {
	home := t.TempDir()
	for _, variable := range []string{"HOME", "XDG_CONFIG_HOME", "AppData"} {
		t.Setenv(variable, home)
	}
	_, dir, err := openStore("")
	require.NoError(t, err)
	assert.True(t, strings.HasPrefix(dir, home), dir)
	assert.DirExists(t, dir)
}

func TestLoadingShowsProgressAndThenAFailure(t *testing.T) {
	program, err := built()
	require.NoError(t, err)
	proceed := make(chan struct{})
	mux := http.NewServeMux()
	mux.Handle("/", siteOn(t, storeIn(t, t.TempDir())))
	mux.HandleFunc("/main.wasm", func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("X-Unpacked-Length", "4000")
		_, _ = w.Write(program.wasm[:2000])
		w.(http.Flusher).Flush()
		select {
		case <-proceed:
		case <-r.Context().Done():
		}
	})
	v := load(t, setup{site: mux})
	v.see("#loading progress")
	v.wantEval("0.5", `document.querySelector("#loading progress").value`)
	close(proceed)
	v.Wait(`document.querySelector("#loading p").textContent.includes("could not be loaded")`)
}
