package regex

import (
	"unicode"
	"unicode/utf8"

	"bmgrep/internal/char"
)

// A decoding is how a forward automaton reads bytes. Its states hold the bytes of an unfinished
// character, so UTF-8 is part of the table and the inner loop never decodes.
//
// So that there are few such states, bytes share a column, and unfinished characters a spelling,
// wherever no letter depends on the difference.
type decoding struct {
	*alphabet
	columnOf [256]uint16
	bytes    []byte // by column: one of its bytes
	// straysAlike says that all bytes that are not UTF-8 are the same letter.
	straysAlike bool
}

// byteGroups starts the runs of bytes that play the same part in UTF-8.
const byteGroups = "\x80\x90\xa0\xc0\xc2\xe0\xe1\xed\xee\xf0\xf1\xf4\xf5"

func newDecoding(a *alphabet) *decoding {
	d := &decoding{alphabet: a, columnOf: a.ofByte, bytes: make([]byte, a.narrow)}
	d.bytes[edgeLetter] = a.terminator
	for b := range a.singleBytes() {
		d.bytes[a.ofByte[b]] = byte(b) // so a CR that needs a closer look has that column to itself
	}
	const lastBeforeSurrogates, firstAfterSurrogates = 0xD7FF, 0xE000
	d.straysAlike = a.isOneLetter(char.Stray(0x80), char.Stray(0xff))
	charsAlike := a.isOneLetter(utf8.RuneSelf, lastBeforeSurrogates) && a.isOneLetter(firstAfterSurrogates, unicode.MaxRune) &&
		a.letterOf(utf8.RuneSelf) == a.letterOf(firstAfterSurrogates)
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
func (d *decoding) next(pending []byte) (letter int32, size int) {
	mayBeCRLF := d.crlf && len(pending) == 1 && pending[0] == '\r'
	isUnfinished := d.encoding == char.UTF8 && !utf8.FullRune(pending)
	if isUnfinished || mayBeCRLF {
		return lookCloser, 0
	}
	return d.at(pending, 0)
}

// respell changes the start of a three- or four-byte character to the least that has the same letters.
func (d *decoding) respell(pending []byte) {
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
