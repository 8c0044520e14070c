package repack

import (
	"bytes"
	"encoding/binary"
)

// mostBytes bounds every count and offset that is read, and with that what is allocated.
const mostBytes = 256 << 20

// reader takes values off the front of some bytes. Once it has failed, it is empty and gives zeros.
type reader struct {
	rest   []byte
	failed bool
}

func (r *reader) fail() { r.rest, r.failed = nil, true }

func (r *reader) take(n int) (taken []byte) {
	if n > len(r.rest) {
		r.fail()
		return nil
	}
	taken, r.rest = r.rest[:n], r.rest[n:]
	return taken
}

func (r *reader) byte() byte {
	if taken := r.take(1); len(taken) > 0 {
		return taken[0]
	}
	return 0
}

func (r *reader) expect(want ...byte) {
	if !bytes.Equal(r.take(len(want)), want) {
		r.fail()
	}
}

func (r *reader) number() int {
	n, size := binary.Uvarint(r.rest)
	if size <= 0 || n > mostBytes {
		r.fail()
		return 0
	}
	r.take(size)
	return int(n)
}

// signed reads signed LEB128, which is not the zigzag form of encoding/binary.
func (r *reader) signed() (n int64) {
	for shift := 0; ; shift += 7 {
		b := r.byte()
		if b < 0x80 {
			return n | int64(int8(b<<1)>>1)<<shift
		}
		n |= int64(b&0x7f) << shift
	}
}

func appendSigned(out []byte, n int64) []byte {
	for ; n < -64 || n > 63; n >>= 7 {
		out = append(out, byte(n)|0x80)
	}
	return append(out, byte(n)&0x7f)
}

func appendNumber(out []byte, n int) []byte { return binary.AppendUvarint(out, uint64(n)) }

func appendSized(out, content []byte) []byte {
	return append(appendNumber(out, len(content)), content...)
}
