package repack

import "slices"

// A Go function takes the place to start at as its one parameter, and keeps the stack pointer in its first local.
// Its body is a loop around a br_table on that place. Each jump sets the place and goes round the loop, and each
// call is followed by a branch to the end, which returns 1 to unwind the stack for another goroutine.
const (
	placeLocal = 0
	stackLocal = 1
)

var (
	getPlace = instruction{op: opLocalGet, arg: placeLocal}
	setPlace = instruction{op: opLocalSet, arg: placeLocal}
	getStack = instruction{op: opLocalGet, arg: stackLocal}
)

func (f *function) keepsStackPointer() bool {
	return len(f.locals) > 0 && f.locals[0] == typeI32 && len(f.code) > 2 &&
		f.code[0] == instruction{op: opGlobalGet} && f.code[1] == instruction{op: opLocalSet, arg: stackLocal}
}

// dispatch finds the loop and the labels that it leads to, if nothing else depends on the place's local.
func (f *function) dispatch() (loop int64, table []int64, ok bool) {
	start := slices.IndexFunc(f.code, func(in instruction) bool { return in.op == opLoop })
	if start < 0 || f.code[start].raw != emptyType {
		return 0, nil, false
	}
	at := start + 1
	for f.code[at].op == opBlock && f.code[at].raw == emptyType {
		at++
	}
	if f.code[at] != getPlace || f.code[at+1].op != opBrTable {
		return 0, nil, false
	}
	loop, table = f.code[start].arg, f.tables[f.code[at+1].arg]
	for _, labels := range f.tables {
		if slices.Contains(labels, loop) {
			return 0, nil, false
		}
	}
	// The table must lead only to the blocks just opened, whose ends take no values.
	if slices.Min(table) < loop {
		return 0, nil, false
	}
	for i, in := range f.code {
		borrowed := matches(f.code, i-2, opLocalSet, opI32Const) && f.code[i-2] == setPlace // by a call through a pointer
		if in == getPlace && i != at && !borrowed || (in.op == opBr || in.op == opBrIf) && in.arg == loop && !isJump(f.code, i) {
			return 0, nil, false
		}
	}
	return loop, table, true
}

func isJump(code []instruction, branch int) bool {
	return matches(code, branch-2, opI32Const, opLocalSet, opBr) && code[branch-1] == setPlace && code[branch-2].arg >= 0
}

// jumpDirectly makes each forward jump one branch, in place of a turn of the loop.
func (f *function) jumpDirectly() {
	loop, table, ok := f.dispatch()
	if !ok {
		return
	}
	ended := make([]bool, f.labels+1)
	out := f.code[:0]
	for _, in := range f.code {
		out = append(out, in)
		last := len(out) - 1
		switch {
		case in.op == opBr && in.arg == loop:
			if label := table[min(int(out[last-2].arg), len(table)-1)]; !ended[label] {
				out = append(out[:last-2], instruction{op: opBr, arg: label})
			}
		case in.op == opEnd:
			ended[in.arg] = true
			if matches(out, last-2, opIf, opBr) && out[last-2].raw == emptyType && slices.Contains(table, out[last-1].arg) {
				out = append(out[:last-2], instruction{op: opBrIf, arg: out[last-1].arg})
			}
		}
	}
	f.code = out
}

// unwindInPlace returns where a call would branch to the return, since the branch's depth differs at every call.
func (f *function) unwindInPlace() {
	tail := len(f.code) - 3
	if !matches(f.code, tail, opEnd, opI32Const, opEnd) {
		return
	}
	exit, result := f.code[tail].arg, f.code[tail+1]
	if !slices.Contains(f.code, instruction{opBlock, exit, emptyType}) {
		return
	}
	out := make([]instruction, 0, len(f.code)+len(f.code)/8)
	for _, in := range f.code {
		if in.op != opBrIf || in.arg != exit {
			out = append(out, in)
			continue
		}
		label := f.newLabel()
		out = append(out, instruction{opIf, label, emptyType}, result, instruction{op: opReturn}, instruction{op: opEnd, arg: label})
	}
	f.code = out
}

func (f *function) dropUnusedBlocks() {
	unused := make([]bool, f.labels+1)
	for _, in := range f.code {
		switch in.op {
		case opBlock, opLoop:
			unused[in.arg] = in.raw == emptyType
		case opBr, opBrIf:
			unused[in.arg] = false
		case opBrTable:
			for _, label := range f.tables[in.arg] {
				unused[label] = false
			}
		}
	}
	f.code = slices.DeleteFunc(f.code, func(in instruction) bool { return (opensBlock(in.op) || in.op == opEnd) && unused[in.arg] })
}
