package repack

import (
	"bytes"
	"encoding/binary"
	"math"
)

// The counters, by what they follow. Each kind of a function's data has its own, from firstDataCounter on.
const (
	entryCounter = iota
	recordCounter
	recordEntryCounter
	nameCounter
	pcTableCounter
	lineCounter
	bucketCounter
	firstDataCounter
)

// tablesHeader starts the tables that Go's runtime keeps about functions, in the layout of Go 1.20 and later.
const tablesHeader = "\xf1\xff\xff\xff\x00\x00\x01\x08"

// followTables offers the words of those tables that count upwards. The layout only guides the choice:
// if it is misread, the words are restored all the same.
func (s *steps) followTables(memory []byte) {
	word := func(at int) int {
		if at < 0 || at+wordSize > len(memory) {
			return 0
		}
		return int(binary.LittleEndian.Uint32(memory[at:]) & math.MaxInt32)
	}
	header := bytes.Index(memory, []byte(tablesHeader))
	if header < 0 {
		return
	}
	const far = math.MaxInt16
	count, index := min(word(header+8), len(memory)/8), header+word(header+64)
	for i := range count {
		s.offer(memory, index+8*i, entryCounter, 1, far)
		s.offer(memory, index+8*i+4, recordCounter, 1, far)
	}
	for i := range count {
		record := index + word(index+8*i+4)
		field := func(n int) int { return record + n*wordSize }
		const entry, name, firstPCTable, lastPCTable, pcTableCount, line, flags, fields = 0, 1, 4, 6, 7, 9, 10, 11
		s.offer(memory, field(entry), recordEntryCounter, 1, far)
		s.offer(memory, field(name), nameCounter, 1, far)
		for n := firstPCTable; n <= lastPCTable; n++ {
			s.offer(memory, field(n), pcTableCounter, 1, far)
		}
		s.offer(memory, field(line), lineCounter, -far, far)
		pcTables := min(word(field(pcTableCount)), math.MaxInt8)
		for n := range pcTables {
			s.offer(memory, field(fields+n), pcTableCounter, 1, far)
		}
		for n := range word(field(flags)) >> 24 {
			s.offer(memory, field(fields+pcTables+n), firstDataCounter+max(n, 1), 1, far) // the first two kinds share a table
		}
	}
	// The record of the program starts with the header's address, and further on has that of the table for finding a function.
	const bucketsField, bucketsPerFunction, bucketSize = 19 * 8, 16, 20
	program := bytes.LastIndex(memory, binary.LittleEndian.AppendUint64(nil, uint64(header)))
	for i := range count * bucketsPerFunction {
		s.offer(memory, word(program+bucketsField)+i*bucketSize, bucketCounter, 0, 1)
	}
}
