package backtrack

import (
	"unicode/utf8"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher/syntax"
)

// A set is a class, with a table for the characters of one byte.
type set struct {
	single [256]bool
	class  syntax.Class
	// isNarrow says that the table has every member.
	isNarrow bool
}

func newSet(class syntax.Class, opts *Options) *set {
	s := &set{class: class, isNarrow: opts.Encoding == char.Bytes || len(class) == 0 || class[len(class)-1] < utf8.RuneSelf}
	for b := range s.single {
		r, _ := char.Decode([]byte{byte(b)})
		s.single[b] = class.Has(r) && (b < utf8.RuneSelf || opts.Encoding == char.Bytes)
	}
	s.single[opts.Terminator()] = s.single[opts.Terminator()] && opts.Multiline
	return s
}

// next returns the position after the character at text[at] if that is in the set, or -1.
func (s *set) next(text []byte, at int) int {
	switch {
	case at == len(text):
		return -1
	case s.single[text[at]]:
		return at + 1
	case s.isNarrow || text[at] < utf8.RuneSelf:
		return -1
	}
	r, size := char.Decode(text[at:])
	if s.class.Has(r) {
		return at + size
	}
	return -1
}

// span reads up to most characters of the set. It returns the position after them, and their number.
func (s *set) span(text []byte, at, most int) (end, count int) {
	for end = at; count < most; count++ {
		start := end
		for limit := start + min(most-count, len(text)-start); end < limit && s.single[text[end]]; {
			end++
		}
		count += end - start
		if s.isNarrow || count == most || end < len(text) && text[end] < utf8.RuneSelf {
			break
		}
		next := s.next(text, end)
		if next < 0 {
			break
		}
		end = next
	}
	return end, count
}

// countBefore returns how many one-byte characters of the set a text starts with, before the first stop.
func (s *set) countBefore(text []byte, stop byte) int {
	for i, b := range text {
		if b == stop || !s.single[b] {
			return i
		}
	}
	return len(text)
}
