package syntax

import (
	"cmp"
	"slices"
	"sync"
	"unicode"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher/accent"
)

// A Class is a set of characters, as pairs of a first and a last character. The pairs ascend and do not
// touch.
type Class []rune

var words struct {
	once  sync.Once
	class Class
}

func unicodeWords() Class {
	words.once.Do(func() { words.class = char.WordClass().Ranges() })
	return words.class
}

// Node returns the tree that matches one character of the class.
func (c Class) Node() *Node { return &Node{Op: OpClass, Class: c} }

// Has reports whether r is in the class.
func (c Class) Has(r rune) bool {
	if len(c) == 2 {
		return c[0] <= r && r <= c[1]
	}
	i, isEdge := slices.BinarySearch(c, r)
	return isEdge || i%2 == 1
}

// Intersects reports whether some character is in both classes.
func (c Class) Intersects(d Class) bool {
	for len(c) > 0 && len(d) > 0 {
		switch {
		case c[1] < d[0]:
			c = c[2:]
		case d[1] < c[0]:
			d = d[2:]
		default:
			return true
		}
	}
	return false
}

// Merged returns the class of pairs that are in any order, and may overlap.
func Merged(pairs []rune) (c Class) {
	for _, pair := range slices.SortedFunc(slices.Chunk(pairs, 2), func(a, b []rune) int { return cmp.Compare(a[0], b[0]) }) {
		last := len(c) - 1
		if last > 0 && pair[0] <= c[last]+1 {
			c[last] = max(c[last], pair[1])
		} else {
			c = append(c, pair...)
		}
	}
	return c
}

// Only returns the class of one character, in any case if fold is set.
func Only(r rune, fold bool) Class {
	if !fold {
		return Class{r, r}
	}
	return Merged(withOtherCases([]rune{r, r}))
}

// withOtherCases appends to some pairs the other cases of their characters.
func withOtherCases(pairs []rune) []rune {
	const lastCased = 0x1E943
	for pair := range slices.Chunk(pairs, 2) {
		for r := pair[0]; r <= min(pair[1], lastCased); r++ {
			for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
				pairs = append(pairs, other, other)
			}
		}
	}
	return pairs
}

// withBases appends to some pairs the bases of their accented letters.
func withBases(pairs []rune) []rune {
	all := slices.Clip(pairs)
	for pair := range slices.Chunk(pairs, 2) {
		for r := max(pair[0], unicode.MaxASCII); r <= min(pair[1], accent.LastAccented); r++ {
			base := accent.Base(r)
			if base != r && base >= 0 {
				all = append(all, base, base)
			}
		}
	}
	return all
}

func invalidBytesOutside(pairs []rune) Class {
	class := Merged(pairs)
	return byteClass(func(r rune) bool { return r > unicode.MaxASCII && !class.Has(r) }, 0xff)
}

// complement returns the characters that are not in some pairs. Invalid bytes are not characters.
func complement(pairs []rune) (c Class) {
	const firstSurrogate, lastSurrogate = 0xD800, 0xDFFF
	next := rune(0)
	for pair := range slices.Chunk(Merged(append(slices.Clip(pairs), firstSurrogate, lastSurrogate)), 2) {
		if next < pair[0] {
			c = append(c, next, pair[0]-1)
		}
		next = pair[1] + 1
	}
	if next <= unicode.MaxRune {
		c = append(c, next, unicode.MaxRune)
	}
	return c
}

// asBytes returns the class of some pairs, or of all other bytes, for the encoding char.Bytes.
func asBytes(pairs []rune, negated bool) Class {
	class := Merged(pairs)
	return byteClass(func(r rune) bool { return class.Has(r) != negated }, 0xff)
}

func asciiOf(named *char.Class) Class { return byteClass(named.Contains, unicode.MaxASCII) }

// byteClass returns the class of those bytes up to last whose characters pass a test.
func byteClass(test func(rune) bool, last int) (c Class) {
	for b := range last + 1 {
		r, _ := char.Decode([]byte{byte(b)})
		switch {
		case !test(r):
		case len(c) > 0 && c[len(c)-1] == r-1:
			c[len(c)-1] = r
		default:
			c = append(c, r, r)
		}
	}
	return c
}

// withoutInvalidBytes drops the surrogates, which stand for invalid bytes.
func withoutInvalidBytes(c Class) Class { return complement(complement(c)) }

// inverse returns all that the class lacks, the invalid bytes included.
func (c Class) inverse() (others Class) {
	next := rune(0)
	for pair := range slices.Chunk(c, 2) {
		if next < pair[0] {
			others = append(others, next, pair[0]-1)
		}
		next = pair[1] + 1
	}
	if next <= unicode.MaxRune {
		others = append(others, next, unicode.MaxRune)
	}
	return others
}

func (c Class) intersection(d Class) (both Class) {
	for len(c) > 0 && len(d) > 0 {
		low, high := max(c[0], d[0]), min(c[1], d[1])
		if low <= high {
			both = append(both, low, high)
		}
		if c[1] < d[1] {
			c = c[2:]
		} else {
			d = d[2:]
		}
	}
	return both
}

func (c Class) difference(d Class) Class {
	return c.intersection(Merged(append(complement(d), invalidBytesOutside(d)...)))
}

// allBytes returns the class of every character in the encoding char.Bytes.
func allBytes() Class { return asBytes(nil, true) }

// asciiClass returns the ASCII part of a POSIX class, or of "word" or "ascii". It returns nil for another name.
func asciiClass(name string) Class {
	switch named := char.NamedClass(name); {
	case name == "word":
		return Class{'0', '9', 'A', 'Z', '_', '_', 'a', 'z'}
	case name == "ascii":
		return Class{0, unicode.MaxASCII}
	case named != nil:
		return asciiOf(named)
	}
	return nil
}
