package server

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"syscall"
	"time"
)

// DirStore returns a store that keeps files in dir, which it creates if need be. A file
// is on the disk before its upload is answered. What a crashed process was in the middle
// of receiving is removed here; other processes' running uploads are left alone.
func DirStore(dir string) (Store, error) {
	d, err := openDir(dir)
	if err != nil {
		return Store{}, fmt.Errorf("upload server: cannot keep files in %q: %w", dir, err)
	}
	return Store{Put: d.put, Open: d.open}, nil
}

// A dirStore holds KEY and KEY.json for each file. The bytes arrive in incoming/KEY, and
// moving them out is the last step, so KEY exists only when both are whole.
type dirStore struct {
	root string

	// Tests make the disk fail, and start other processes at the worst moments.
	create func(name string) (*os.File, error)
	copy   func(io.Writer, io.Reader) (int64, error)
	move   func(file *os.File, to string) error
	sync   func(dir *os.File) error
}

func (d *dirStore) incomingDir() string        { return filepath.Join(d.root, "incoming") }
func (d *dirStore) dataPath(key string) string { return filepath.Join(d.root, key) }
func (d *dirStore) infoPath(key string) string { return d.dataPath(key) + ".json" }

func openDir(dir string) (*dirStore, error) {
	if dir == "" {
		return nil, errors.New("the directory's name is empty")
	}
	root, err := filepath.Abs(dir) // the process may change directory later
	if err != nil {
		return nil, err
	}
	d := &dirStore{root: root, create: createNew, copy: io.Copy, move: moveHeld, sync: (*os.File).Sync}
	if err := os.MkdirAll(d.incomingDir(), 0o700); err != nil {
		return nil, err
	}
	return d, d.sweep()
}

// sweep removes the uploads whose process died.
func (d *dirStore) sweep() error {
	entries, err := os.ReadDir(d.incomingDir())
	for _, entry := range entries {
		if key := entry.Name(); isKey(key) {
			// Once the partial file is gone nobody can finish it, so its Info can go too.
			removeAbandoned(filepath.Join(d.incomingDir(), key), func() { _ = os.Remove(d.infoPath(key)) })
		}
	}
	return err
}

func (d *dirStore) put(ctx context.Context, key string, info Info, body io.Reader) error {
	if !isKey(key) {
		return fmt.Errorf("%q is not a key", key)
	}
	var made []string // removed unless the file is committed, on a panic too
	defer func() {
		for _, name := range made {
			_ = os.Remove(name)
		}
	}()

	partial, err := d.createHeld(filepath.Join(d.incomingDir(), key))
	if err != nil {
		return err
	}
	made = append(made, partial.Name())
	defer partial.Close()
	if err := d.fill(partial, contextReader{ctx, body}); err != nil {
		return err
	}

	sidecar, err := createNew(d.infoPath(key))
	if err != nil {
		return err
	}
	made = append(made, sidecar.Name())
	defer sidecar.Close()
	encoded, _ := json.Marshal(info) // strings always encode
	if err := d.fill(sidecar, bytes.NewReader(encoded)); err != nil {
		return err
	}

	// Network file systems report a full disk on closing.
	if err := errors.Join(sidecar.Close(), ctx.Err()); err != nil {
		return err
	}
	if err := d.move(partial, d.dataPath(key)); err != nil {
		return err
	}
	made[0] = d.dataPath(key)
	if err := partial.Close(); err != nil && !errors.Is(err, fs.ErrClosed) {
		return err
	}
	if err := d.syncRoot(); err != nil {
		return err
	}
	made = nil
	return nil
}

// createHeld starts over if a sweep took the new file in the moment before it was held.
func (d *dirStore) createHeld(name string) (*os.File, error) {
	for {
		file, err := d.create(name)
		if err != nil {
			return nil, err
		}
		hold(file)
		if _, err := os.Stat(name); !errors.Is(err, fs.ErrNotExist) {
			return file, nil
		}
		file.Close()
	}
}

func (d *dirStore) fill(file *os.File, content io.Reader) error {
	if _, err := d.copy(file, content); err != nil {
		return err
	}
	return file.Sync()
}

func (d *dirStore) open(_ context.Context, key string) (io.ReadSeekCloser, Info, error) {
	if !isKey(key) {
		return nil, Info{}, fmt.Errorf("%q is not a key: %w", key, fs.ErrNotExist)
	}
	file, err := os.Open(d.dataPath(key))
	if err != nil {
		return nil, Info{}, err
	}
	var info Info
	encoded, err := os.ReadFile(d.infoPath(key))
	if err == nil {
		err = json.Unmarshal(encoded, &info)
	}
	if err != nil {
		file.Close()
		// Not wrapped: a lost sidecar is damage to report, not a file that never was.
		return nil, Info{}, fmt.Errorf("%s is damaged: %s", d.infoPath(key), err.Error())
	}
	return file, info, nil
}

func createNew(name string) (*os.File, error) {
	return os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
}

// syncRoot makes a rename survive a power cut, on the systems that can sync a directory.
func (d *dirStore) syncRoot() error {
	if runtime.GOOS == "windows" {
		return nil
	}
	dir, err := os.Open(d.root)
	if err != nil {
		return err
	}
	defer dir.Close()
	if err := d.sync(dir); !errors.Is(err, errors.ErrUnsupported) && !errors.Is(err, syscall.EINVAL) {
		return err
	}
	return nil
}

// isStale tells an abandoned upload where there are no locks.
func isStale(name string) bool {
	info, err := os.Stat(name)
	return err == nil && time.Since(info.ModTime()) > 24*time.Hour
}

type contextReader struct {
	ctx    context.Context
	reader io.Reader
}

func (r contextReader) Read(p []byte) (int, error) {
	if err := r.ctx.Err(); err != nil {
		return 0, err
	}
	return r.reader.Read(p)
}
