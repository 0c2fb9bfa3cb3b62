package regex

import (
	"slices"
	"unicode/utf8"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher/syntax"
)

// maxColumnOffset is how many bytes from a cut the columns of a prefilter may lie.
const maxColumnOffset = 48

// spellings holds the bytes of a class: spellings[n-1][i] is the set of byte i over its n-byte
// characters.
type spellings [utf8.UTFMax][utf8.UTFMax]char.ByteSet

func spell(class syntax.Class, a *alphabet) *spellings {
	s := new(spellings)
	for pair := range slices.Chunk(class, 2) {
		for _, limits := range [...][2]rune{{0, 0x7f}, {0x80, 0x7ff}, {0x800, 0xD7FF}, {0xE000, 0xffff}, {0x10000, utf8.MaxRune}, {char.InvalidByte(0x80), char.InvalidByte(0xff)}} {
			first, last := max(pair[0], limits[0]), min(pair[1], limits[1])
			if first <= last {
				s.add(first, last)
			}
		}
	}
	if !a.Multiline {
		s[0][0][a.Terminator()/64] &^= 1 << (a.Terminator() % 64)
	}
	return s
}

// add takes a range of characters that all have the same size.
func (s *spellings) add(first, last rune) {
	var lowBytes, highBytes [utf8.UTFMax]byte
	low, high := char.Append(lowBytes[:0], first), char.Append(highBytes[:0], last)
	hasParted := false
	for i := range low {
		bytes := char.ByteRange(low[i], high[i])
		if hasParted {
			bytes = char.ByteRange(0x80, 0xbf)
		}
		s[len(low)-1][i] = s[len(low)-1][i].Union(bytes)
		hasParted = hasParted || low[i] != high[i]
	}
}

// A columnBuilder follows every thread of an NFA at once, a byte at a time, for as long as no match can
// have ended. That gives the columns: the set of bytes that a match can have at each distance from a
// cut.
type columnBuilder struct {
	alphabet *byteAlphabet
	spelled  map[*rune]*spellings
	// If shortestOnly is set, a class stands only for its shortest characters, which keeps the columns
	// selective. longerLeads then collects the first bytes of the other characters.
	shortestOnly bool
	longerLeads  char.ByteSet

	prog    *program
	columns [maxColumnOffset + utf8.UTFMax]char.ByteSet
	threads [maxColumnOffset + utf8.UTFMax][]int32
	visited []int32
}

// A lookahead is what assertions require of the next byte.
type lookahead int32

const (
	anyByte lookahead = iota
	lineEdgeByte
	nonWordByte
	lookaheadKinds
)

// columnsFrom returns the columns from an entry of an NFA, nearest first. behind is the column on the
// other side of the entry.
func (s *columnBuilder) columnsFrom(prog *program, entry int, behind char.ByteSet) []char.ByteSet {
	s.prog, s.columns = prog, [len(s.columns)]char.ByteSet{}
	s.visited = slices.Grow(s.visited[:0], len(prog.insts)*int(lookaheadKinds))[:len(prog.insts)*int(lookaheadKinds)]
	clear(s.visited)
	for i := range s.threads {
		s.threads[i] = s.threads[i][:0]
	}
	s.threads[0] = append(s.threads[0], prog.entries[entry])
	length := maxColumnOffset
	for offset := 0; offset < length; offset++ {
		for _, pc := range s.threads[offset] {
			length = min(length, s.follow(pc, offset, anyByte, behind))
		}
		behind = s.columns[offset]
	}
	return slices.Clone(s.columns[:length])
}

// follow takes a thread through its epsilon transitions. It returns how many columns are valid for that
// thread.
func (s *columnBuilder) follow(pc int32, offset int, d lookahead, behind char.ByteSet) int {
	length := maxColumnOffset
	for {
		visit := &s.visited[pc*int32(lookaheadKinds)+int32(d)]
		if *visit == int32(offset+1) {
			return length
		}
		*visit = int32(offset + 1)
		switch inst := &s.prog.insts[pc]; inst.op {
		case opSplit:
			length, pc = min(length, s.follow(inst.next, offset, d, behind)), inst.alt
		case opAssert:
			d, pc = max(d, s.lookaheadOf(inst.assertion, behind)), inst.next
		case opChar:
			s.read(inst, offset)
			return length
		case opMatch:
			return min(length, s.end(offset, d))
		case opFail:
			return length
		}
	}
}

func (s *columnBuilder) lookaheadOf(a syntax.Assertion, behind char.ByteSet) lookahead {
	edge, wordEdge, noWord := syntax.LineEnd, syntax.WordEnd, syntax.NoWordAfter
	if s.prog.reverse {
		edge, wordEdge, noWord = syntax.LineStart, syntax.WordStart, syntax.NoWordBefore
	}
	switch {
	case a == edge:
		return lineEdgeByte
	case a == wordEdge || a == noWord || a == syntax.WordEdge && !behind.Intersects(char.NonWordBytes()):
		return nonWordByte
	}
	return anyByte
}

// end lets a match end at an offset, and returns the number of valid columns. An assertion about the
// next byte gives one more.
func (s *columnBuilder) end(offset int, d lookahead) (length int) {
	column := &s.columns[offset]
	switch d {
	case lineEdgeByte:
		column.Add(s.alphabet.Terminator())
		prefix, hasPrefix := s.alphabet.Prefix()
		if hasPrefix && !s.prog.reverse {
			column.Add(prefix)
		}
	case nonWordByte:
		*column = column.Union(char.NonWordBytes())
	default:
		return offset
	}
	return offset + 1
}

func (s *columnBuilder) read(inst *inst, offset int) {
	if len(inst.class) == 0 {
		return
	}
	if s.spelled[&inst.class[0]] == nil {
		s.spelled[&inst.class[0]] = spell(inst.class, s.alphabet.alphabet)
	}
	isShortest := true
	for last, bytes := range s.spelled[&inst.class[0]] {
		switch {
		case bytes[0] == char.ByteSet{}:
			continue
		case s.shortestOnly && !isShortest:
			s.longerLeads = s.longerLeads.Union(bytes[0])
			continue
		}
		isShortest = false
		for i := range last + 1 {
			at := offset + i
			if s.prog.reverse {
				at = offset + last - i
			}
			s.columns[at] = s.columns[at].Union(bytes[i])
		}
		s.threads[offset+last+1] = append(s.threads[offset+last+1], inst.next)
	}
}
