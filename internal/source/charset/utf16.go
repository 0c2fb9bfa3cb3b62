package charset

import (
	"encoding/binary"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"

	"bmgrep/internal/simd"
)

// UTF16 decodes UTF-16 in one byte order, ten times as fast as x/text does. Each unit that is not part
// of a character becomes U+FFFD, and so does a last odd byte.
type UTF16 struct {
	transform.NopResetter
	high uint // high is the index of the high byte in a unit.
}

var utf16LE, utf16BE = UTF16{high: 1}, UTF16{high: 0}

// NewDecoder returns a decoder to UTF-8.
func (o *UTF16) NewDecoder() *encoding.Decoder { return &encoding.Decoder{Transformer: o} }

// NewEncoder returns nil: nothing is written in UTF-16.
func (*UTF16) NewEncoder() *encoding.Encoder { return nil }

func (o *UTF16) unit(stored []byte) rune {
	return rune(stored[o.high&1])<<8 | rune(stored[^o.high&1])
}

func isHighSurrogate(unit rune) bool { return unit&^0x3ff == 0xD800 }
func isLowSurrogate(unit rune) bool  { return unit&^0x3ff == 0xDC00 }

// SplitsPair reports whether position i of stored lies between the two halves of a surrogate pair.
func (o *UTF16) SplitsPair(stored []byte, i int) bool {
	return i >= 2 && len(stored)-i >= 2 && isHighSurrogate(o.unit(stored[i-2:])) && isLowSurrogate(o.unit(stored[i:]))
}

// Transform decodes as much as fits.
func (o *UTF16) Transform(text, stored []byte, atEOF bool) (written, read int, err error) {
	for read < len(stored) {
		n := simd.Narrow(simd.Best(), text[written:], stored[read:], o.high)
		written, read = written+n, read+2*n
		n, size := o.decodeMixed(text[written:], stored[read:])
		written, read = written+n, read+size
		if size > 0 || read == len(stored) {
			continue
		}
		r, size := o.decodeOne(stored[read:], atEOF)
		switch {
		case size == 0:
			return written, read, transform.ErrShortSrc
		case utf8.RuneLen(r) > len(text)-written:
			return written, read, transform.ErrShortDst
		}
		written, read = written+utf8.EncodeRune(text[written:], r), read+size
	}
	return written, read, nil
}

// decodeMixed decodes units that are whole characters, until a run of ASCII starts again. It does not
// branch on their sizes, which in most scripts change at every space.
func (o *UTF16) decodeMixed(text, stored []byte) (written, read int) {
	const asciiRun = 16
	for ascii := 0; ascii < asciiRun && len(stored)-read >= 2 && len(text)-written >= 4; read += 2 {
		unit := uint32(o.unit(stored[read : read+2]))
		if utf16.IsSurrogate(rune(unit)) {
			break
		}
		two, three := 0x80C0|unit>>6|unit&0x3f<<8, 0x8080E0|unit>>12|unit>>6&0x3f<<8|unit&0x3f<<16
		bytes, size := unit, 1
		ascii++
		if unit >= 0x80 {
			bytes, size, ascii = two, 2, 0
		}
		if unit >= 0x800 {
			bytes, size = three, 3
		}
		binary.LittleEndian.PutUint32(text[written:], bytes)
		written += size
	}
	return written, read
}

// decodeOne decodes one character. Its size is 0 if the character may be unfinished.
func (o *UTF16) decodeOne(stored []byte, atEOF bool) (r rune, size int) {
	isCut := len(stored) < 2 || len(stored) < 4 && isHighSurrogate(o.unit(stored))
	switch {
	case isCut && !atEOF:
		return 0, 0
	case isCut:
		return utf8.RuneError, min(len(stored), 2)
	case isHighSurrogate(o.unit(stored)) && isLowSurrogate(o.unit(stored[2:])):
		return utf16.DecodeRune(o.unit(stored), o.unit(stored[2:])), 4
	case utf16.IsSurrogate(o.unit(stored)):
		return utf8.RuneError, 2
	}
	return o.unit(stored), 2
}
