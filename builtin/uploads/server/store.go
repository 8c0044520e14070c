package server

import (
	"context"
	"crypto/rand"
	"encoding/hex"
	"errors"
	"io"
	"runtime"
	"strings"
	"syscall"
)

// Store is where a [Handler] keeps files. [DirStore] and package s3store each make one;
// for other storage, or to watch or slow a store, fill in the functions yourself.
//
// Both are called concurrently. A key is 32 lowercase hexadecimal digits, chosen at
// random by the handler and never put twice.
type Store struct {
	// Put streams body into storage until io.EOF. It is all or nothing: the file cannot be
	// opened until it is whole, and any error, including one from body or ctx, is returned
	// and leaves nothing behind. Body must not be read once Put has returned.
	Put func(ctx context.Context, key string, info Info, body io.Reader) error

	// Open returns a stored file, which the caller closes, and the Info it was put with.
	// If there is none, the error matches [io/fs.ErrNotExist].
	//
	// If the file has a method WillRead(n int64), the handler calls it between seeking and
	// reading, with the number of bytes that it wants, so that a remote store fetches no more.
	Open func(ctx context.Context, key string) (io.ReadSeekCloser, Info, error)
}

// Info is what a [Store] remembers about a file besides its bytes.
type Info struct {
	// Name is the name to download the file as: at most 255 bytes of UTF-8. It comes from
	// the user, so it is never fit to be a path.
	Name string `json:"name"`

	// Type is the media type sniffed from the file's first bytes.
	Type string `json:"type"`
}

// ErrFull is what a [Store] wraps in the error from Put when it has run out of room, so
// that the client is told so. The operating system's own full-disk errors need no wrapping.
var ErrFull = errors.New("storage is full")

func isFull(err error) bool {
	const windowsHandleDiskFull, windowsDiskFull = syscall.Errno(39), syscall.Errno(112)
	if runtime.GOOS == "windows" && (errors.Is(err, windowsHandleDiskFull) || errors.Is(err, windowsDiskFull)) {
		return true
	}
	return errors.Is(err, ErrFull) || errors.Is(err, syscall.ENOSPC) || errors.Is(err, syscall.EDQUOT)
}

const keyBytes = 16

func newKey() string {
	var key [keyBytes]byte
	_, _ = rand.Read(key[:]) // documented never to fail
	return hex.EncodeToString(key[:])
}

func isKey(s string) bool {
	return len(s) == 2*keyBytes && strings.Trim(s, "0123456789abcdef") == ""
}
