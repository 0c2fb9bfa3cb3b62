package near

import (
	"slices"
	"unicode/utf8"

	"bmgrep/internal/char"
)

// A pattern knows, for each character, the positions that it matches: a row of bits.
//
//	pattern  a b a    row 0, for all others  0 0 0
//	                  row 1, for a           1 0 1
//	                  row 2, for b           0 1 0
type pattern struct {
	index  int
	text   []byte
	length int // length is in characters.
	// isLiteral says that each character matches only itself and its other cases.
	isLiteral bool

	// alphabet is sorted, and the row of alphabet[i] is i+1. asciiRows has the rows of ASCII directly.
	alphabet  []rune
	asciiRows [utf8.RuneSelf]uint8
	// Each row takes this many words. reversed has the rows of the pattern read backwards.
	words          int
	rows, reversed []uint64
}

func newPattern(index int, text []byte, opts *Options) *pattern {
	positions := opts.positionsOf(text)
	p := &pattern{index: index, text: text, length: len(positions), words: (len(positions) + 63) / 64}
	p.isLiteral = opts.Expand == nil || !slices.ContainsFunc(positions, func(choices []rune) bool { return len(choices) > 1 })
	p.alphabet = slices.Concat(positions...)
	slices.Sort(p.alphabet)
	p.alphabet = slices.Compact(p.alphabet)
	for i, r := range p.alphabet {
		if r < utf8.RuneSelf {
			p.asciiRows[r] = uint8(i + 1)
		}
	}
	size := (len(p.alphabet) + 1) * p.words
	p.rows, p.reversed = make([]uint64, size), make([]uint64, size)
	for i, choices := range positions {
		mirrored := p.length - 1 - i
		for _, r := range choices {
			p.rows[p.rowOf(r)+i/64] |= 1 << (i % 64)
			p.reversed[p.rowOf(r)+mirrored/64] |= 1 << (mirrored % 64)
		}
	}
	return p
}

// positionsOf returns, for each character of a pattern, the characters that it matches.
func (o *Options) positionsOf(text []byte) (positions [][]rune) {
	for len(text) > 0 {
		r, size := o.Encoding.Decode(text)
		choices := []rune{r}
		switch {
		case o.Expand != nil:
			choices = o.Expand(r)
		case o.IgnoreCase:
			choices = char.Cases(r)
		}
		positions, text = append(positions, choices), text[size:]
	}
	return positions
}

// rowOf returns the word at which a character's row starts.
func (p *pattern) rowOf(r rune) int {
	if r < utf8.RuneSelf {
		return int(p.asciiRows[r]) * p.words
	}
	return p.searchRow(r)
}

func (p *pattern) searchRow(r rune) int {
	i, found := slices.BinarySearch(p.alphabet, r)
	if !found {
		return 0
	}
	return (i + 1) * p.words
}

func (p *pattern) allows(position int, r rune) bool {
	return p.rows[p.rowOf(r)+position/64]>>(position%64)&1 != 0
}
