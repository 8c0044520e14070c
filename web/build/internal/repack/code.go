package repack

import "slices"

// The opcodes that are told apart. Those from firstNumeric to lastNumeric take no immediates.
const (
	opUnreachable  = 0x00
	opNop          = 0x01
	opBlock        = 0x02
	opLoop         = 0x03
	opIf           = 0x04
	opElse         = 0x05
	opEnd          = 0x0b
	opBr           = 0x0c
	opBrIf         = 0x0d
	opBrTable      = 0x0e
	opReturn       = 0x0f
	opCall         = 0x10
	opCallIndirect = 0x11
	opDrop         = 0x1a
	opSelect       = 0x1b
	opLocalGet     = 0x20
	opLocalSet     = 0x21
	opLocalTee     = 0x22
	opGlobalGet    = 0x23
	opGlobalSet    = 0x24
	opI32Load      = 0x28
	lastLoad       = 0x35
	opI32Store     = 0x36
	opI64Store     = 0x37
	lastStore      = 0x3e
	opMemorySize   = 0x3f
	opMemoryGrow   = 0x40
	opI32Const     = 0x41
	opI64Const     = 0x42
	opF32Const     = 0x43
	opF64Const     = 0x44
	firstNumeric   = 0x45
	opI32Eq        = 0x46
	opI32LtU       = 0x49
	opI32Add       = 0x6a
	opI32Sub       = 0x6b
	opI32Mul       = 0x6c
	opI32And       = 0x71
	opI32ShrU      = 0x76
	opI64Add       = 0x7c
	opI64Or        = 0x84
	opI32Wrap      = 0xa7
	opI64ExtendU   = 0xad
	opI32Extend16  = 0xc1
	lastNumeric    = 0xc4
	opPrefixed     = 0xfc

	memoryCopy = 10
	memoryFill = 11

	noResult     = 0x40
	functionType = 0x60
	typeI32      = 0x7f
	typeI64      = 0x7e
)

// instruction names the target of a branch by a label, so that blocks can come and go around it.
type instruction struct {
	op byte
	// arg is a constant, an index or an offset. For a block, its end and a branch it is the label.
	arg int64
	// raw holds the immediates that no rewrite reads, and a block's type.
	raw string
}

// functionLabel is the label of a function's body.
const functionLabel = 0

type function struct {
	locals []byte // the type of each, after the parameters
	code   []instruction
	tables [][]int64 // the labels of each br_table, whose arg is an index here
	labels int64
}

func (f *function) newLabel() int64 {
	f.labels++
	return f.labels
}

func (m module) rewriteCode() {
	s, types, functions := m.find(codeSection), m.find(typeSection), m.find(functionSection)
	if s == nil || types == nil || functions == nil {
		return
	}
	signatures, typeOf, r := reader{rest: types.content}, reader{rest: functions.content}, reader{rest: s.content}
	signatures.number()
	signatures.expect(functionType, 1, typeI32, 1, typeI32) // the first is that of Go's functions
	count := r.number()
	if signatures.failed || typeOf.number() != count {
		return
	}
	out := appendNumber(make([]byte, 0, len(s.content)), count)
	for i := 0; i < count && !r.failed; i++ {
		body := r.take(r.number())
		if f, ok := decode(body); typeOf.number() == 0 && ok && f.keepsStackPointer() {
			f.jumpDirectly()
			f.unwindInPlace()
			f.dropUnusedBlocks()
			f.foldStackOffsets()
			f.addLocals()
			f.countFromFrame()
			f.shareReturnAddresses()
			body = f.encode()
		}
		out = appendSized(out, body)
	}
	if !r.failed && !typeOf.failed {
		s.content = out
	}
}

