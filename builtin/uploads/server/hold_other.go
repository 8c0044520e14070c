//go:build !unix || aix || solaris

package server

import "os"

// These systems have no flock. Windows needs none, as it refuses to remove an open file;
// on the others a sweep makes another process's running uploads fail cleanly.

func hold(*os.File) {}

func isHeld(string) bool { return false }
