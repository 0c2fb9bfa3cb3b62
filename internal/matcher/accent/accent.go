// Package accent takes the accents off a text, and maps positions back to the original. An accent is a
// mark that Unicode's canonical decomposition puts on a letter, in any script. Vowel signs and viramas
// are not accents, and nor is a stroke that is part of a letter, as in ø.
//
// Start reading at Base, which handles one character. text.go handles whole texts.
package accent

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// LastAccented is the last letter that has an accent, apart from the presentation forms.
const LastAccented = 0x30ff

func isAccent(r rune) bool {
	if r < 0x300 {
		return false
	}
	// These are the canonical combining classes of overlays, of viramas, and of the vowels of Telugu,
	// Thai, Lao and Tibetan.
	switch norm.NFD.PropertiesString(string(r)).CCC() {
	case 0, 1, 9, 84, 91, 103, 118, 129, 130, 132:
		return false
	}
	return unicode.Is(unicode.Mn, r)
}

func dropAccent(r rune) rune {
	if isAccent(r) {
		return -1
	}
	return r
}

// Base returns a character without its accents, or -1 if the character is itself an accent.
func Base(r rune) rune {
	if r < utf8.RuneSelf || !utf8.ValidRune(r) {
		return r
	}
	if norm.NFD.PropertiesString(string(r)).Decomposition() == nil {
		return dropAccent(r)
	}
	bare := []rune(norm.NFC.String(strings.Map(dropAccent, norm.NFD.String(string(r)))))
	switch len(bare) {
	case 0:
		return -1
	case 1:
		return bare[0]
	}
	return r
}

// Composed returns a pattern in which each accent is composed with its letter. An accent that cannot be
// is left out.
func Composed(pattern []byte) (composed []byte) {
	for pattern = norm.NFC.Bytes(pattern); len(pattern) > 0; {
		r, size := utf8.DecodeRune(pattern)
		if !isAccent(r) {
			composed = append(composed, pattern[:size]...)
		}
		pattern = pattern[size:]
	}
	return composed
}
