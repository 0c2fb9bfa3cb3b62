package search

import "bmgrep/internal/char"

// bounds says where a match may start and end.
type bounds struct {
	char.Edges
	// wholeChars keeps an invalid byte in a pattern from matching part of a character, which case
	// folding may have changed.
	wholeChars bool
}

// contextLength is how many bytes past the end of a match the bounds look.
const contextLength = 4

func boundsOf(opts *Options) bounds {
	words := char.UnicodeWords
	if opts.MarksInWords {
		words = char.StandardWords
	}
	return bounds{Edges: char.Edges{
		Words:      words,
		Encoding:   char.EncodingOf(opts.Bytes),
		LineEnding: char.LineEndingOf(opts.NULLines, opts.CRLF),
		Boundary:   char.Boundary(opts.Boundary),
	}}
}

// allowStart and allowEnd decide the usual case without a call.
func (b *bounds) allowStart(text []byte, i int) bool {
	return b.Boundary == char.Anywhere && !b.wholeChars || b.checkStart(text, i)
}

func (b *bounds) allowEnd(text []byte, i int) bool {
	return b.Boundary == char.Anywhere && !b.wholeChars || b.checkEnd(text, i)
}

func (b *bounds) checkStart(text []byte, i int) bool {
	return !(b.wholeChars && char.Splits(text, i)) && b.AllowsStart(text, i)
}

func (b *bounds) checkEnd(text []byte, i int) bool {
	return !(b.wholeChars && char.Splits(text, i)) && b.AllowsEnd(text, i)
}
