package repack

import "slices"

const (
	returnAddressSize = 8
	freeStack         = 128 // what the check for room on the stack leaves out of a large frame
	frameLocal        = stackLocal + 1
	baseLocal         = stackLocal + 2
)

// foldStackOffsets moves a slot's distance from the stack pointer into the load or store that uses it.
// Go writes the same access in both ways. They differ only if the sum overflows, which one within a frame cannot.
func (f *function) foldStackOffsets() {
	out := f.code[:0]
	for i := 0; i < len(f.code); i++ {
		out = append(out, f.code[i])
		if f.code[i] != getStack || !matches(f.code, i+1, opI64ExtendU, opI64Const, opI64Add, opI32Wrap) {
			continue
		}
		if offset, user := f.code[i+2].arg, accessOf(f.code[i+5:]); user != nil && offset >= 0 && offset <= mostBytes {
			user.arg += offset
			i += 4
		}
	}
	f.code = out
}

// accessOf finds the load or store whose address is the value on top of the stack as the code begins.
func accessOf(code []instruction) *instruction {
	above := 0
	for i, in := range code {
		if isLoad(in.op) && above == 0 || isStore(in.op) && above == 1 {
			return &code[i]
		}
		taken, ok := operands(in.op)
		if !ok || taken > above {
			break
		}
		above += 1 - taken
	}
	return nil
}

// operands counts what an instruction takes, for those that go straight on and leave one value.
func operands(op byte) (count int, ok bool) {
	between := func(first, last byte) bool { return op >= first && op <= last }
	const i32Eqz, i64Eqz, i32Clz, i32Popcnt, i64Clz, i64Popcnt, i64Rotr = 0x45, 0x50, 0x67, 0x69, 0x79, 0x7b, 0x8a
	switch {
	case op == opLocalGet, op == opGlobalGet, between(opI32Const, opF64Const):
		return 0, true
	case op == opLocalTee, isLoad(op), op == i32Eqz, op == i64Eqz, between(i32Clz, i32Popcnt), between(i64Clz, i64Popcnt), between(opI32Wrap, lastNumeric):
		return 1, true
	case between(firstNumeric, i64Rotr):
		return 2, true
	case op == opSelect:
		return 3, true
	}
	return 0, false
}

// countFromFrame reaches a function's arguments and results from the top of its frame, and keeps the frame's size
// in a local. Functions with the same signature then read alike, whatever their frames.
func (f *function) countFromFrame() {
	var size int64
	for i, in := range f.code {
		if in == getStack && matches(f.code, i+1, opI32Const, opI32Sub) && f.code[i+1].arg > returnAddressSize {
			size = f.code[i+1].arg
			break
		}
	}
	if size == 0 {
		return
	}
	frame := instruction{op: opI32Const, arg: size}
	getSize := f.keep(frameLocal, frame)
	out := make([]instruction, 0, len(f.code)+len(f.code)/8)
	for i, in := range f.code {
		switch {
		case in == frame && i > 0 && f.code[i-1] == getStack:
			in = getSize
		case in == instruction{op: opI32Const, arg: size - freeStack} && matches(f.code, i-1, opI32Load):
			out = append(out, getSize, instruction{op: opI32Const, arg: freeStack})
			in = instruction{op: opI32Sub}
		}
		if out = append(out, in); in != getStack {
			continue
		}
		if user := accessOf(f.code[i+1:]); user != nil && user.arg >= size {
			user.arg -= size
			out = append(out, getSize, instruction{op: opI32Add})
		}
	}
	f.code = out
}

// shareReturnAddresses keeps the part that a function's return addresses have in common in a local.
// Its calls then read like those of every other function.
func (f *function) shareReturnAddresses() {
	const placeBits = 1<<16 - 1
	var base int64
	for i := range f.code {
		if matches(f.code, i, opGlobalSet, opLocalGet, opI64Const, opI64Store) {
			base = f.code[i+2].arg &^ placeBits
			break
		}
	}
	if base == 0 {
		return
	}
	getBase := f.keep(baseLocal, instruction{op: opI64Const, arg: base})
	out := make([]instruction, 0, len(f.code)+len(f.code)/8)
	for i, in := range f.code {
		if i > 0 && in.op == opI64Const && in.arg&^placeBits == base {
			out = append(out, getBase, instruction{op: opI64Const, arg: in.arg & placeBits}, instruction{op: opI64Or})
		} else {
			out = append(out, in)
		}
	}
	f.code = out
}

// addLocals makes room for frameLocal and baseLocal. Functions that use neither get them too,
// so that the other locals have the same numbers everywhere.
func (f *function) addLocals() {
	for i, in := range f.code {
		if usesLocal(in.op) && in.arg > stackLocal {
			f.code[i].arg += baseLocal - stackLocal
		}
	}
	f.locals = slices.Insert(f.locals, 1, typeI32, typeI64)
}

// keep starts the function by putting a constant in a local, and returns the instruction that reads it.
func (f *function) keep(local int64, constant instruction) instruction {
	f.code = slices.Insert(f.code, 0, constant, instruction{op: opLocalSet, arg: local})
	return instruction{op: opLocalGet, arg: local}
}
