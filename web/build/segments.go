package build

import (
	"bytes"
	"encoding/binary"
	"slices"
)

// The parts of WebAssembly's binary format that are read here.
const (
	headerSize       = 8
	dataSection      = 11
	dataCountSection = 12
	segmentStart     = "\x00\x41" // for memory 0, at an i32.const offset
	offsetEnd        = "\x0b"
	mostMemory       = 64 << 20
)

// joinSegments rewrites a module's data as one segment. Go's linker cuts the data at every run of zeros,
// into some 100,000 segments whose offsets do not compress, while the zeros would. Memory starts
// as zeros, so the program is the same. A module that is not laid out as Go's are is returned as it is.
func joinSegments(module []byte) []byte {
	r := reader{rest: module}
	for r.take(headerSize); len(r.rest) > 0; {
		before := module[:len(module)-len(r.rest)]
		id := r.number()
		section := r.take(r.number())
		if r.failed || id == dataCountSection {
			break
		}
		if id != dataSection {
			continue
		}
		memory, ok := initialMemory(section)
		if !ok {
			break
		}
		return slices.Concat(before, []byte{dataSection}, sized(append([]byte("\x01"+segmentStart+"\x00"+offsetEnd), sized(memory)...)), r.rest)
	}
	return module
}

func initialMemory(section []byte) (memory []byte, ok bool) {
	r := reader{rest: section}
	for range r.number() {
		r.expect(segmentStart)
		offset := r.number()
		r.expect(offsetEnd)
		data := r.take(r.number())
		if r.failed {
			break
		}
		memory = append(memory, make([]byte, max(offset+len(data)-len(memory), 0))...)
		copy(memory[offset:], data)
	}
	return memory, !r.failed && len(r.rest) == 0
}

func sized(content []byte) []byte {
	return append(binary.AppendUvarint(nil, uint64(len(content))), content...)
}

type reader struct {
	rest   []byte
	failed bool
}

func (r *reader) take(n int) (taken []byte) {
	if n > len(r.rest) {
		r.rest, r.failed = nil, true
		return nil
	}
	taken, r.rest = r.rest[:n], r.rest[n:]
	return taken
}

func (r *reader) expect(text string) {
	if !bytes.Equal(r.take(len(text)), []byte(text)) {
		r.failed = true
	}
}

func (r *reader) number() int {
	n, size := binary.Uvarint(r.rest)
	if size <= 0 || n > mostMemory {
		r.rest, r.failed = nil, true
		return 0
	}
	r.take(size)
	return int(n)
}
