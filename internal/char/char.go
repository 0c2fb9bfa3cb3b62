// Package char says what a character is: where it starts, whether it belongs to a word, and what
// its other cases are. Text is UTF-8, and a byte that is not part of a character stands for itself.
package char

import (
	"unicode"
	"unicode/utf8"
)

// Letters are the tables of the characters that count as alphabetic.
var Letters = []*unicode.RangeTable{unicode.L, unicode.Nl, unicode.Other_Alphabetic}

// IsWord reports whether r is a letter, a digit or the underscore.
func IsWord(r rune) bool {
	if r < utf8.RuneSelf {
		return isASCIIWord(byte(r))
	}
	return unicode.In(r, Letters...) || unicode.IsDigit(r)
}

func isASCIIWord(b byte) bool {
	return b|0x20-'a' < 26 || b-'0' < 10 || b == '_'
}

// WordAt reports whether a word character starts at text[i].
func WordAt(text []byte, i int) bool {
	if i == len(text) {
		return false
	}
	if text[i] < utf8.RuneSelf {
		return isASCIIWord(text[i])
	}
	r, _ := utf8.DecodeRune(text[i:])
	return IsWord(r)
}

// WordBefore reports whether a word character ends just before text[i].
func WordBefore(text []byte, i int) bool {
	if i == 0 {
		return false
	}
	if text[i-1] < utf8.RuneSelf {
		return isASCIIWord(text[i-1])
	}
	r, _ := utf8.DecodeLastRune(text[:i])
	return IsWord(r)
}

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
