// Package repack rewrites a WebAssembly module from Go's linker as one that does the same and compresses better.
//
// Go's code and tables are full of numbers that differ only because of where they stand, and each of them breaks
// a run that a compressor could have matched. The rewrites take those numbers out. Each one checks the conditions
// that make it right, so a Go that lays things out differently gets a larger module, not a wrong one.
package repack

import (
	"slices"
)

const (
	headerSize = 8

	typeSection      = 1
	importSection    = 2
	functionSection  = 3
	startSection     = 8
	elementSection   = 9
	codeSection      = 10
	dataSection      = 11
	dataCountSection = 12
)

type section struct {
	id      byte
	content []byte
}

type module []section

// Module returns the rewritten module, or the same bytes if they are not laid out as Go's modules are.
func Module(wasm []byte) []byte {
	r := reader{rest: wasm}
	header := r.take(headerSize)
	var m module
	for len(r.rest) > 0 {
		m = append(m, section{r.byte(), r.take(r.number())})
	}
	if r.failed || m.find(dataCountSection) != nil || m.find(startSection) != nil {
		return wasm
	}
	m.rewriteCode()
	m.rewriteData()
	out := slices.Clone(header)
	for _, s := range m {
		out = appendSized(append(out, s.id), s.content)
	}
	return out
}

func (m module) find(id byte) *section {
	if i := slices.IndexFunc(m, func(s section) bool { return s.id == id }); i >= 0 {
		return &m[i]
	}
	return nil
}

// push adds an item to a section that is a list, and returns its index there.
func (s *section) push(item []byte) int {
	r := reader{rest: s.content}
	count := r.number()
	s.content = slices.Concat(appendNumber(nil, count+1), r.rest, item)
	return count
}
