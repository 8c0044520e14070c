//go:build !js

package inbrowser

import (
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/internal/testsupport/browsertest"
	"github.com/shale-editor/shale/internal/testsupport/storetest"
)

const attached = `<attachment url="/files/ID" name="a.pdf" size=8/>`

var pdf = []byte("%PDF-1.7")

// wantProblems takes the console's complaints, which must all be about one thing.
func (a *app) wantProblems(about string) {
	a.t.Helper()
	problems := a.Problems()
	assert.NotEmpty(a.t, problems)
	for _, problem := range problems {
		assert.Contains(a.t, problem, about)
	}
}

func TestPreviewProgressAndSaveWhileTyping(t *testing.T) {
	a := open(t, setup{doc: `<p/>`})
	content := pngOf(t, 800, 400)
	a.drop(a.onDisk("a.png", content), a.onDisk("a.pdf", pdf))
	a.Wait("document.querySelector('img[src^=\"blob:\"]')?.naturalWidth === 800")
	a.waitForWidth(400)
	a.waitFor("progress[value='100']", 2)
	a.Type("one")
	a.shoot("running")
	a.Run("save(1)")
	a.wantSaved("timeout", `<p>one</p>`)

	a.Run("save(30000)")
	a.Type(" two")
	a.verdicts <- 0
	a.verdicts <- 0
	value := a.wantSaved("complete", `<image url="/files/ID" width=400 height=200/>`+attached+`<p>one two</p>`)
	a.Wait("previews.size === 0 && document.querySelector('img[src^=\"/files/\"]')?.naturalWidth === 800")
	a.waitFor("[data-upload]", 0)
	a.shoot("done")
	response, err := http.Get(a.url + value.Child(0).Prop("url").Text()) //nolint:bodyclose // Read closes it
	require.NoError(t, err)
	assert.Equal(t, content, storetest.Read(t, response).Body)

	a.Press("Mod+z", "Mod+z")
	a.want(`<p/>`)
}

func TestAJPEGHasTheSizeThatTheBrowserShows(t *testing.T) {
	a := open(t, setup{doc: `<p/>`})
	a.verdicts <- 0
	a.drop(a.onDisk("a.jpg", turnedJPEG(t)))
	a.want(`<image url="/files/ID" width=120 height=200/><p/>`)
	a.Wait("document.querySelector('img').naturalWidth === 120")
}

func TestCancelFailAndRetryFromTheKeyboard(t *testing.T) {
	a := open(t, setup{doc: `<p/>`})
	a.drop(a.onDisk("a.pdf", pdf))
	a.waitFor("progress[value='100']", 1)
	a.Press("Tab")
	a.Wait("document.activeElement.ariaLabel === 'Cancel uploading a.pdf'")
	a.Press("Enter")
	require.True(t, a.Until(func() bool { return len(a.aborted) == 1 }))
	a.Wait("document.activeElement.ariaLabel === 'Retry uploading a.pdf'")

	a.verdicts <- http.StatusBadGateway
	a.Press("Enter")
	a.Wait("document.querySelector('[role=alert]')?.textContent.includes('502')")
	a.wantProblems("502")
	a.verdicts <- 0
	a.Type(" ")
	a.waitFor(".shale-attachment a", 1)
	a.Type("x")
	a.want(attached + `<p>x</p>`)
}

func TestAFailedImageKeepsItsPreviewAndCanBeRemoved(t *testing.T) {
	a := open(t, setup{doc: `<p/>`})
	a.verdicts <- http.StatusInsufficientStorage
	a.verdicts <- http.StatusInsufficientStorage
	a.drop(a.onDisk("a.png", pngOf(t, 60, 60)), a.onDisk(strings.Repeat("long name ", 15)+".pdf", pdf))
	a.waitFor("[role=alert]", 2)
	a.wantProblems("507")
	a.waitFor("img[src^='blob:']", 1)
	a.shoot("failed")
	a.Click("[aria-label='Remove a.png']")
	a.waitFor(".shale-image", 0)
}

func TestAnExpiredTokenIsRenewed(t *testing.T) {
	a := open(t, setup{doc: `<p/>`, expiredToken: true})
	a.verdicts <- 0
	a.verdicts <- 0
	a.drop(a.onDisk("a.pdf", pdf))
	a.want(attached + `<p/>`)
	a.wantProblems("401")
}

func TestAPolicyAgainstPreviewsCostsOnlyThePreview(t *testing.T) {
	a := open(t, setup{doc: `<p/>`, noBlobPolicy: true})
	a.drop(a.onDisk("a.png", pngOf(t, 200, 100)))
	a.waitFor(".shale-image-missing", 1)
	a.verdicts <- 0
	a.want(`<image url="/files/ID" width=200 height=100/><p/>`)
	a.wantProblems("blob")
}

func TestPickedFilesAreInsertedAndCopiedWithTheirURL(t *testing.T) {
	a := open(t, setup{doc: `<p>a</p>`})
	a.verdicts <- 0
	a.verdicts <- 0
	a.Call("Page.setInterceptFileChooserDialog", map[string]any{"enabled": true}, nil)
	a.Click("#pick")
	a.ChooseFiles("input[type=file]", a.onDisk("a.png", pngOf(t, 200, 100)), a.onDisk("a.pdf", pdf))
	a.waitFor(".shale-attachment", 1)
	value := a.want(`<p>a</p><image url="/files/ID" width=200 height=100/>` + attached + `<p/>`)
	assert.False(t, browsertest.Eval[bool](a.Page, "!!document.querySelector('input')"))

	a.Click(".shale-image img")
	a.Press("Mod+c")
	assert.Equal(t, a.url+value.Child(1).Prop("url").Text(), a.Clipboard()["text/plain"])
}
