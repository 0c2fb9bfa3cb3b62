package char

import (
	"unicode"
	"unicode/utf8"
)

// Edges says where characters, words and lines begin and end, and so where a match may. Every engine
// asks the same value, which is why they agree. The zero value is UTF-8 text in lines that end in a
// newline, with matches allowed anywhere in a line.
type Edges struct {
	Encoding Encoding
	LineEnding
	Words    WordRule
	Boundary Boundary
	// Multiline lets a match hold terminators.
	Multiline bool
}

// A WordRule says which characters make up words. With the encoding Bytes, only ASCII does.
type WordRule uint8

// The word rules.
const (
	UnicodeWords WordRule = iota
	ASCIIWords
	// Latin1Edges is UnicodeWords, except that \b, \B, \< and \> also take an invalid byte for part
	// of a word if that byte is a letter in Latin-1.
	Latin1Edges
	// CategoryWords takes the general categories of letters and numbers, as PCRE2 does after (*UCP).
	CategoryWords
	// StandardWords is UnicodeWords with the marks, joiners and connectors that Unicode's UTS #18 adds.
	StandardWords
)

// A Boundary is what must lie on both sides of a match.
type Boundary uint8

// The boundaries, each stricter than the one before.
const (
	Anywhere Boundary = iota
	WholeWords
	WholeLines
)

// HasASCIIWords reports whether words consist of ASCII characters only.
func (e *Edges) HasASCIIWords() bool { return e.Encoding == Bytes || e.Words == ASCIIWords }

// WordAt reports whether a word character starts at text[i].
func (e *Edges) WordAt(text []byte, i int) bool {
	if i == len(text) {
		return false
	}
	if text[i] < utf8.RuneSelf || e.HasASCIIWords() {
		return IsASCIIWord(text[i])
	}
	r, _ := utf8.DecodeRune(text[i:])
	return e.isWideWord(r)
}

// WordBefore reports whether a word character ends just before text[i].
func (e *Edges) WordBefore(text []byte, i int) bool {
	if i == 0 {
		return false
	}
	if text[i-1] < utf8.RuneSelf || e.HasASCIIWords() {
		return IsASCIIWord(text[i-1])
	}
	r, _ := utf8.DecodeLastRune(text[:i])
	return e.isWideWord(r)
}

// isWideWord reports whether a character beyond ASCII is part of a word, under a rule that has such words.
func (e *Edges) isWideWord(r rune) bool {
	switch e.Words {
	case CategoryWords:
		return unicode.In(r, unicode.L, unicode.N)
	case StandardWords:
		return IsWord(r) || unicode.In(r, wordJoiners()...)
	}
	return IsWord(r)
}

// WordSides reports on which sides of position i there is a word, as \b and its relatives see it.
func (e *Edges) WordSides(text []byte, i int) (before, after bool) {
	before, after = e.WordBefore(text, i), e.WordAt(text, i)
	if e.Words != Latin1Edges {
		return before, after
	}
	next, _ := Decode(text[i:])
	previous, _ := Decode(text[Start(text, max(i-1, 0)):])
	return before || i > 0 && e.IsEdgeLetter(previous), after || e.IsEdgeLetter(next)
}

// IsEdgeLetter reports whether r is an invalid byte that the rule Latin1Edges takes for a letter.
func (e *Edges) IsEdgeLetter(r rune) bool {
	return e.Words == Latin1Edges && e.Encoding == UTF8 && isInvalidByte(r) && IsWord(r&0xff)
}

// AllowsStart reports whether the boundary lets a match start at position i.
func (e *Edges) AllowsStart(text []byte, i int) bool {
	switch e.Boundary {
	case WholeWords:
		return !e.WordBefore(text, i)
	case WholeLines:
		return e.AtLineStart(text, i)
	}
	return true
}

// AllowsEnd reports whether the boundary lets a match end at position i.
func (e *Edges) AllowsEnd(text []byte, i int) bool {
	switch e.Boundary {
	case WholeWords:
		return !e.WordAt(text, i)
	case WholeLines:
		return e.AtLineEnd(text, i)
	}
	return true
}

// SubjectStart returns the start of the subject around position i. A subject is the text that one
// match can cover: a line, or with Multiline the whole text.
func (e *Edges) SubjectStart(text []byte, i int) int {
	if e.Multiline {
		return 0
	}
	return LineStart(text, i, e.Terminator())
}

// SubjectEnd returns the end of the subject around position i, before its terminator.
func (e *Edges) SubjectEnd(text []byte, i int) int {
	if e.Multiline {
		return len(text)
	}
	return LineEnd(text, i, e.Terminator())
}
