package regex

import (
	"unicode"
	"unicode/utf8"

	"bmgrep/internal/char"
)

// A byteAlphabet lets a forward DFA read bytes. A state holds the bytes of an unfinished character, so
// UTF-8 is part of the transition table and the inner loop never decodes.
//
// To keep such states few, bytes share a column of the table, and unfinished characters share a
// spelling, wherever no symbol depends on the difference.
type byteAlphabet struct {
	*alphabet
	columnOf [256]uint16
	bytes    []byte // bytes has one byte of each column.
	// invalidAlike says that all invalid bytes are the same symbol.
	invalidAlike bool
}

// byteGroups has the first byte of each range of bytes that play the same part in UTF-8.
const byteGroups = "\x80\x90\xa0\xc0\xc2\xe0\xe1\xed\xee\xf0\xf1\xf4\xf5"

func newByteAlphabet(a *alphabet) *byteAlphabet {
	d := &byteAlphabet{alphabet: a, columnOf: a.ofByte, bytes: make([]byte, a.byteSymbols)}
	d.bytes[edgeSymbol] = a.Terminator()
	for b := range a.singleBytes() {
		d.bytes[a.ofByte[b]] = byte(b) // The prefix of a line ending gets the column of needsDecoding to itself.
	}
	const lastBeforeSurrogates, firstAfterSurrogates = 0xD7FF, 0xE000
	d.invalidAlike = a.isOneSymbol(char.InvalidByte(0x80), char.InvalidByte(0xff))
	charsAlike := a.isOneSymbol(utf8.RuneSelf, lastBeforeSurrogates) && a.isOneSymbol(firstAfterSurrogates, unicode.MaxRune) &&
		a.symbolOf(utf8.RuneSelf) == a.symbolOf(firstAfterSurrogates)
	groups := byteGroups
	for b := a.singleBytes(); b < len(d.columnOf); b++ {
		startsGroup := groups != "" && groups[0] == byte(b)
		if startsGroup {
			groups = groups[1:]
		}
		if startsGroup || !charsAlike || !d.invalidAlike {
			d.bytes = append(d.bytes, byte(b))
		}
		d.columnOf[b] = uint16(len(d.bytes) - 1)
	}
	return d
}

// next returns the symbol and size of the first character of some bytes. The size is 0 if that
// character is unfinished.
func (d *byteAlphabet) next(pending []byte) (sym int32, size int) {
	mayStartEnding := len(pending) == 1 && d.AtPrefix(pending, 0)
	isUnfinished := d.Encoding == char.UTF8 && !utf8.FullRune(pending)
	if isUnfinished || mayStartEnding {
		return needsDecoding, 0
	}
	return d.at(pending, 0)
}

// canonicalise replaces the start of a three- or four-byte character by the least start that leads to
// the same symbols.
func (d *byteAlphabet) canonicalise(pending []byte) {
	if len(pending) < 2 || !d.invalidAlike {
		return
	}
	least := [utf8.UTFMax]byte{0x80, 0x80, 0x80, 0x80}
	copy(least[:], pending)
	first, size := utf8.DecodeRune(least[:])
	span := rune(1) << (6 * (size - len(pending)))
	i := d.rangeOf(first)
	if d.rangeOf(first+span-1) != i {
		return
	}
	floor := rune(0x800)
	switch {
	case size == utf8.UTFMax:
		floor = 0x10000
	case first >= 0xE000:
		floor = 0xE000
	}
	utf8.EncodeRune(least[:], (max(d.starts[i], floor)+span-1)/span*span)
	copy(pending, least[:])
}
