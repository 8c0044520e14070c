package repack

import "slices"

// rewriteData makes the data one segment. Go's linker cuts it at every run of zeros, into some 100,000
// segments whose offsets do not compress, while the zeros would. Memory starts as zeros, so the program is the same.
func (m *module) rewriteData() {
	data := m.find(dataSection)
	if data == nil {
		return
	}
	memory, ok := initialMemory(data.content)
	if !ok {
		return
	}
	var s steps
	s.followTables(memory)
	if packed, restorer, ok := s.pack(memory); ok && m.addStart(restorer) {
		memory = packed
	}
	m.find(dataSection).content = appendSized([]byte{1, 0, opI32Const, 0, opEnd}, memory)
}

func initialMemory(section []byte) (memory []byte, ok bool) {
	r := reader{rest: section}
	for count := r.number(); count > 0 && !r.failed; count-- {
		r.expect(0, opI32Const)
		offset := r.number()
		r.expect(opEnd)
		data := r.take(r.number())
		memory = append(memory, make([]byte, max(offset+len(data)-len(memory), 0))...)
		copy(memory[offset:], data)
	}
	return memory, !r.failed && len(r.rest) == 0
}

// addStart adds a function that runs as the module is instantiated.
func (m *module) addStart(body []byte) bool {
	imported, ok := m.importedFunctions()
	types, functions, code := m.find(typeSection), m.find(functionSection), m.find(codeSection)
	place := slices.IndexFunc(*m, func(s section) bool { return s.id == elementSection })
	if !ok || types == nil || functions == nil || code == nil || place < 0 {
		return false
	}
	index := functions.push(appendNumber(nil, types.push([]byte{functionType, 0, 0})))
	code.push(appendSized(nil, body))
	*m = slices.Insert(*m, place, section{startSection, appendNumber(nil, imported+index)})
	return true
}

// importedFunctions fails if anything else is imported.
func (m module) importedFunctions() (count int, ok bool) {
	s := m.find(importSection)
	if s == nil {
		return 0, true
	}
	r := reader{rest: s.content}
	count = r.number()
	for i := 0; i < count && !r.failed; i++ {
		r.take(r.number())
		r.take(r.number())
		r.expect(0)
		r.number()
	}
	return count, !r.failed
}
