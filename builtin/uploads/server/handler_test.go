package server_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"path"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/uploads/server"
	"github.com/shale-editor/shale/internal/testsupport/storetest"
)

func serve(t *testing.T, opts server.Options) (site *storetest.Site, dir string) {
	t.Helper()
	dir = t.TempDir()
	opts.Store = dirStore(t, dir)
	return storetest.Serve(t, opts), dir
}

func TestNewNamesTheBadOptionAndCreatesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	secret := []byte(storetest.Secret)
	for want, cases := range map[string][]server.Options{
		"Secret":  {{}, {Secret: secret[:31]}, {Secret: make([]byte, 32)}},
		"MaxSize": {{Secret: secret, MaxSize: -1}},
		"Store":   {{Secret: secret, Store: server.Store{Put: dirStore(t, t.TempDir()).Put}}},
		"BaseURL": {
			{Secret: secret, BaseURL: "example.com/files"}, {Secret: secret, BaseURL: "//example.com"},
			{Secret: secret, BaseURL: "ftp://example.com"}, {Secret: secret, BaseURL: "/files?a=b"},
			{Secret: secret, BaseURL: "https://a:b@example.com"}, {Secret: secret, BaseURL: "/%zz"},
		},
	} {
		for _, opts := range cases {
			_, err := server.New(opts)
			assert.ErrorContains(t, err, want)
		}
	}
	assert.NoDirExists(t, "shale-uploads")
}

func TestUploadIsAnsweredWithAReceipt(t *testing.T) {
	site, _ := serve(t, server.Options{})
	got := site.Upload(t, "report.pdf", strings.NewReader("%PDF-1.7"))
	assert.Equal(t, http.StatusCreated, got.Status)
	assert.Regexp(t, `^/files/[0-9a-f]{32}$`, got.URL)
	assert.JSONEq(t, `{"url":"`+got.URL+`","name":"report.pdf","type":"application/pdf","size":8}`, string(got.Body))
	assert.Equal(t, got.URL, got.Header.Get("Location"))
	assert.NotEqual(t, got.URL, site.Upload(t, "report.pdf", strings.NewReader("%PDF-1.7")).URL)
}

func TestHandlerWorksUnderAnyPrefix(t *testing.T) {
	handler := newHandler(t, storetest.Secret)
	mux := http.NewServeMux()
	mux.Handle("/", handler)
	mux.Handle("/teams/{team}/files/", handler)
	mux.Handle("/stripped/", http.StripPrefix("/stripped", handler))
	mux.Handle("/bare/", http.StripPrefix("/bare/", handler))
	for target, prefix := range map[string]string{
		"/":                             "/",
		"/no-slash?name=a/b":            "/no-slash/",
		"/teams/a%2Fb%20%C3%A9/files/":  "/teams/a%2Fb%20%C3%A9/files/",
		"/stripped/":                    "/stripped/",
		"/bare/":                        "/bare/",
		"http://example.com/stripped/x": "/stripped/x/",
	} {
		url := post(t, mux, target, handler.Token(time.Hour), strings.NewReader(target)).URL
		require.Equal(t, prefix+path.Base(url), url)
		got := httptest.NewRecorder()
		mux.ServeHTTP(got, httptest.NewRequest(http.MethodGet, url, nil))
		assert.Equal(t, target, got.Body.String())
	}
}

func TestFileURLNeverNamesAnotherHost(t *testing.T) {
	handler := newHandler(t, storetest.Secret)
	for _, target := range []string{"//example.com/", `/\example.com/`} {
		assert.Regexp(t, `^/[^/\\]`, post(t, handler, target, handler.Token(time.Hour), nil).URL)
	}
}

func TestBaseURLStartsEveryFileURL(t *testing.T) {
	for base, want := range map[string]string{
		"https://cdn.example.com": "https://cdn.example.com/",
		"/my files/":              "/my%20files/",
		"/":                       "/",
	} {
		site, _ := serve(t, server.Options{BaseURL: base})
		url := site.Upload(t, "a", nil).URL
		assert.Equal(t, want+path.Base(url), url)
	}
}

func TestMistakenRequestsGetACodeAndAMessage(t *testing.T) {
	site, dir := serve(t, server.Options{})
	stored := site.Upload(t, "a", nil).URL
	for _, c := range []struct {
		method, path, contentType string
		status                    int
		code                      string
	}{
		{http.MethodPost, "/?name=100%", "", 400, "bad_query"},
		{http.MethodPost, "/", "multipart/form-data; boundary=x", 415, "not_raw"},
		{http.MethodGet, "/files/", "", 404, "not_found"},
		{http.MethodGet, "/files/incoming", "", 404, "not_found"},
		{http.MethodGet, "/files/" + someKey, "", 404, "not_found"},
		{http.MethodGet, stored + ".json", "", 404, "not_found"},
		{http.MethodPut, stored, "", 405, "method_not_allowed"},
		{http.MethodDelete, stored, "", 405, "method_not_allowed"},
	} {
		got := site.Do(t, c.method, c.path, nil, "Authorization", site.Bearer(), "Content-Type", c.contentType)
		assert.Equal(t, c.status, got.Status, c)
		assert.Equal(t, c.code, got.Code, c)
		assert.NotEmpty(t, got.Message, c)
	}
	assert.Len(t, filesUnder(t, dir), 2)
}

// unseekable is a stored file whose storage fails after it was opened.
type unseekable struct {
	io.ReadCloser
	cause error
}

func (f unseekable) Seek(int64, int) (int64, error) { return 0, f.cause }

func TestStoreErrorsGoToTheHostAndNotTheClient(t *testing.T) {
	cause := errors.New("open /srv/private: input/output error")
	var log bytes.Buffer
	site := storetest.Serve(t, server.Options{
		Logger: slog.New(slog.NewTextHandler(&log, nil)),
		Store: server.Store{
			Put: func(context.Context, string, server.Info, io.Reader) error { return cause },
			Open: func(_ context.Context, key string) (io.ReadSeekCloser, server.Info, error) {
				if key == someKey {
					return unseekable{http.NoBody, cause}, server.Info{}, nil
				}
				return nil, server.Info{}, cause
			},
		},
	})
	for _, got := range []storetest.Answer{
		site.Upload(t, "a", nil), site.Get(t, "/"+someKey), site.Get(t, "/"+strings.Repeat("f", 32)),
	} {
		assert.Equal(t, http.StatusInternalServerError, got.Status)
		assert.NotContains(t, string(got.Body), "private")
	}
	site.Close() // waits for the handlers, and so for the log
	assert.Equal(t, 3, strings.Count(log.String(), "level=ERROR"))
	assert.Equal(t, 3, strings.Count(log.String(), cause.Error()))
}
