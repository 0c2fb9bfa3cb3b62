package inflate

import "math/bits"

// An entry says what the bits that index it start with:
//
//	value<<16 | flags | length of the code<<8 | length with the extra bits
//
// The extra bits are added to the value. A code that is longer than the index has a link, whose
// value with its extra bits is the index of the entry proper.
type entry uint32

const (
	isLiteral entry = 1 << (12 + iota)
	isLink
	isEnd
	isInvalid

	valueShift = 16
)

func (e entry) size() uint { return uint(e & 63) }

func (e entry) value(bits uint64) int {
	return int(e>>valueShift) + int(bits&(1<<e.size()-1)>>(e>>8&15))
}

// coded adds the length of its code to an entry that so far counts only its extra bits.
func (e entry) coded(length int) entry { return e + entry(length<<8|length) }

const (
	longestCode = 15

	symbolCount, symbolBits, symbolMask       = 288, 11, 1<<symbolBits - 1
	distanceCount, distanceBits, distanceMask = 32, 8, 1<<distanceBits - 1
)

// codes holds the decoding tables of a block. Each link leads to a subtable with room for the longest
// code, and serves at least two codes.
type codes struct {
	symbols   [1<<symbolBits + symbolCount/2<<(longestCode-symbolBits)]entry
	distances [1<<distanceBits + distanceCount/2<<(longestCode-distanceBits)]entry
	areFixed  bool
}

func symbolEntry(symbol int) entry {
	switch n := symbol - 257; {
	case symbol < 256:
		return entry(symbol<<valueShift) | isLiteral
	case symbol == 256:
		return isEnd
	case n < 4:
		return entry((3 + n) << valueShift)
	case n < 28:
		extra := n/4 - 1
		return entry((3+(4+n%4)<<extra)<<valueShift | extra)
	case n == 28:
		return longestMatch << valueShift
	}
	return isInvalid
}

func distanceEntry(symbol int) entry {
	switch extra := symbol/2 - 1; {
	case symbol < 2:
		return entry((1 + symbol) << valueShift)
	case symbol < 30:
		return entry((1+(2+symbol%2)<<extra)<<valueShift | extra)
	}
	return isInvalid
}

func (t *codes) useFixed() {
	if t.areFixed {
		return
	}
	var lengths [symbolCount + distanceCount]uint8
	from := 0
	for _, run := range [...]struct{ to, length int }{{144, 8}, {256, 9}, {280, 7}, {symbolCount, 8}, {len(lengths), 5}} {
		for ; from < run.to; from++ {
			lengths[from] = uint8(run.length)
		}
	}
	t.areFixed = t.build(lengths[:symbolCount], lengths[symbolCount:])
}

func (t *codes) build(symbols, distances []uint8) (isValid bool) {
	return fill(t.symbols[:], symbolBits, symbols, symbolEntry) && fill(t.distances[:], distanceBits, distances, distanceEntry)
}

// read reads the codes from the header of a block.
func (t *codes) read(c *Bits) (isValid bool) {
	t.areFixed = false
	symbols := 257 + c.take(5)
	distances := 1 + c.take(5)
	order := [...]uint8{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15}
	var ofLengths [len(order)]uint8
	for _, symbol := range order[:4+c.take(4)] {
		ofLengths[symbol] = uint8(c.take(3))
	}
	var room [symbolCount + distanceCount]uint8
	lengths := room[:symbols+distances]
	return readLengths(c, ofLengths[:], lengths) && t.build(lengths[:symbols], lengths[symbols:])
}

// readLengths reads the lengths of a block's codes, which have a code of their own.
func readLengths(c *Bits, ofLengths, lengths []uint8) (isValid bool) {
	const longest = 7
	var table [1 << longest]entry
	if !fill(table[:], longest, ofLengths, func(symbol int) entry { return entry(symbol << valueShift) }) {
		return false
	}
	for i := 0; i < len(lengths); {
		e, symbol := c.next(table[:], longest)
		length, count := uint8(symbol), 1
		switch {
		case e&isInvalid != 0 || symbol == 16 && i == 0:
			return false
		case symbol == 16:
			length, count = lengths[i-1], 3+c.take(2)
		case symbol == 17:
			length, count = 0, 3+c.take(3)
		case symbol == 18:
			length, count = 0, 11+c.take(7)
		}
		if i+count > len(lengths) {
			return false
		}
		for end := i + count; i < end; i++ {
			lengths[i] = length
		}
	}
	return true
}

// fill builds the table of a Huffman code. The code must be complete, unless it has no symbol, or only
// one of one bit.
func fill(table []entry, firstBits int, lengths []uint8, entryOf func(symbol int) entry) (isValid bool) {
	var room [symbolCount]uint16
	sorted, unused := byLength(room[:], lengths)
	isNearlyEmpty := len(sorted) == 0 || len(sorted) == 1 && unused == 1<<(longestCode-1)
	if unused != 0 && !isNearlyEmpty {
		return false
	}
	// The table doubles as the codes get longer, so each entry is written once and then copied.
	table[0] = isInvalid.coded(1)
	width, free, lastLink := 0, 1<<firstBits, -1
	widenTo := func(wanted int) {
		for ; width < wanted; width++ {
			copy(table[1<<width:], table[:1<<width])
		}
	}
	var code uint16 // code is aligned to the most significant bit.
	for _, symbol := range sorted {
		length, index := int(lengths[symbol]), int(bits.Reverse16(code))
		e := entryOf(int(symbol)).coded(length)
		code += 1 << (16 - length)
		widenTo(min(length, firstBits))
		if length <= firstBits {
			table[index] = e
			continue
		}
		first, size := index&(1<<firstBits-1), 1<<(longestCode-firstBits)
		if first != lastLink {
			table[first] = entry(free<<valueShift|firstBits<<8|longestCode) | isLink
			free, lastLink = free+size, first
		}
		for i := index >> firstBits; i < size; i += 1 << (length - firstBits) {
			table[free-size+i] = e
		}
	}
	widenTo(firstBits)
	return true
}

// byLength returns the symbols that have a code, in the order of their codes, and how many of the
// longest codes would still be free.
func byLength(room []uint16, lengths []uint8) (sorted []uint16, unused int) {
	var counts, starts [longestCode + 1]int
	for _, length := range lengths {
		counts[length&longestCode]++
	}
	total := 0
	unused = 1 << longestCode
	for length := 1; length <= longestCode; length++ {
		starts[length] = total
		total += counts[length]
		unused -= counts[length] << (longestCode - length)
	}
	for symbol, length := range lengths {
		if length > 0 {
			room[starts[length]] = uint16(symbol)
			starts[length]++
		}
	}
	return room[:total], unused
}
