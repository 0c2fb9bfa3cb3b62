package search

import "bmgrep/internal/char"

// bounds says where a match may start and end.
type bounds struct {
	boundary   Boundary
	encoding   char.Encoding
	terminator byte
	crlf       bool
	// wholeChars keeps stray bytes in a pattern from matching part of a character that folding
	// may have changed.
	wholeChars bool
}

// contextLength is how far past a match's end the bounds look.
const contextLength = 4

func (b *bounds) allowStart(text []byte, i int) bool {
	return b.boundary == Anywhere && !b.wholeChars || b.checkStart(text, i)
}

func (b *bounds) allowEnd(text []byte, i int) bool {
	return b.boundary == Anywhere && !b.wholeChars || b.checkEnd(text, i)
}

func (b *bounds) checkStart(text []byte, i int) bool {
	switch {
	case b.wholeChars && char.Splits(text, i):
		return false
	case b.boundary == WholeWords:
		return !b.encoding.WordBefore(text, i)
	case b.boundary == WholeLines:
		return i == 0 || text[i-1] == b.terminator
	}
	return true
}

func (b *bounds) checkEnd(text []byte, i int) bool {
	switch {
	case b.wholeChars && char.Splits(text, i):
		return false
	case b.boundary == WholeWords:
		return !b.encoding.WordAt(text, i)
	case b.boundary == WholeLines:
		if b.crlf && i < len(text) && text[i] == '\r' {
			i++
		}
		return i == len(text) || text[i] == b.terminator
	}
	return true
}
