package server_test

import (
	"context"
	"errors"
	"io"
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/uploads/server"
	"github.com/shale-editor/shale/internal/testsupport/storetest"
)

// damaged is a file of 1 MiB that fails with cause after its good bytes.
type damaged struct {
	good  int64
	cause error
}

func (d damaged) ReadAt(p []byte, offset int64) (int, error) {
	if left := max(d.good-offset, 0); left < int64(len(p)) {
		return int(left), d.cause
	}
	return len(p), nil
}

func (d damaged) serve(t *testing.T) *storetest.Site {
	store := dirStore(t, t.TempDir())
	store.Open = func(context.Context, string) (io.ReadSeekCloser, server.Info, error) {
		return struct {
			io.ReadSeeker
			io.Closer
		}{io.NewSectionReader(d, 0, 1<<20), http.NoBody}, server.Info{Name: "a.png", Type: "image/png"}, nil
	}
	return storetest.Serve(t, server.Options{Store: store})
}

var errDisk = errors.New("input/output error")

func TestAReadThatFailsAtTheStartIsAnErrorThatIsNotCached(t *testing.T) {
	for _, file := range []damaged{{0, errDisk}, {1000, errDisk}, {0, io.EOF}} {
		site := file.serve(t)
		for _, span := range []string{"", "bytes=5000-5099"} {
			got := site.Get(t, "/"+someKey, "Range", span)
			assert.Equal(t, http.StatusInternalServerError, got.Status)
			assert.Equal(t, "internal", got.Code)
			assert.Equal(t, "no-store", got.Header.Get("Cache-Control"))
			for _, name := range []string{"ETag", "Content-Range", "Content-Disposition"} {
				assert.Empty(t, got.Header.Get(name), name)
			}
		}
	}
}

// withoutLength drops the Content-Length, as middleware that compresses does.
type withoutLength struct{ http.ResponseWriter }

func (w withoutLength) WriteHeader(status int) {
	w.Header().Del("Content-Length")
	w.ResponseWriter.WriteHeader(status)
}

func TestAReadThatFailsLaterBreaksTheAnswerOff(t *testing.T) {
	for _, cause := range []error{errDisk, io.EOF} {
		handler := damaged{100_000, cause}.serve(t).Handler
		site := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { handler.ServeHTTP(withoutLength{w}, r) }))
		t.Cleanup(site.Close)
		response, err := site.Client().Get(site.URL + "/" + someKey)
		require.NoError(t, err)
		_, err = io.ReadAll(response.Body)
		assert.ErrorIs(t, err, io.ErrUnexpectedEOF)
		response.Body.Close()
	}
}
