//go:build !unix || aix || solaris

package server

import "os"

// These systems have no flock, so only its age tells that an upload was abandoned.

func hold(*os.File) {}

func removeAbandoned(name string, then func()) {
	if isStale(name) && os.Remove(name) == nil {
		then()
	}
}

// moveHeld closes the file first, as Windows renames no open one.
func moveHeld(file *os.File, to string) error {
	if err := file.Close(); err != nil {
		return err
	}
	return os.Rename(file.Name(), to)
}
