package storetest

import (
	"bytes"
	"io"
	"math"
	"net"
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/uploads/server"
)

func checkRestart(t *testing.T, s Storage) {
	before := Serve(t, server.Options{Store: s.Open()})
	stored := before.Upload(t, "été.gif", strings.NewReader("GIF89a and so on"))
	empty := before.Upload(t, "empty", http.NoBody)
	before.Close()

	after := Serve(t, server.Options{Store: s.Open()})
	got := after.Get(t, stored.URL)
	assert.Equal(t, "GIF89a and so on", string(got.Body))
	assert.Equal(t, "image/gif", got.Header.Get("Content-Type"))
	assert.Contains(t, got.Header.Get("Content-Disposition"), "%C3%A9t%C3%A9.gif")
	got = after.Get(t, empty.URL)
	assert.Equal(t, http.StatusOK, got.Status)
	assert.Empty(t, got.Body)
}

func checkRanges(t *testing.T, s Storage) {
	site := Serve(t, server.Options{Store: s.Open()})
	url := site.Upload(t, "digits", strings.NewReader("0123456789")).URL
	for spec, want := range map[string]string{"2-4": "234", "7-": "789", "-2": "89", "0-0": "0", "8-99": "89"} {
		got := site.Get(t, url, "Range", "bytes="+spec)
		assert.Equal(t, http.StatusPartialContent, got.Status, spec)
		assert.Equal(t, want, string(got.Body), spec)
	}
	assert.Equal(t, http.StatusRequestedRangeNotSatisfiable, site.Get(t, url, "Range", "bytes=10-").Status)
	assert.Equal(t, "0123456789", string(site.Get(t, url, "Range", "bytes=0-1,4-5").Body))

	head := site.Do(t, http.MethodHead, url, nil)
	assert.Equal(t, "10", head.Header.Get("Content-Length"))
	assert.Equal(t, "bytes", head.Header.Get("Accept-Ranges"))
	assert.Equal(t, http.StatusNotModified, site.Get(t, url, "If-None-Match", head.Header.Get("ETag")).Status)
}

func checkDroppedConnection(t *testing.T, s Storage) {
	site := Serve(t, server.Options{Store: s.Open()})
	for _, size := range append([]int{0, 10}, shortAndLong...) {
		conn := site.Begin(t, site.Bearer(), size+1)
		_, err := conn.Write(noise(size))
		require.NoError(t, err)
		require.NoError(t, conn.CloseWrite())
		assert.Equal(t, "interrupted", Await(t, conn).Code)
		require.Empty(t, s.Contents(), "after %d bytes", size)
	}
}

func checkStreamOverLimit(t *testing.T, s Storage) {
	for _, limit := range append([]int{10}, shortAndLong...) {
		site := Serve(t, server.Options{Store: s.Open(), MaxSize: int64(limit)})
		ofUnknownLength := io.MultiReader(bytes.NewReader(noise(limit + 1)))
		assert.Equal(t, "too_large", site.Upload(t, "big", ofUnknownLength).Code)
		require.Empty(t, s.Contents(), "with a limit of %d", limit)
	}
}

func checkFull(t *testing.T, s Storage) {
	site := Serve(t, server.Options{Store: s.Open()})
	for _, size := range shortAndLong {
		s.SetRoom(int64(size) - 1000)
		got := site.Upload(t, "big", bytes.NewReader(noise(size)))
		assert.Equal(t, http.StatusInsufficientStorage, got.Status)
		assert.Equal(t, "storage_full", got.Code)
		require.Empty(t, s.Contents(), "with %d bytes", size)
	}
	s.SetRoom(math.MaxInt64)
	assert.Equal(t, http.StatusCreated, site.Upload(t, "retry", strings.NewReader("x")).Status)
}

func checkConcurrent(t *testing.T, s Storage) {
	const uploads, headStart = 100, 1000
	site := Serve(t, server.Options{Store: s.Open()})
	content := func(i int) []byte { return noise(20_000 + i) }

	// Every upload has begun before any can end.
	conns := make([]net.Conn, uploads)
	for i := range conns {
		conns[i] = site.Begin(t, site.Bearer(), len(content(i)))
		_, err := conns[i].Write(content(i)[:headStart])
		require.NoError(t, err)
	}
	for i, conn := range conns {
		_, err := conn.Write(content(i)[headStart:])
		require.NoError(t, err)
	}
	for i, conn := range conns {
		stored := Await(t, conn)
		require.Equal(t, http.StatusCreated, stored.Status, stored.Message)
		assert.True(t, bytes.Equal(content(i), site.Get(t, stored.URL).Body), "upload %d came back different", i)
	}
}
