package server

import (
	"io"
	"io/fs"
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