// decode fails on an instruction that Go is not known to write.
func decode(body []byte) (f function, ok bool) {
	r := reader{rest: body}
	for groups := r.number(); groups > 0 && !r.failed; groups-- {
		count := r.number()
		f.locals = append(f.locals, slices.Repeat([]byte{r.byte()}, count)...)
	}
	f.code = make([]instruction, 0, len(body)/2)
	open := []int64{functionLabel}
	target := func() int64 {
		depth := r.number()
		if depth >= len(open) {
			r.fail()
			return 0
		}
		return open[len(open)-1-depth]
	}
	for len(open) > 0 && !r.failed {
		in := instruction{op: r.byte()}
		switch op := in.op; {
		case opensBlock(op):
			in.arg, in.raw = f.newLabel(), string(r.take(1))
			if open = append(open, in.arg); in.raw < emptyType || in.raw > "\x7f" {
				r.fail()
			}
		case op == opEnd:
			in.arg, open = open[len(open)-1], open[:len(open)-1]
		case op == opBr, op == opBrIf:
			in.arg = target()
		case op == opBrTable:
			var table []int64
			for n := r.number(); n >= 0 && !r.failed; n-- {
				table = append(table, target())
			}
			in.arg, f.tables = int64(len(f.tables)), append(f.tables, table)
		default:
			in.readImmediates(&r)
		}
		f.code = append(f.code, in)
	}
	return f, !r.failed && len(r.rest) == 0
}

const emptyType = string(rune(noResult))

func opensBlock(op byte) bool { return op == opBlock || op == opLoop || op == opIf }
func isLoad(op byte) bool     { return op >= opI32Load && op <= lastLoad }
func isStore(op byte) bool    { return op >= opI32Store && op <= lastStore }
func usesLocal(op byte) bool  { return op >= opLocalGet && op <= opLocalTee }

func takesIndex(op byte) bool {
	return op == opCall || op >= opLocalGet && op <= opGlobalSet || op == opMemorySize || op == opMemoryGrow
}

func (in *instruction) readImmediates(r *reader) {
	start := r.rest
	switch op := in.op; {
	case takesIndex(op):
		in.arg = int64(r.number())
		return
	case op == opI32Const, op == opI64Const:
		in.arg = r.signed()
		return
	case isLoad(op), isStore(op):
		in.raw, in.arg = string(r.take(1)), int64(r.number())
		return
	case op == opCallIndirect:
		r.number()
		r.number()
	case op == opF32Const:
		r.take(4)
	case op == opF64Const:
		r.take(8)
	case op == opPrefixed:
		const lastConversion = 7
		switch kind := r.byte(); {
		case kind == memoryCopy:
			r.take(2)
		case kind == memoryFill:
			r.take(1)
		case kind > lastConversion:
			r.fail()
		}
	case op >= firstNumeric && op <= lastNumeric, op == opUnreachable, op == opNop, op == opElse, op == opReturn, op == opDrop, op == opSelect:
	default:
		r.fail()
	}
	in.raw = string(start[:len(start)-len(r.rest)])
}

func (f *function) encode() []byte {
	var groups int
	var declared []byte
	for rest := f.locals; len(rest) > 0; groups++ {
		count := slices.IndexFunc(rest, func(typ byte) bool { return typ != rest[0] })
		if count < 0 {
			count = len(rest)
		}
		declared, rest = append(appendNumber(declared, count), rest[0]), rest[count:]
	}
	out := append(appendNumber(make([]byte, 0, 3*len(f.code)), groups), declared...)
	depth, depths := 0, make([]int, f.labels+1)
	for _, in := range f.code {
		out = append(append(out, in.op), in.raw...)
		switch op := in.op; {
		case opensBlock(op):
			depth++
			depths[in.arg] = depth
		case op == opEnd:
			depth--
		case op == opBr, op == opBrIf:
			out = appendNumber(out, depth-depths[in.arg])
		case op == opBrTable:
			out = appendNumber(out, len(f.tables[in.arg])-1)
			for _, label := range f.tables[in.arg] {
				out = appendNumber(out, depth-depths[label])
			}
		case op == opI32Const, op == opI64Const:
			out = appendSigned(out, in.arg)
		case takesIndex(op), isLoad(op), isStore(op):
			out = appendNumber(out, int(in.arg))
		}
	}
	return out
}

// matches says whether the code at i, which may lie outside it, has these opcodes.
func matches(code []instruction, i int, ops ...byte) bool {
	return i >= 0 && i+len(ops) <= len(code) &&
		slices.EqualFunc(code[i:i+len(ops)], ops, func(in instruction, op byte) bool { return in.op == op })
}
