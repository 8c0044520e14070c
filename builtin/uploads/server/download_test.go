package server_test

import (
	"bytes"
	"image"
	"image/gif"
	"image/jpeg"
	"image/png"
	"mime"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/uploads/server"
	"github.com/shale-editor/shale/internal/testsupport/storetest"
)

func TestSafeImagesAreShownWhateverTheyAreCalled(t *testing.T) {
	site, _ := serve(t, server.Options{})
	picture := image.NewGray(image.Rect(0, 0, 3, 2))
	files := map[string]*bytes.Buffer{
		"image/png": {}, "image/gif": {}, "image/jpeg": {},
		"image/webp": bytes.NewBufferString("RIFF\x1a\x00\x00\x00WEBPVP8L"),
	}
	require.NoError(t, png.Encode(files["image/png"], picture))
	require.NoError(t, gif.Encode(files["image/gif"], picture, nil))
	require.NoError(t, jpeg.Encode(files["image/jpeg"], picture, nil))
	for mediaType, file := range files {
		got := site.Get(t, site.Upload(t, "page.html", bytes.NewReader(file.Bytes())).URL)
		assert.Equal(t, file.Bytes(), got.Body)
		assert.Equal(t, mediaType, got.Header.Get("Content-Type"))
		assert.Equal(t, `inline; filename="page.html"`, got.Header.Get("Content-Disposition"))
		assert.Equal(t, "nosniff", got.Header.Get("X-Content-Type-Options"))
	}
}

func TestEverythingElseIsADownloadWhateverItClaims(t *testing.T) {
	site, _ := serve(t, server.Options{})
	for _, content := range []string{
		`<svg xmlns="http://www.w3.org/2000/svg"><script>alert(1)</script></svg>`,
		`<?xml version="1.0"?><svg xmlns="http://www.w3.org/2000/svg"/>`,
		`<!DOCTYPE html><script>alert(1)</script>`,
		"alert(1)", "%PDF-1.7", "BM is how a bitmap starts", "",
	} {
		stored := site.Do(t, http.MethodPost, "/?name=a.png", strings.NewReader(content),
			"Authorization", site.Bearer(), "Content-Type", "image/png")
		for _, method := range []string{http.MethodGet, http.MethodHead} {
			header := site.Do(t, method, stored.URL, nil).Header
			assert.Equal(t, "application/octet-stream", header.Get("Content-Type"), content)
			assert.Equal(t, `attachment; filename="a.png"`, header.Get("Content-Disposition"), content)
			assert.Equal(t, "nosniff", header.Get("X-Content-Type-Options"), content)
			assert.Contains(t, header.Get("Content-Security-Policy"), "sandbox", content)
		}
	}
}

func TestOddFileNamesStayText(t *testing.T) {
	site, dir := serve(t, server.Options{})
	names := map[string]string{
		"":                                "file",
		"..":                              "file",
		"../../up.txt":                    ".._.._up.txt",
		`C:\docs\a.txt`:                   "C:_docs_a.txt",
		"a\r\nX-Extra: 1":                 "a__X-Extra: 1",
		"nul\x00.txt":                     "nul_.txt",
		"photo\u202egnp.exe":              "photo_gnp.exe",
		"a.pdf\u200b\u2060.exe":           "a.pdf__.exe",
		"caf\xe9.txt":                     "caf\ufffd.txt",
		strings.Repeat("語", 200) + ".pdf": strings.Repeat("語", 83) + ".pdf",
		"a." + strings.Repeat("b", 300):   "a." + strings.Repeat("b", 253),
	}
	for _, kept := range []string{
		".gitignore", "a + b & c=d#e?.txt", "100%25.txt", `a"; filename="b.html`, "<img src=x onerror=alert(1)>",
		"it's (1).txt", "=?UTF-8?Q?a?=", "履歴書.pdf", "שלום.txt", "👩\u200d💻.png",
	} {
		names[kept] = kept
	}
	for given, want := range names {
		stored := site.Upload(t, given, strings.NewReader("x"))
		assert.Equal(t, want, stored.Name)
		assert.NotContains(t, string(stored.Body), "<")

		header := site.Get(t, stored.URL).Header.Get("Content-Disposition")
		assert.Regexp(t, `^attachment; filename="[^"\\%;[:^print:]]+"(; filename\*=UTF-8''[\w.~%-]+)?$`, header)
		_, params, err := mime.ParseMediaType(header)
		require.NoError(t, err)
		assert.Equal(t, map[string]string{"filename": want}, params)
	}
	for _, stored := range filesUnder(t, dir) {
		assert.Regexp(t, `^[0-9a-f]{32}(\.json)?$`, stored)
	}
}

func TestFilesAreCachedPrivatelyUnlessTheHostSaysOtherwise(t *testing.T) {
	handler := newHandler(t, storetest.Secret)
	url := post(t, handler, "/", handler.Token(time.Hour), nil).URL
	for _, c := range []struct{ url, fromHost, want string }{
		{url, "", "private, max-age=31536000, immutable"},
		{url, "public, max-age=60", "public, max-age=60"},
		{"/" + someKey, "public, max-age=60", "no-store"},
	} {
		got := httptest.NewRecorder()
		got.Header().Set("Cache-Control", c.fromHost)
		handler.ServeHTTP(got, httptest.NewRequest(http.MethodGet, c.url, nil))
		assert.Equal(t, c.want, got.Header().Get("Cache-Control"))
	}
}
