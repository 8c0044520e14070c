//go:build unix && !aix && !solaris

package server

import (
	"errors"
	"os"
	"syscall"
)

// hold marks file as in use until it is closed or the process dies.
func hold(file *os.File) {
	_ = flock(file, syscall.LOCK_EX) // an upload works without the mark
}

// removeAbandoned removes a file that nobody holds, and calls then before anybody can.
func removeAbandoned(name string, then func()) {
	file, err := os.Open(name)
	if err != nil {
		return
	}
	defer file.Close()
	err = flock(file, syscall.LOCK_SH|syscall.LOCK_NB)
	abandoned := err == nil || !errors.Is(err, syscall.EWOULDBLOCK) && isStale(name)
	if abandoned && hasItsName(file) && os.Remove(name) == nil {
		then()
	}
}

// moveHeld renames a file while it is still held.
func moveHeld(file *os.File, to string) error { return os.Rename(file.Name(), to) }

func flock(file *os.File, how int) error {
	for {
		if err := syscall.Flock(int(file.Fd()), how); !errors.Is(err, syscall.EINTR) {
			return err
		}
	}
}

// hasItsName is false once an open file has been moved or removed, even if another has taken its place.
func hasItsName(file *os.File) bool {
	opened, openedErr := file.Stat()
	named, namedErr := os.Stat(file.Name())
	return openedErr == nil && namedErr == nil && os.SameFile(opened, named)
}
