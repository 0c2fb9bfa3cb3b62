package decompress

import (
	"bytes"
	"math/bits"
	"slices"
)

// Deflate64 is DEFLATE (RFC 1951) with twice the history, two more distance codes, and 16 extra bits after
// the last length code. It is rare, so it has a plain decoder of its own and costs package inflate nothing.
const (
	history64, longestMatch64 = 64 << 10, 3 + 1<<16 - 1
	endOfBlock, lastLength    = 256, 285
)

// A deflate64 is a stream under way. It keeps its first error, after which it reads only zeros.
type deflate64 struct {
	*decoding
	literals, distances prefixCode
	size                int64
	err                 error
}

// A prefixCode is indexed by the next bits of the data. An entry is a symbol times 16, plus the length of
// its code, or 0 if no code starts so.
type prefixCode []uint16

func decodeDeflate64(d *decoding) error {
	s := &deflate64{decoding: d}
	for isLast := false; !isLast && s.err == nil; {
		isLast = s.bits(1) == 1
		switch s.bits(2) {
		case 0:
			s.copyStored()
		case 1:
			run := func(length byte, count int) []byte { return bytes.Repeat([]byte{length}, count) }
			s.decodeBlock(slices.Concat(run(8, 144), run(9, 112), run(7, 24), run(8, 8)), run(5, 32))
		case 2:
			s.decodeBlock(s.readLengths())
		default:
			s.require(false)
		}
	}
	return s.err
}

func (s *deflate64) require(holds bool) {
	if !holds && s.err == nil {
		s.err = errDamaged
	}
}

// peek returns the next 16 bits or more. Those beyond the end of the data are arbitrary.
func (s *deflate64) peek() int {
	if len(s.data) < 3 && s.need(3) != nil && len(s.data) == 0 {
		return 0
	}
	next := s.data[:3] // The margin of the data makes these three bytes safe to read.
	return (int(next[0]) | int(next[1])<<8 | int(next[2])<<16) >> s.bit
}

func (s *deflate64) consume(count int) {
	if s.err == nil && s.bit+count > 8*len(s.data) {
		s.err = s.need((s.bit + count + 7) / 8)
	}
	if s.err == nil {
		s.skipTo(s.bit + count)
	}
}

func (s *deflate64) bits(count int) int {
	value := s.peek() & (1<<count - 1)
	s.consume(count)
	if s.err != nil {
		return 0
	}
	return value
}

func (s *deflate64) symbol(code prefixCode) int {
	entry := int(code[s.peek()&(len(code)-1)])
	s.require(entry != 0)
	s.consume(entry % 16)
	return entry / 16
}

func (s *deflate64) copyStored() {
	s.consume(-s.bit & 7)
	size := s.bits(16)
	s.require(s.bits(16) == size^0xffff)
	var data []byte
	if s.reserve() {
		data, s.err = s.take(size)
	}
	s.end += copy(s.text[s.end:], data)
	s.size += int64(len(data))
}

// reserve makes room for a match or a stored block, and reports whether all is well.
func (s *deflate64) reserve() bool {
	if s.err == nil {
		s.err = s.makeRoom(longestMatch64, history64)
	}
	return s.err == nil
}

// readLengths reads the header of a block that has codes of its own.
func (s *deflate64) readLengths() (literals, distances []byte) {
	literalCount, distanceCount, count := 257+s.bits(5), 1+s.bits(5), 4+s.bits(4)
	order, ofLengths := [...]int{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15}, make([]byte, 19)
	for _, symbol := range order[:count] {
		ofLengths[symbol] = byte(s.bits(3))
	}
	code, total := s.build(nil, ofLengths), literalCount+distanceCount
	var lengths []byte
	for len(lengths) < total && s.err == nil {
		switch symbol := s.symbol(code); {
		case symbol < 16:
			lengths = append(lengths, byte(symbol))
		case symbol == 17:
			lengths = append(lengths, make([]byte, 3+s.bits(3))...)
		case symbol == 18:
			lengths = append(lengths, make([]byte, 11+s.bits(7))...)
		case len(lengths) > 0:
			lengths = append(lengths, bytes.Repeat(lengths[len(lengths)-1:], 3+s.bits(2))...)
		default:
			s.require(false)
		}
	}
	s.require(len(lengths) == total)
	if s.err != nil {
		return nil, nil
	}
	return lengths[:literalCount], lengths[literalCount:]
}

// build returns the canonical code with some lengths, in the memory of an old one.
func (s *deflate64) build(old prefixCode, lengths []byte) prefixCode {
	longest := slices.Max(append([]byte{1}, lengths...))
	code, next := slices.Grow(old[:0], 1<<longest)[:1<<longest], 0
	clear(code)
	for length := byte(1); length <= longest; length, next = length+1, 2*next {
		for symbol, own := range lengths {
			if own != length {
				continue
			}
			s.require(next < 1<<length)
			for i := int(bits.Reverse16(uint16(next)) >> (16 - length)); i < len(code); i += 1 << length {
				code[i] = uint16(16*symbol) + uint16(length)
			}
			next++
		}
	}
	return code
}

func (s *deflate64) decodeBlock(literals, distances []byte) {
	s.literals, s.distances = s.build(s.literals, literals), s.build(s.distances, distances)
	for symbol := s.symbol(s.literals); symbol != endOfBlock && s.reserve(); symbol = s.symbol(s.literals) {
		if symbol > endOfBlock {
			s.copyMatch(symbol)
			continue
		}
		s.text[s.end] = byte(symbol)
		s.end, s.size = s.end+1, s.size+1
	}
}

func (s *deflate64) copyMatch(symbol int) {
	length := 3
	if symbol < lastLength {
		length += s.scaled(symbol-endOfBlock-1, 4)
	} else {
		length += s.bits(16)
	}
	distance := 1 + s.scaled(s.symbol(s.distances), 2)
	s.require(symbol <= lastLength && int64(distance) <= s.size)
	if s.err != nil {
		return
	}
	for from, to := s.end-distance, s.end+length; s.end < to; {
		s.end += copy(s.text[s.end:to], s.text[from:s.end])
	}
	s.size += int64(length)
}

// scaled reads the extra bits of a length or a distance. Each group of codes has one more than the group
// before it, from the third group on.
func (s *deflate64) scaled(code, group int) int {
	if code < 2*group {
		return code
	}
	extra := code/group - 1
	return (group+code%group)<<extra + s.bits(extra)
}
