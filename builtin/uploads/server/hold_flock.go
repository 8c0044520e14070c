//go:build unix && !aix && !solaris

package server

import (
	"errors"
	"os"
	"syscall"
)

// hold marks file as in use until it is closed or the process dies.
func hold(file *os.File) {
	_ = syscall.Flock(int(file.Fd()), syscall.LOCK_EX) // an upload works without the mark
}

func isHeld(name string) bool {
	file, err := os.Open(name)
	if err != nil {
		return false
	}
	defer file.Close()
	return errors.Is(syscall.Flock(int(file.Fd()), syscall.LOCK_SH|syscall.LOCK_NB), syscall.EWOULDBLOCK)
}
