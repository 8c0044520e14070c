//go:build !js

package main

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/internal/testsupport/browsertest"
)

func TestMain(m *testing.M) { browsertest.Main(m) }

func TestTheAppEditsAndUndoes(t *testing.T) {
	browsertest.Require(t)
	site, err := newSite()
	require.NoError(t, err)
	page := browsertest.Open(t, browsertest.Serve(t, site), browsertest.Options{})
	blocks := func() []string {
		return browsertest.Eval[[]string](page, `[...document.querySelectorAll("#editor p")].map(p => p.textContent.replace("\uFEFF", ""))`)
	}
	page.Click("[role=textbox][aria-label=Notes]")
	assert.Equal(t, []string{"Take a note…"}, blocks())
	page.Type("one\ntwo")
	assert.Equal(t, []string{"one", "two"}, blocks())
	time.Sleep(2 * time.Second)
	page.Type(" three")
	page.Press("Mod+z")
	assert.Equal(t, []string{"one", "two"}, blocks(), "a pause ends an undo step")
}

func TestTheDownloadIsWithinItsBudget(t *testing.T) {
	size := browsertest.Download(t, browsertest.Program(t, ".").Wasm)
	t.Logf("%d bytes with brotli", size)
	assert.LessOrEqual(t, size, 1_000_000)
}
