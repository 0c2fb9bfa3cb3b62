package regex

import (
	"unicode"
	"unicode/utf8"

	"bmgrep/internal/char"
)

// A byteAlphabet is how a forward automaton reads bytes. Its states hold the bytes of an unfinished
// character, so UTF-8 is part of the table and the inner loop never decodes.
//
// So that there are few such states, bytes share a column, and unfinished characters a spelling,
// wherever no letter depends on the difference.
type byteAlphabet struct {
	*alphabet
	columnOf [256]uint16
	bytes    []byte // by column: one of its bytes
	// straysAlike says that all bytes that are not UTF-8 are the same letter.
	straysAlike bool
}

// byteGroups starts the runs of bytes that play the same part in UTF-8.
const byteGroups = "\x80\x90\xa0\xc0\xc2\xe0\xe1\xed\xee\xf0\xf1\xf4\xf5"

func newByteAlphabet(a *alphabet) *byteAlphabet {
	d := &byteAlphabet{alphabet: a, columnOf: a.ofByte, bytes: make([]byte, a.byteSymbols)}
	d.bytes[edgeSymbol] = a.Terminator()
	for b := range a.singleBytes() {
		d.bytes[a.ofByte[b]] = byte(b) // so a CR that needs a closer look has that column to itself
	}
	const lastBeforeSurrogates, firstAfterSurrogates = 0xD7FF, 0xE000
	d.straysAlike = a.isOneSymbol(char.InvalidByte(0x80), char.InvalidByte(0xff))
	charsAlike := a.isOneSymbol(utf8.RuneSelf, lastBeforeSurrogates) && a.isOneSymbol(firstAfterSurrogates, unicode.MaxRune) &&
		a.symbolOf(utf8.RuneSelf) == a.symbolOf(firstAfterSurrogates)
	groups := byteGroups
	for b := a.singleBytes(); b < len(d.columnOf); b++ {
		startsGroup := groups != "" && groups[0] == byte(b)
		if startsGroup {
			groups = groups[1:]
		}
		if startsGroup || !charsAlike || !d.straysAlike {
			d.bytes = append(d.bytes, byte(b))
		}
		d.columnOf[b] = uint16(len(d.bytes) - 1)
	}
	return d
}

// next returns the letter and length of the first character of some bytes, or a length of 0 if it
// is unfinished.
func (d *byteAlphabet) next(pending []byte) (sym int32, size int) {
	mayStartEnding := len(pending) == 1 && d.AtPrefix(pending, 0)
	isUnfinished := d.Encoding == char.UTF8 && !utf8.FullRune(pending)
	if isUnfinished || mayStartEnding {
		return needsDecoding, 0
	}
	return d.at(pending, 0)
}

// canonicalise changes the start of a three- or four-byte character to the least that has the same letters.
func (d *byteAlphabet) canonicalise(pending []byte) {
	if len(pending) < 2 || !d.straysAlike {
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
