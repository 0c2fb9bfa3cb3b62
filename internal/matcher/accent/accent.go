// Package accent takes the accents off a text, and finds its places again in the original. An accent
// is a mark that Unicode's canonical decomposition puts on a letter, in any script. Vowel signs and
// viramas are not accents, and nor is a stroke that is part of a letter, as in ø.
package accent

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// LastAccented is the last letter that has one, apart from the presentation forms.
const LastAccented = 0x30ff

func isAccent(r rune) bool {
	if r < 0x300 {
		return false
	}
	// The canonical combining classes of overlays, viramas, and the vowels of Telugu, Thai, Lao and Tibetan.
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

// Base returns a character without its accents, or -1 if it is one.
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

// Composed returns a pattern in which each accent is part of its letter, or else is left out.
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
