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
	copy func(io.Writer, io.Reader) (int64, error) // tests make the disk fill up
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
	d := &dirStore{root: root, copy: io.Copy}
	if err := os.MkdirAll(d.incomingDir(), 0o700); err != nil {
		return nil, err
	}
	return d, d.sweep()
}

// sweep removes the uploads whose process died.
func (d *dirStore) sweep() error {
	entries, err := os.ReadDir(d.incomingDir())
	for _, entry := range entries {
		key := entry.Name()
		partial := filepath.Join(d.incomingDir(), key)
		// Once the partial file is gone nobody can finish it, so its Info can go too.
		if isKey(key) && !isHeld(partial) && os.Remove(partial) == nil {
			_ = os.Remove(d.infoPath(key))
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

	partial, err := createNew(filepath.Join(d.incomingDir(), key))
	if err != nil {
		return err
	}
	made = append(made, partial.Name())
	defer partial.Close()
	hold(partial)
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

	// Network file systems report a full disk on closing, and Windows renames no open file.
	if err := errors.Join(sidecar.Close(), partial.Close(), ctx.Err()); err != nil {
		return err
	}
	if err := os.Rename(partial.Name(), d.dataPath(key)); err != nil {
		return err
	}
	made = nil
	syncDir(d.root)
	return nil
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

// syncDir makes a rename survive a power cut, on the systems that can sync a directory.
func syncDir(name string) {
	if dir, err := os.Open(name); err == nil {
		_ = dir.Sync()
		dir.Close()
	}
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
