package repack

import (
	"encoding/binary"
	"slices"
)

const (
	wordSize = 4
	// A step is stored as a word: a mark that no word around it has, then a counter's number, then what to add to it.
	markBits, counterBits, stepBits = 10, 6, 16
	// The counters lie in the first bytes of memory, which Go leaves unused, and are cleared afterwards.
	countersSize = wordSize << counterBits
)

// steps stores words that count upwards as their differences, which are small and alike.
type steps struct {
	taken    []step
	counters [1 << counterBits]struct{ first, last uint32 }
}

type step struct {
	at      int
	counter uint8
	size    int16
}

// offer takes a word as a step of a counter, if it is from least to most above that counter's last word.
// The words must come in the order of their addresses, and any other stays as it is.
func (s *steps) offer(memory []byte, at, counter int, least, most int16) {
	if at < countersSize || at%wordSize != 0 || at+wordSize > len(memory) || counter >= len(s.counters) ||
		len(s.taken) > 0 && at <= s.taken[len(s.taken)-1].at {
		return
	}
	word, c := binary.LittleEndian.Uint32(memory[at:]), &s.counters[counter]
	if c.first == 0 && int32(word) > 1 {
		c.first, c.last = word-1, word-1
	}
	if size := int32(word - c.last); c.first != 0 && size >= int32(least) && size <= int32(most) {
		s.taken, c.last = append(s.taken, step{at, uint8(counter), int16(size)}), word
	}
}

// pack returns the memory with the steps in it, and the body of a function that turns them back into words.
func (s *steps) pack(memory []byte) (packed, restorer []byte, ok bool) {
	if len(s.taken) == 0 || slices.Max(memory[:countersSize]) > 0 {
		return nil, nil, false
	}
	from, to := s.taken[0].at, s.taken[len(s.taken)-1].at+wordSize
	var inUse [1 << markBits]bool
	for at := from; at < to; at += wordSize {
		inUse[binary.LittleEndian.Uint32(memory[at:])>>(counterBits+stepBits)] = true
	}
	mark := slices.Index(inUse[:], false)
	if mark < 0 {
		return nil, nil, false
	}
	packed = slices.Clone(memory)
	for i, c := range s.counters {
		binary.LittleEndian.PutUint32(packed[i*wordSize:], c.first)
	}
	for _, st := range s.taken {
		binary.LittleEndian.PutUint32(packed[st.at:], (uint32(mark)<<counterBits|uint32(st.counter))<<stepBits|uint32(uint16(st.size)))
	}
	return packed, restoringCode(from, to, mark), true
}

func restoringCode(from, to, mark int) []byte {
	const at, word, counter, aligned = 0, 1, 2, 2
	with := func(n int, op byte) []byte { return append(appendSigned([]byte{opI32Const}, int64(n)), op) }
	load, store := []byte{opI32Load, aligned, 0}, []byte{opI32Store, aligned, 0}
	return slices.Concat(
		[]byte{1, 3, typeI32}, with(from, opLocalSet), []byte{at, opLoop, noResult},
		// If the word at this place has the mark,
		[]byte{opLocalGet, at}, load, []byte{opLocalTee, word}, with(counterBits+stepBits, opI32ShrU), with(mark, opI32Eq), []byte{opIf, noResult},
		// add its step to its counter,
		[]byte{opLocalGet, word}, with(stepBits, opI32ShrU), with(1<<counterBits-1, opI32And), with(wordSize, opI32Mul), []byte{opLocalTee, counter},
		[]byte{opLocalGet, counter}, load, []byte{opLocalGet, word, opI32Extend16, opI32Add}, store,
		// and put the counter in its place.
		[]byte{opLocalGet, at, opLocalGet, counter}, load, store, []byte{opEnd},
		// Go on to the next word, and at the end clear the counters.
		[]byte{opLocalGet, at}, with(wordSize, opI32Add), []byte{opLocalTee, at}, with(to, opI32LtU), []byte{opBrIf, 0, opEnd},
		[]byte{opI32Const, 0, opI32Const, 0}, with(countersSize, opPrefixed), []byte{memoryFill, 0, opEnd},
	)
}
