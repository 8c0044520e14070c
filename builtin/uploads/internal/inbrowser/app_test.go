//go:build !js

package inbrowser

import (
	"bytes"
	"encoding/json"
	"fmt"
	"image"
	"image/color"
	"image/jpeg"
	"image/png"
	"io"
	"log/slog"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"testing"
	"testing/fstest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/uploads/server"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/internal/testsupport/browsertest"
	"github.com/shale-editor/shale/internal/testsupport/storetest"
	"github.com/shale-editor/shale/model"
)

func TestMain(m *testing.M) { browsertest.Main(m) }

// countPreviews keeps the object URLs that have not been revoked in the global "previews".
const countPreviews = `
window.previews = new Set();
const {createObjectURL, revokeObjectURL} = URL;
URL.createObjectURL = blob => { const url = createObjectURL(blob); previews.add(url); return url; };
URL.revokeObjectURL = url => { previews.delete(url); revokeObjectURL(url); };`

// app is a page whose server holds each upload until the test gives its verdict.
type app struct {
	*browsertest.Page
	t        *testing.T
	url      string
	verdicts chan int // a status to fail with, or 0 to store the file
	aborted  chan struct{}
}

type setup struct {
	doc          string
	expiredToken bool
	noBlobPolicy bool
	// before may answer a request in place of the site.
	before            func(w http.ResponseWriter, r *http.Request) (answered bool)
	stallMilliseconds int
}

func open(t *testing.T, s setup) *app {
	mux := browsertest.Site(t, "./testdata/app", fstest.MapFS{"plain.png": {Data: pngOf(t, 300, 150)}})
	store, err := server.DirStore(t.TempDir())
	require.NoError(t, err)
	files, err := server.New(server.Options{Secret: []byte(storetest.Secret), Store: store, Logger: slog.New(slog.DiscardHandler)})
	require.NoError(t, err)
	a := &app{t: t, verdicts: make(chan int, 10), aborted: make(chan struct{}, 10)}
	mux.Handle("GET /files/", files)
	mux.HandleFunc("POST /files/", func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body) // only then does the request's context hear of an abort
		r.Body = io.NopCloser(bytes.NewReader(body))
		select {
		case status := <-a.verdicts:
			if status != 0 {
				http.Error(w, "<html>", status)
				return
			}
			files.ServeHTTP(w, r)
		case <-r.Context().Done():
			a.aborted <- struct{}{}
		}
	})
	a.url = browsertest.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !s.noBlobPolicy {
			w.Header().Set("Content-Security-Policy", browsertest.CSP+"; img-src 'self' blob:")
		}
		if s.before == nil || !s.before(w, r) {
			mux.ServeHTTP(w, r)
		}
	}))
	tokens := slices.Repeat([]string{files.Token(time.Hour)}, 5)
	if s.expiredToken {
		tokens[0] = files.Token(-time.Hour)
	}
	globals, err := json.Marshal(map[string]any{"tokens": tokens, "stall": s.stallMilliseconds, "initial": exttest.Doc(s.doc).String()})
	require.NoError(t, err)
	a.Page = browsertest.Open(t, a.url, browsertest.Options{Script: fmt.Sprintf("Object.assign(window, %s);%s", globals, countPreviews)})
	a.Wait("window.save")
	return a
}

func gradient(width, height int) image.Image {
	picture := image.NewRGBA(image.Rect(0, 0, width, height))
	for i := range width * height {
		x, y := i%width, i/width
		picture.Set(x, y, color.RGBA{uint8(255 * x / width), uint8(255 * y / height), 160, 255})
	}
	return picture
}

func pngOf(t *testing.T, width, height int) []byte {
	var content bytes.Buffer
	require.NoError(t, png.Encode(&content, gradient(width, height)))
	return content.Bytes()
}

// turnedJPEG is stored as 200 by 120, with the EXIF orientation of a camera held upright.
func turnedJPEG(t *testing.T) []byte {
	var content bytes.Buffer
	require.NoError(t, jpeg.Encode(&content, gradient(200, 120), nil))
	const exif = "\xff\xe1\x00\x22Exif\x00\x00" + quarterTurn
	return slices.Concat(content.Bytes()[:2], []byte(exif), content.Bytes()[2:])
}

func (a *app) onDisk(name string, content []byte) string {
	path := filepath.Join(a.t.TempDir(), name)
	require.NoError(a.t, os.WriteFile(path, content, 0o600))
	return path
}

func (a *app) drop(paths ...string) { a.DropFiles(a.Center("#editor p"), paths...) }

func (a *app) waitFor(selector string, count int) {
	a.t.Helper()
	a.Wait("document.querySelectorAll(%s).length === %s", selector, count)
}

func (a *app) waitForWidth(width int) {
	a.t.Helper()
	a.Wait("document.querySelector('.shale-image img')?.getBoundingClientRect().width === %s", width)
}

var storedName = regexp.MustCompile(`[0-9a-f]{32}`)

// wantSaved waits for the running save, with ID for each stored name.
func (a *app) wantSaved(outcome, markup string) *model.Node {
	a.t.Helper()
	a.Wait("window.saved")
	saved := browsertest.Eval[map[string]any](a.Page, "saved")
	assert.Equal(a.t, outcome, saved["outcome"])
	text := fmt.Sprint(saved["value"])
	assert.Equal(a.t, exttest.Doc(markup).String(), storedName.ReplaceAllString(text, "ID"))
	value, err := model.Parse([]byte(text))
	require.NoError(a.t, err)
	return value
}

func (a *app) want(markup string) *model.Node {
	a.t.Helper()
	a.Run("save(30000)")
	return a.wantSaved("complete", markup)
}

// shoot keeps a screenshot if SHALE_SCREENSHOTS names a directory.
func (a *app) shoot(name string) {
	if dir := os.Getenv("SHALE_SCREENSHOTS"); dir != "" {
		a.Screenshot(filepath.Join(dir, "uploads-"+name+".png"))
	}
}
