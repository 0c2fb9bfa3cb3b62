// Package char says what characters, words and lines are: where they start and end, and what the other
// cases of a letter are. Text is UTF-8, in which any invalid byte stands for itself.
//
// Start reading at edges.go, whose one value every engine asks.
package char

import (
	"unicode"
	"unicode/utf8"
)

// IsWord reports whether r is a letter, a digit or the underscore.
func IsWord(r rune) bool {
	if r < utf8.RuneSelf {
		return IsASCIIWord(byte(r))
	}
	return unicode.In(r, alphanumeric()...)
}

// IsASCIIWord reports whether b is an ASCII letter or digit, or the underscore.
func IsASCIIWord(b byte) bool {
	return b|0x20-'a' < 26 || b-'0' < 10 || b == '_'
}

// IsText reports whether a byte is ASCII that is common in text: a printable character, white space, or
// the escape that starts a colour.
func IsText(b byte) bool { return ' ' <= b && b <= '~' || '\t' <= b && b <= '\r' || b == 0x1b }

// Splits reports whether position i lies inside a character.
func Splits(text []byte, i int) bool {
	if i >= len(text) || utf8.RuneStart(text[i]) {
		return false
	}
	for start := i - 1; start >= max(0, i-utf8.UTFMax+1); start-- {
		if utf8.RuneStart(text[start]) {
			_, size := utf8.DecodeRune(text[start:])
			return start+size > i
		}
	}
	return false
}

// Start returns the start of the character that position i lies in.
func Start(text []byte, i int) int {
	for Splits(text, i) {
		i--
	}
	return i
}

// InvalidByte returns the rune that stands for a byte that is not UTF-8. That rune is a surrogate,
// which no valid text decodes to.
func InvalidByte(b byte) rune { return 0xDC00 + rune(b) }

func isInvalidByte(r rune) bool { return InvalidByte(0) <= r && r <= InvalidByte(0xff) }

// Decode returns the first character of a text, or the rune of an invalid byte, and its size.
func Decode(text []byte) (r rune, size int) {
	r, size = utf8.DecodeRune(text)
	if r == utf8.RuneError && size == 1 {
		r = InvalidByte(text[0])
	}
	return r, size
}

// Append is the reverse of Decode.
func Append(text []byte, r rune) []byte {
	if isInvalidByte(r) {
		return append(text, byte(r))
	}
	return utf8.AppendRune(text, r)
}
