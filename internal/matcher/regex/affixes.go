package regex

import (
	"slices"
	"sync"
	"unicode/utf8"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher/required"
	"bmgrep/search"
)

// affixes are the literals that every match starts with, or those that it ends with. They are compiled when they
// are first needed.
type affixes func() *search.Matcher

// newAffixes returns nil if the literals are unknown or too common.
func (re *Regexp) newAffixes(literals []string) affixes {
	if required.HitRate(literals) >= maxHitRate {
		return nil
	}
	return sync.OnceValue(func() *search.Matcher { return re.compileLiterals(literals) })
}

// An affixFinder is one goroutine's search for some affixes.
type affixFinder struct {
	affixes affixes
	cursor  *search.Cursor
}

// firstIn returns the position of the first affix in a text, or else its length. Without affixes it returns 0.
func (f *affixFinder) firstIn(text []byte) int {
	if f.affixes == nil {
		return 0
	}
	if f.cursor == nil {
		f.cursor = f.affixes().NewCursor()
	}
	f.cursor.Reset(text)
	start, _ := f.cursor.Find(0)
	if start < 0 {
		return len(text)
	}
	return start
}

func (c *Cursor) mayEndIn(text []byte) bool { return c.suffixes.firstIn(text) < len(text) }

// FirstPossibleStart returns a position at or after from before which no match starts, whatever follows the text.
func (c *Cursor) FirstPossibleStart(text []byte, from int) int {
	// A prefix may be cut off by the end of the text. Each of its characters may have a longer case there.
	const longestPrefix = required.MaxLength * utf8.UTFMax
	first := min(from+c.prefixes.firstIn(text[from:]), len(text)-longestPrefix)
	if first <= from {
		return from
	}
	return max(c.re.Encoding.Start(text, first), from)
}

// hitsBeforeSuffix passes only the hits that have a suffix of the pattern somewhere after them. If matches span
// lines, an attempt at any other hit could read the rest of the text in vain. Benchmark: lazy-tree.
type hitsBeforeSuffix struct {
	hitFinder
	suffixes *search.Cursor
}

func (h hitsBeforeSuffix) Reset(text []byte) {
	h.hitFinder.Reset(text)
	h.suffixes.Reset(text)
}

func (h hitsBeforeSuffix) Next(from int) int {
	hit := h.hitFinder.Next(from)
	if hit < 0 {
		return hit
	}
	suffix, _ := h.suffixes.Find(hit)
	if suffix < 0 {
		return -1
	}
	return hit
}

// shortened cuts each string to at most required.MaxLength bytes, between two characters.
func shortened(all []string) []string {
	short := slices.Clone(all)
	for i, s := range short {
		if len(s) > required.MaxLength {
			short[i] = s[:char.Start([]byte(s), required.MaxLength)]
		}
	}
	return short
}

func toBytes(strings []string) [][]byte {
	all := make([][]byte, len(strings))
	for i, s := range strings {
		all[i] = []byte(s)
	}
	return all
}
