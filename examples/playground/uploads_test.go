//go:build !js

package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"image/png"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/uploads/server"
	"github.com/shale-editor/shale/internal/testsupport/browsertest"
	"github.com/shale-editor/shale/model"
)

func picture(t *testing.T, width, height int) []byte {
	pixels := image.NewGray(image.Rect(0, 0, width, height))
	for i := range pixels.Pix {
		pixels.Pix[i] = byte(i % width)
	}
	var out bytes.Buffer
	assert.NoError(t, png.Encode(&out, pixels))
	return out.Bytes()
}

// blankPDF is a whole document of one page.
func blankPDF() []byte {
	body, table := "%PDF-1.4\n", "xref\n0 4\n0000000000 65535 f \n"
	for i, object := range []string{"/Type/Catalog/Pages 2 0 R", "/Type/Pages/Kids[3 0 R]/Count 1", "/Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]"} {
		table += fmt.Sprintf("%010d 00000 n \n", len(body))
		body += fmt.Sprintf("%d 0 obj\n<<%s>>\nendobj\n", i+1, object)
	}
	return fmt.Appendf(nil, "%s%strailer\n<</Size 4/Root 1 0 R>>\nstartxref\n%d\n%%%%EOF\n", body, table, len(body))
}

func onDisk(t *testing.T, name string, content []byte) string {
	path := filepath.Join(t.TempDir(), name)
	require.NoError(t, os.WriteFile(path, content, 0o600))
	return path
}

// held is a store as slow as the test wants: each upload waits for a verdict, and nil lets it through.
func held(t *testing.T, store server.Store) (server.Store, chan<- error) {
	verdicts, put := make(chan error, 8), store.Put
	store.Put = func(ctx context.Context, key string, info server.Info, body io.Reader) error {
		select {
		case err := <-verdicts:
			if err != nil {
				return err
			}
			return put(ctx, key, info, body)
		case <-t.Context().Done():
			return errors.New("the test is over")
		}
	}
	return store, verdicts
}

func fetch(t *testing.T, url string) []byte {
	response, err := http.Get(url)
	require.NoError(t, err)
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	require.NoError(t, err)
	return body
}

func TestDropTypeResizeSaveAndFindBothAfterARestart(t *testing.T) {
	dir, photo, report := t.TempDir(), picture(t, 400, 200), blankPDF()
	slow, verdicts := held(t, storeIn(t, dir))
	var running atomic.Pointer[http.Handler]
	running.Store(new(siteOn(t, slow)))
	v := open(t, setup{stored: storedDoc(`before`), site: http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		(*running.Load()).ServeHTTP(w, r)
	})})

	v.DropFiles(v.Center("#editor p"), onDisk(t, "photo.png", photo), onDisk(t, "report.pdf", report))
	v.wantEval("2", `editor.querySelectorAll("progress").length`)
	v.wantEval("400", `editor.querySelector('img[src^="blob:"]')?.naturalWidth`)
	v.Type("meanwhile")
	v.Click("#editor img")
	handle := v.Center(`[data-side="right"]`)
	v.Sweep(handle, browsertest.Point{X: handle.X - 100, Y: handle.Y})
	v.wantEval("300", `editor.querySelector("img").width`)

	v.wantText(".status", "Saved, with 2 uploads to come")
	assert.Equal(t, storedDoc(`<p>before</p><p>meanwhile</p>`), v.stored())
	v.clickButton("Save")
	v.wantText(".status", "Waiting for 2 uploads…")
	v.wantEval("false", `editor.isContentEditable`)
	verdicts <- nil
	verdicts <- nil
	v.wantText(".status", "Saved")
	v.wantEval("true", `editor.isContentEditable`)

	running.Store(new(siteOn(t, storeIn(t, dir))))
	v.reload()
	v.wantEval("400 300 150", `[editor.querySelector("img")].map(i => [i.naturalWidth, i.width, i.height].join(" "))`)
	v.wantText("#editor .shale-attachment-name", "report.pdf")
	doc := v.doc()
	assert.Equal(t, "beforemeanwhile", doc.Text())
	for i, content := range [][]byte{photo, report} {
		url := doc.Get(model.Path{i + 1}).Prop("url").Text()
		require.True(t, strings.HasPrefix(url, "/files/"), doc)
		assert.Equal(t, content, fetch(t, v.url+url))
	}
}

func TestAPickedFileThatFailsIsReportedAndSavedAfterARetry(t *testing.T) {
	slow, verdicts := held(t, storeIn(t, t.TempDir()))
	v := open(t, setup{stored: storedDoc(`a`), site: siteOn(t, slow)})
	v.Click("#editor")
	v.Call("Page.setInterceptFileChooserDialog", map[string]any{"enabled": true}, nil)
	v.Click(tool("upload"))
	v.ChooseFiles("input[type=file]", onDisk(t, "report.pdf", blankPDF()))
	v.see("#editor progress")

	v.Press("Mod+s")
	v.clickButton("Stop waiting")
	v.wantText(".status", "Saved, with 1 upload to come")
	v.Type("b")
	verdicts <- server.ErrFull
	v.wantText(".status", "Saved without 1 upload that failed")
	assert.Equal(t, storedDoc(`<p>a</p><p>b</p>`), v.stored())
	var logged []string // the browser logs the refused request
	v.Until(func() bool {
		logged = v.Problems()
		return len(logged) > 0
	})
	require.Len(t, logged, 1)
	assert.Contains(t, logged[0], "507")

	verdicts <- nil
	v.clickButton("Retry")
	v.wantText(".status", "Saved")
	assert.Contains(t, v.stored(), `"url":"/files/`)
}
