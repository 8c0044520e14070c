//go:build !js

package main

import (
	"bufio"
	"context"
	"html"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/internal/testsupport/browsertest"
	"github.com/shale-editor/shale/web/build"
)

func TestMain(m *testing.M) { browsertest.Main(m) }

type client struct{ http.Handler }

// start does not close an earlier store on the directory, just as a kill would not.
func start(t *testing.T, dir string) client {
	notes, err := openStore(t.Context(), dir)
	require.NoError(t, err)
	t.Cleanup(func() { require.NoError(t, notes.Close()) })
	site, err := newSite(t.Context(), notes, dir, build.Program{}.Assets(build.Quick))
	require.NoError(t, err)
	return client{site}
}

func (c client) send(method, path, body string, headers ...string) *httptest.ResponseRecorder {
	w, r := httptest.NewRecorder(), httptest.NewRequest(method, path, strings.NewReader(body))
	for i := 0; i < len(headers); i += 2 {
		r.Header.Set(headers[i], headers[i+1])
	}
	c.ServeHTTP(w, r)
	return w
}

func (c client) get(path string) string { return c.send("GET", path, "").Body.String() }

func (c client) save(path, markup, version string, headers ...string) *httptest.ResponseRecorder {
	form := url.Values{"body": {exttest.Doc(markup).String()}, "version": {version}}
	return c.send("POST", path, form.Encode(), append(headers, "Content-Type", "application/x-www-form-urlencoded")...)
}

func TestNotesAreStoredListedAndSearched(t *testing.T) {
	dir := t.TempDir() + "/odd ?#% name"
	c := start(t, dir)
	saved := c.save("/notes", `<p>\<Tea> with <mention character="Ada Lovelace"/></p><callout><p><link url="/x">urgent</link></p></callout>`, "")
	require.Equal(t, http.StatusSeeOther, saved.Code, regexp.MustCompile("<li>.*").FindString(saved.Body.String()))
	c.save("/notes", "Coffee", "")
	token := regexp.MustCompile(`data-upload-token="([^"]+)"`).FindStringSubmatch(c.get("/notes/new"))[1]

	c = start(t, dir)
	note := c.get(saved.Header().Get("Location") + "?q=tea")
	for _, want := range []string{`>Tea</mark>`, `<aside class="callout">`, `rel="nofollow ugc"`, `?person=Ada%20Lovelace`} {
		assert.Contains(t, note, want)
	}
	for _, path := range []string{"/?q=TEA", "/?person=Ada+Lovelace"} {
		assert.Contains(t, c.get(path), "&lt;Tea&gt; with @Ada Lovelace")
		assert.NotContains(t, c.get(path), "Coffee")
	}
	assert.Equal(t, http.StatusCreated, c.send("POST", "/files/", "a", "Authorization", "Bearer "+html.UnescapeString(token)).Code)
	assert.Equal(t, http.StatusNotFound, c.send("GET", "/notes/x", "").Code)
}

func TestWhatIsRefusedIsNotLost(t *testing.T) {
	c := start(t, t.TempDir())
	invalid := c.save("/notes", "<blink>my words</blink>", "")
	assert.Equal(t, http.StatusUnprocessableEntity, invalid.Code)
	assert.Contains(t, invalid.Body.String(), "<p>my words</p>")
	assert.Contains(t, invalid.Body.String(), "is unknown")
	assert.Equal(t, http.StatusForbidden, c.save("/notes", "forged", "", "Sec-Fetch-Site", "cross-site").Code)

	c.save("/notes", "first", "")
	assert.Equal(t, http.StatusSeeOther, c.save("/notes/1", "theirs", "1").Code)
	conflict := c.save("/notes/1", "mine", "1")
	assert.Equal(t, http.StatusConflict, conflict.Code)
	for _, want := range []string{"<p>theirs</p>", "<p>mine</p>", `name="version" value="2"`} {
		assert.Contains(t, conflict.Body.String(), want)
	}
	assert.Contains(t, c.get("/notes/1"), "theirs")
	assert.Equal(t, http.StatusSeeOther, c.save("/notes/1", "mine", "2").Code)
}

func TestWritingANoteInABrowser(t *testing.T) {
	browsertest.Require(t)
	ctx, stop := context.WithCancel(t.Context())
	output, out := io.Pipe()
	ended, dir := make(chan error), t.TempDir()
	go func() {
		err := run(ctx, "127.0.0.1:0", dir, out)
		out.CloseWithError(err)
		ended <- err
	}()
	defer func() { stop(); assert.NoError(t, <-ended) }()
	address := ""
	for lines := bufio.NewScanner(output); address == "" && lines.Scan(); {
		address = regexp.MustCompile(`http://\S+`).FindString(lines.Text())
	}
	require.NotEmpty(t, address)

	page := browsertest.Open(t, address+"notes/new", browsertest.Options{Width: 900, Height: 560})
	page.Wait(`document.querySelector("shale-editor[data-state=ready]")`)
	page.Click("[role=textbox]")
	page.Type("## Launch plan\nAsk @Gr\n about the **date**.\n/call\nNothing ships on a Friday.\n\n/table\nTask")
	page.Press("Tab")
	page.Type("Owner")
	page.Press("Tab", "Tab")
	page.Type("Docs")
	page.Press("Tab")
	page.Type("@A")
	if shots := os.Getenv("SHALE_SCREENSHOTS"); shots != "" {
		page.Screenshot(shots + "/notes.png")
	}
	page.Press("Enter")
	page.Click("form[method=post] > p > button")
	page.Wait(`location.pathname == "/notes/1" && document.querySelector(".people")`)
	assert.Equal(t, []string{"Launch plan", "date", "Nothing ships on a Friday.", "Task", "Ada Lovelace", "Grace Hopper"}, browsertest.Eval[[]string](page,
		`[...document.querySelectorAll("article :is(h2, strong, aside, th:first-child), .people a")].map((e) => e.textContent)`))
}
