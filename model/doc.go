// Package model holds Slate's data: immutable nodes, the paths, points and ranges that address them,
// the nine operations that change them, and the JSON of each.
//
// Nodes never change and share structure, so keeping an old document costs nothing and any goroutine
// may read one. Treat a [Path] as immutable too: its methods return new paths, which may share memory.
//
// Offsets count UTF-16 code units, as in Slate and the DOM. [Length], [ByteIndex], [Slice] and
// [Entry.ByteRange] convert.
package model
