package xzfilter

import "encoding/binary"

// A branch filter makes the targets of calls absolute, so that the calls of one function look alike.
// Each function here subtracts the position of the instruction again.

func powerPC(text []byte, position uint32) int {
	const call, kind = 0x48000001, 0xfc000003
	word := binary.BigEndian.Uint32(text)
	if word&kind == call {
		binary.BigEndian.PutUint32(text, call|(word-position)&^kind)
	}
	return 4
}

func arm(text []byte, position uint32) int {
	const call, target = 0xeb000000, 0x00ffffff
	word := binary.LittleEndian.Uint32(text)
	if word&^target == call {
		binary.LittleEndian.PutUint32(text, call|(word-(position+8)/4)&target)
	}
	return 4
}

// A call in Thumb is two halves, with 11 bits of the target in each.
func thumb(text []byte, position uint32) int {
	const call, halves = 0xf800f000, 0x07ff07ff
	word := binary.LittleEndian.Uint32(text)
	if word&^halves != call {
		return 2
	}
	target := (word&0x7ff<<11 | word>>16&0x7ff) - (position+4)/2
	binary.LittleEndian.PutUint32(text, call|(target>>11&0x7ff|target<<16)&halves)
	return 4
}

func sparc(text []byte, position uint32) int {
	const forwards, backwards, call = 0x100, 0x1ff, 0x40000000
	word := binary.BigEndian.Uint32(text)
	if word>>22 == forwards || word>>22 == backwards {
		extended := uint32(int32((word-position/4)<<9) >> 9)
		binary.BigEndian.PutUint32(text, call|extended&(call-1))
	}
	return 4
}

// The arm64 filter also makes the address in an ADRP instruction absolute, if that address is near.
func arm64(text []byte, position uint32) int {
	const call, target = 0x94000000, 0x03ffffff
	const pageKind, pageLoad, near = 0x9f000000, 0x90000000, 1 << 17
	word := binary.LittleEndian.Uint32(text)
	page := word>>29&3 | word>>3&0x1ffffc
	switch {
	case word&^target == call:
		word = call | (word-position/4)&target
	case word&pageKind == pageLoad && (page+near)&0x1c0000 == 0:
		page = uint32(int32((page-position>>12)<<14) >> 14)
		word = word&(pageKind|0x1f) | page&3<<29 | page&0x1ffffc<<3
	}
	binary.LittleEndian.PutUint32(text, word)
	return 4
}

// A bundle of Itanium is a template of 5 bits, which says which of three slots of 41 may branch.
func itanium(text []byte, position uint32) int {
	// slotsOf has the branch slots of the templates from 16 on.
	const slotsOf = "\x04\x04\x06\x06\x00\x00\x07\x07\x04\x04\x00\x00\x04\x04\x00\x00"
	const low, sign = 0xfffff, 1 << 20
	for slot := 0; text[0]&16 != 0 && slot < 3; slot++ {
		first := 5 + 41*slot
		at := min(first/8, 8)
		shift := first - 8*at
		word := binary.LittleEndian.Uint64(text[at:])
		instruction := word >> shift
		if slotsOf[text[0]&15]>>slot&1 == 0 || instruction>>37&15 != 5 || instruction>>9&7 != 0 {
			continue
		}
		target := (instruction>>13&low | instruction>>16&sign) - uint64(position/16)
		word = word&^((low<<13|sign<<16)<<shift) | (target&low<<13|target&sign<<16)<<shift
		binary.LittleEndian.PutUint64(text[at:], word)
	}
	return 16
}

// newX86 returns a filter that has to guess where instructions start. It takes E8 or E9 for a call or
// jump if the target is near, and if the opcodes that it passed over in the last three bytes allow
// that.
func newX86() func([]byte, uint32) int {
	isNear := func(top byte) bool { return top == 0 || top == 0xff }
	// Bit n of passed says that an opcode was passed over n bytes back, and bit n+4 that its target was
	// near.
	var passed uint32
	return func(text []byte, position uint32) int {
		passed = passed & 0x77 << 1
		if text[0]&0xfe != 0xe8 {
			return 1
		}
		isAllowed := passed <= 8 && passed&(passed-1) == 0
		if !isNear(text[4]) || !isAllowed {
			passed |= 1
			if isNear(text[4]) {
				passed |= 0x10
			}
			return 1
		}
		target := binary.LittleEndian.Uint32(text[1:]) - (position + 5)
		// The byte by which the passed opcode would have been judged must not look near.
		back := [...]uint32{2: 1, 4: 2, 8: 3}[passed]
		if back > 0 && isNear(byte(target>>(24-8*back))) {
			target = target ^ (1<<(32-8*back) - 1) - (position + 5)
		}
		binary.LittleEndian.PutUint32(text[1:], uint32(int32(target<<7)>>7))
		passed = 0
		return 5
	}
}
