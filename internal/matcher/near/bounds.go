package near

import (
	"unicode/utf8"

	"bmgrep/internal/char"
	"bmgrep/search"
)

// bounds says what characters and lines are, and where a match may start and end.
type bounds struct {
	char.Encoding
	boundary   search.Boundary
	terminator byte
	crlf       bool
}

func boundsOf(opts *search.Options) bounds {
	return bounds{char.EncodingOf(opts.Bytes), opts.Boundary, char.Terminator(opts.NULLines), opts.CRLF}
}

func (b *bounds) allowStart(text []byte, i int) bool {
	if b.boundary == search.WholeLines {
		return i == 0 || text[i-1] == b.terminator
	}
	return b.boundary == search.Anywhere || !b.WordBefore(text, i)
}

// allowEnd keeps the CR of a CRLF out of a match, where it could be taken for a wrong character.
func (b *bounds) allowEnd(text []byte, i int) bool {
	switch {
	case b.isFinalCR(text, i-1):
		return false
	case b.boundary == search.WholeLines:
		return b.endsLine(text, i) || b.isFinalCR(text, i)
	}
	return b.boundary == search.Anywhere || !b.WordAt(text, i)
}

func (b *bounds) endsLine(text []byte, i int) bool { return i == len(text) || text[i] == b.terminator }

func (b *bounds) isFinalCR(text []byte, i int) bool {
	return b.crlf && text[i] == '\r' && b.endsLine(text, i+1)
}

// before returns the character that ends at i, and where it starts.
func (b *bounds) before(text []byte, i int) (r rune, start int) {
	if text[i-1] < utf8.RuneSelf {
		return rune(text[i-1]), i - 1
	}
	start = b.Start(text, i-1)
	r, _ = b.Decode(text[start:])
	return r, start
}

// after returns the character that starts at i, and where it ends.
func (b *bounds) after(text []byte, i int) (r rune, end int) {
	if text[i] < utf8.RuneSelf {
		return rune(text[i]), i + 1
	}
	r, size := b.Decode(text[i:])
	return r, i + size
}

// back returns the place so many characters before i, or the start of the line.
func (b *bounds) back(text []byte, i, count int) int {
	for ; count > 0 && i > 0 && text[i-1] != b.terminator; count-- {
		_, i = b.before(text, i)
	}
	return i
}

// forward returns the place so many characters after i, or the end of the line.
func (b *bounds) forward(text []byte, i, count int) int {
	for ; count > 0 && !b.endsLine(text, i); count-- {
		_, i = b.after(text, i)
	}
	return i
}
