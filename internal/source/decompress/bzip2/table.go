package bzip2

const (
	longestCode, quickBits = 20, 10
	maxSymbols             = 258
	noSymbol               = maxSymbols
)

// A table decodes a Huffman code.
type table struct {
	// quick has symbol<<5 | length for each code of up to quickBits bits, and 0 for longer codes.
	quick [1 << quickBits]uint16
	// The codes of a length, padded to longestCode bits, end at ends[length]. Their symbols end at
	// lasts[length] in sorted.
	ends, lasts [longestCode + 1]int
	sorted      [maxSymbols]uint16
}

// read reads the lengths of the codes, each as a difference from the one before.
func (t *table) read(b *Bits, symbols int) (isValid bool) {
	var lengths [maxSymbols]uint8
	length := b.number(5)
	for i := range symbols {
		for 1 <= length && length <= longestCode && b.flag() {
			length += 1 - 2*b.number(1)
		}
		if length < 1 || length > longestCode {
			return false
		}
		lengths[i] = uint8(length)
	}
	t.fill(lengths[:symbols])
	return true
}

// fill builds the table. It leaves out codes that do not fit, since a table that is never selected may
// be oversubscribed.
func (t *table) fill(lengths []uint8) {
	code, count := 0, 0
	for length := 1; length <= longestCode; length++ {
		for symbol := range lengths {
			if int(lengths[symbol]) != length || code == 1<<longestCode {
				continue
			}
			next := code + 1<<(longestCode-length)
			for i := code >> (longestCode - quickBits); length <= quickBits && i < next>>(longestCode-quickBits); i++ {
				t.quick[i] = uint16(symbol<<5 | length)
			}
			t.sorted[count] = uint16(symbol)
			code, count = next, count+1
		}
		t.ends[length], t.lasts[length] = code, count
	}
}

// decode fills a group with symbols. It stops early after the last symbol, or after noSymbol.
func (t *table) decode(b *Bits, group []uint16, last int) []uint16 {
	for i := 0; i < len(group); {
		bits, used := b.peek(), 0
		for ; i < len(group) && used <= 57-longestCode; i++ {
			e := t.quick[bits>>(64-quickBits)]
			if e == 0 {
				e = t.long(int(bits >> (64 - longestCode)))
			}
			group[i] = e >> 5
			bits <<= e & 31
			used += int(e & 31)
			if int(e>>5) >= last {
				group = group[:i+1]
			}
		}
		b.Bit += used
	}
	return group
}

func (t *table) long(code int) uint16 {
	for length := quickBits + 1; length <= longestCode; length++ {
		if code < t.ends[length] {
			fromLast := (t.ends[length] - 1 - code) >> (longestCode - length)
			return t.sorted[t.lasts[length]-1-fromLast]<<5 | uint16(length)
		}
	}
	return noSymbol<<5 | longestCode
}
