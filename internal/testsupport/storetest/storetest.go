// Package storetest holds the contract that every upload store must meet, and the means
// to test an upload server over loopback.
package storetest

import (
	"bytes"
	"context"
	"errors"
	"io"
	"io/fs"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/uploads/server"
)

// Storage is a place for files, empty at first, that the contract can also see from behind.
type Storage struct {
	// Open returns a new store on the storage, as a restarted process would get.
	Open func() server.Store
	// Contents names everything held, whole or partial.
	Contents func() []string
	// SetRoom makes the storage full after that many more bytes.
	SetRoom func(bytes int64)
}

// Run checks a store against the contract, directly and behind a handler.
// Each case gets a storage of its own from newStorage.
func Run(t *testing.T, newStorage func(*testing.T) Storage) {
	for _, c := range []struct {
		name  string
		check func(*testing.T, Storage)
	}{
		{"files of every size come back whole", checkSizes},
		{"a file can be read from any position", checkSeeking},
		{"info comes back exactly", checkInfo},
		{"a file is absent until it is whole", checkAbsentUntilWhole},
		{"a failing body leaves nothing", checkFailingBody},
		{"a cancelled put leaves nothing", checkCancelled},
		{"files outlive a restart", checkRestart},
		{"ranges and HEAD are served", checkRanges},
		{"a dropped connection leaves nothing", checkDroppedConnection},
		{"a stream over the limit leaves nothing", checkStreamOverLimit},
		{"full storage is explained and leaves nothing", checkFull},
		{"none of 100 concurrent uploads is lost", checkConcurrent},
	} {
		t.Run(c.name, func(t *testing.T) { c.check(t, newStorage(t)) })
	}
}

// boundary is a size at which a store may start a new part.
const boundary = 8 << 20

// shortAndLong fall on each side of boundary.
var shortAndLong = []int{3000, boundary + 3000}

var someInfo = server.Info{Name: "a.bin", Type: "application/octet-stream"}

func key(n int) string { return strings.Repeat("0", 31) + "0123456789abcdef"[n:n+1] }

// noise returns bytes that differ for each size.
func noise(size int) []byte {
	data := make([]byte, size)
	_, _ = rand.NewChaCha8([32]byte{byte(size), byte(size >> 8), byte(size >> 16)}).Read(data)
	return data
}

// onRead is an empty reader that calls itself when it is reached.
type onRead func()

func (f onRead) Read([]byte) (int, error) {
	f()
	return 0, io.EOF
}

func open(t *testing.T, store server.Store, key string) (io.ReadSeeker, server.Info) {
	t.Helper()
	file, info, err := store.Open(t.Context(), key)
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, file.Close()) })
	return file, info
}

func assertAbsent(t *testing.T, store server.Store, key string) {
	t.Helper()
	_, _, err := store.Open(t.Context(), key)
	assert.ErrorIs(t, err, fs.ErrNotExist)
}

func checkSizes(t *testing.T, s Storage) {
	store := s.Open()
	for i, size := range []int{0, 1, boundary - 1, boundary, 2*boundary + 1} {
		want := noise(size)
		require.NoError(t, store.Put(t.Context(), key(i), someInfo, iotest.HalfReader(bytes.NewReader(want))))
		file, _ := open(t, store, key(i))
		got, err := io.ReadAll(file)
		require.NoError(t, err)
		assert.True(t, bytes.Equal(want, got), "put %d bytes, got %d others", size, len(got))
	}
}

func checkSeeking(t *testing.T, s Storage) {
	store := s.Open()
	require.NoError(t, store.Put(t.Context(), key(0), someInfo, strings.NewReader("0123456789")))
	file, _ := open(t, store, key(0))
	for _, step := range []struct {
		offset int64
		whence int
		want   string
	}{{-3, io.SeekEnd, "789"}, {0, io.SeekStart, "01"}, {2, io.SeekCurrent, "45"}, {1, io.SeekStart, "123456789"}} {
		_, err := file.Seek(step.offset, step.whence)
		require.NoError(t, err)
		got, err := io.ReadAll(io.LimitReader(file, int64(len(step.want))))
		require.NoError(t, err)
		assert.Equal(t, step.want, string(got))
	}
}

func checkInfo(t *testing.T, s Storage) {
	store := s.Open()
	for i, name := range []string{"  two  spaces ", `"a"+b%20;c=<d>&'`, "=?UTF-8?Q?a?=", "履歴書 🙂.pdf", strings.Repeat("語", 85)} {
		want := server.Info{Name: name, Type: "image/svg+xml"}
		require.NoError(t, store.Put(t.Context(), key(i), want, strings.NewReader("x")))
		_, got := open(t, store, key(i))
		assert.Equal(t, want, got)
	}
}

func checkAbsentUntilWhole(t *testing.T, s Storage) {
	store := s.Open()
	for i, size := range shortAndLong {
		assertAbsent(t, store, key(i))
		// Another process that starts meanwhile neither sees the file nor harms it.
		midway := onRead(func() { assertAbsent(t, s.Open(), key(i)) })
		body := io.MultiReader(bytes.NewReader(noise(size)), midway, strings.NewReader("end"))
		require.NoError(t, store.Put(t.Context(), key(i), someInfo, body))
		file, _ := open(t, store, key(i))
		end, err := file.Seek(0, io.SeekEnd)
		require.NoError(t, err)
		assert.EqualValues(t, size+len("end"), end)
	}
}

func checkFailingBody(t *testing.T, s Storage) {
	store := s.Open()
	for _, cause := range []error{errors.New("broken"), io.ErrUnexpectedEOF} {
		for _, size := range append([]int{0, boundary}, shortAndLong...) {
			body := io.MultiReader(bytes.NewReader(noise(size)), iotest.ErrReader(cause))
			assert.ErrorIs(t, store.Put(t.Context(), key(0), someInfo, body), cause, "after %d bytes", size)
			assertAbsent(t, store, key(0))
			require.Empty(t, s.Contents(), "after %d bytes", size)
		}
	}
}

func checkCancelled(t *testing.T, s Storage) {
	store := s.Open()
	for _, size := range shortAndLong {
		ctx, cancel := context.WithCancel(t.Context())
		body := io.MultiReader(bytes.NewReader(noise(size)), onRead(cancel))
		assert.ErrorIs(t, store.Put(ctx, key(0), someInfo, body), context.Canceled)
		require.Empty(t, s.Contents(), "after %d bytes", size)
	}
}
