package server_test

import (
	"bytes"
	"context"
	"io"
	"log/slog"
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

func TestOversizeIsRefusedBeforeAnyOfTheBodyIsSent(t *testing.T) {
	for _, c := range []struct {
		maxSize int64
		size    int
		limit   string
	}{{0, 100<<20 + 1, "100 MiB"}, {1536, 1537, "1536 bytes"}} {
		site, _ := serve(t, server.Options{MaxSize: c.maxSize})
		got := storetest.Await(t, site.Begin(t, site.Bearer(), c.size))
		assert.Equal(t, http.StatusRequestEntityTooLarge, got.Status)
		assert.Equal(t, "too_large", got.Code)
		assert.Contains(t, got.Message, c.limit)
	}
}

func TestFileOfExactlyTheLimitIsAccepted(t *testing.T) {
	site, _ := serve(t, server.Options{MaxSize: 5})
	assert.EqualValues(t, 5, site.Upload(t, "declared", strings.NewReader("12345")).Size)
	assert.EqualValues(t, 5, site.Upload(t, "chunked", io.MultiReader(strings.NewReader("12345"))).Size)
}

func TestHostsOwnLimitIsExplainedToo(t *testing.T) {
	handler := newHandler(t, storetest.Secret)
	got := post(t, http.MaxBytesHandler(handler, 1024), "/", handler.Token(time.Hour), bytes.NewReader(make([]byte, 2000)))
	assert.Contains(t, got.Message, "limit of 1 KiB")
}

func TestClientThatWritesEverythingFirstStillReadsTheRefusal(t *testing.T) {
	site, _ := serve(t, server.Options{})
	body := make([]byte, 16<<20) // more than the socket's buffers hold
	conn := site.Begin(t, "Bearer "+site.Handler.Token(0), len(body))
	_, err := conn.Write(body)
	require.NoError(t, err)
	assert.Equal(t, "token_expired", storetest.Await(t, conn).Code)
}

func TestStalledUploadIsEndedAndIsNoErrorOfTheHosts(t *testing.T) {
	var log bytes.Buffer
	site, dir := serve(t, server.Options{StallTimeout: 50 * time.Millisecond, Logger: slog.New(slog.NewTextHandler(&log, nil))})
	conn := site.Begin(t, site.Bearer(), 5000)
	_, err := conn.Write(make([]byte, 4000))
	require.NoError(t, err)
	assert.Equal(t, "interrupted", storetest.Await(t, conn).Code)
	assert.Empty(t, filesUnder(t, dir))
	conn.Close()
	site.Close()
	assert.Empty(t, log.String())
}

func TestSlowStoreIsNotTakenForAStall(t *testing.T) {
	const stall = 300 * time.Millisecond
	for name, http2 := range map[string]bool{"HTTP/1.1": false, "HTTP/2.0": true} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			store := dirStore(t, t.TempDir())
			put := store.Put
			store.Put = func(ctx context.Context, key string, info server.Info, body io.Reader) error {
				return put(ctx, key, info, io.MultiReader(slowReader(2*stall), body, slowReader(2*stall)))
			}
			site := storetest.Serve(t, server.Options{Store: store, StallTimeout: stall})
			site.Server = httptest.NewUnstartedServer(site.Handler)
			site.EnableHTTP2 = http2
			site.StartTLS()
			defer site.Close()
			assert.EqualValues(t, 2<<20, site.Upload(t, "a", bytes.NewReader(make([]byte, 2<<20))).Size)
		})
	}
}
