package near

import (
	"unicode/utf8"

	"bmgrep/internal/char"
)

// bounds steps over the characters of a line, and says where a match may start and end.
type bounds struct {
	char.Edges
	terminator byte
}

func boundsOf(edges char.Edges) bounds { return bounds{edges, edges.Terminator()} }

// allowEnd keeps the line's ending out of a match, where it could count as a wrong character.
func (b *bounds) allowEnd(text []byte, i int) bool {
	return !b.AtPrefix(text, i-1) && b.AllowsEnd(text, i)
}

// before returns the character that ends at i, and where it starts.
func (b *bounds) before(text []byte, i int) (r rune, start int) {
	if text[i-1] < utf8.RuneSelf {
		return rune(text[i-1]), i - 1
	}
	start = b.Encoding.Start(text, i-1)
	r, _ = b.Encoding.Decode(text[start:])
	return r, start
}

// after returns the character that starts at i, and where it ends.
func (b *bounds) after(text []byte, i int) (r rune, end int) {
	if text[i] < utf8.RuneSelf {
		return rune(text[i]), i + 1
	}
	r, size := b.Encoding.Decode(text[i:])
	return r, i + size
}

// back returns the position count characters before i, or the start of the line if that is nearer.
func (b *bounds) back(text []byte, i, count int) int {
	for ; count > 0 && i > 0 && text[i-1] != b.terminator; count-- {
		_, i = b.before(text, i)
	}
	return i
}

// forward returns the position count characters after i, or the end of the line if that is nearer.
func (b *bounds) forward(text []byte, i, count int) int {
	for ; count > 0 && !b.AtTerminator(text, i); count-- {
		_, i = b.after(text, i)
	}
	return i
}
