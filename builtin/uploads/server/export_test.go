package server

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"sync/atomic"
	"syscall"
)

// DirStoreOnSmallDisk is DirStore on a disk that takes only room more bytes.
func DirStoreOnSmallDisk(dir string, room *atomic.Int64) (Store, error) {
	d, err := openDir(dir)
	if err != nil {
		return Store{}, err
	}
	d.copy = func(file io.Writer, content io.Reader) (int64, error) {
		return io.Copy(smallDisk{file, dir, room}, content)
	}
	return Store{Put: d.put, Open: d.open}, nil
}

// DirStoreWithSteps is DirStore that calls step when a file is "created", before it is "moved", and in place of
// the directory's being "synced".
func DirStoreWithSteps(dir string, step func(name string) error) (Store, error) {
	d, err := openDir(dir)
	if err != nil {
		return Store{}, err
	}
	d.create = func(name string) (*os.File, error) {
		file, err := createNew(name)
		return file, errors.Join(err, step("created"))
	}
	d.move = func(file *os.File, to string) error { return errors.Join(step("moved"), moveHeld(file, to)) }
	d.sync = func(*os.File) error { return step("synced") }
	return Store{Put: d.put, Open: d.open}, nil
}

type smallDisk struct {
	file io.Writer
	path string
	room *atomic.Int64
}

func (d smallDisk) Write(p []byte) (int, error) {
	left := d.room.Add(-int64(len(p)))
	if left >= 0 {
		return d.file.Write(p)
	}
	n, _ := d.file.Write(p[:max(0, int64(len(p))+left)])
	return n, &fs.PathError{Op: "write", Path: d.path, Err: syscall.ENOSPC}
}
