package char

import "unicode/utf8"

// An Encoding says what a character is.
type Encoding uint8

// The encodings.
const (
	UTF8  Encoding = iota
	Bytes          // As in the C locale, each byte is a character. Those beyond ASCII decode as invalid bytes.
)

// EncodingOf returns Bytes if bytes is set, and otherwise UTF8.
func EncodingOf(bytes bool) Encoding {
	if bytes {
		return Bytes
	}
	return UTF8
}

// Decode returns the first character of a text, and its length.
func (e Encoding) Decode(text []byte) (r rune, size int) {
	if e == Bytes {
		text = text[:min(len(text), 1)]
	}
	return Decode(text)
}

// AppendFolded appends a text with each of its characters folded.
func (e Encoding) AppendFolded(folded, text []byte) []byte {
	for len(text) > 0 {
		r, size := e.Decode(text)
		folded, text = Append(folded, Fold(r)), text[size:]
	}
	return folded
}

// Splits reports whether position i lies inside a character.
func (e Encoding) Splits(text []byte, i int) bool {
	return i < len(text) && !utf8.RuneStart(text[i]) && e == UTF8 && Splits(text, i)
}

// Start returns the start of the character that position i lies in.
func (e Encoding) Start(text []byte, i int) int {
	for e.Splits(text, i) {
		i--
	}
	return i
}
