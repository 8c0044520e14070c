package dom

import (
	"runtime"
	"runtime/debug"
)

// Go first collects at 4 MB and then at each doubling, so loading a long document would be stopped several times
// to free next to nothing. The first collection is put off until 32 MB, unless the program has a setting of its own.
func init() {
	const usual, atFirst = 100, 800
	if replaceGCPercent(usual, atFirst) {
		runtime.SetFinalizer(new(*int), func(**int) { replaceGCPercent(atFirst, usual) }) // runs after that collection
	}
}

func replaceGCPercent(from, to int) (replaced bool) {
	was := debug.SetGCPercent(to)
	if was != from {
		debug.SetGCPercent(was)
	}
	return was == from
}
