package regex

import (
	"sync"

	"bmgrep/search"
)

// lazySuffixes returns the maker of a matcher for the literals that every match ends with. It returns nil if
// they are unknown or too common.
func (re *Regexp) lazySuffixes() func() *search.Matcher {
	if hitRate(re.literals.suffixes) >= maxHitRate {
		return nil
	}
	return sync.OnceValue(func() *search.Matcher { return re.compileLiterals(re.literals.suffixes) })
}

// firstPossibleEnd returns a position before which no match ends.
func (c *Cursor) firstPossibleEnd(text []byte) int {
	if c.re.suffixes == nil {
		return 0
	}
	if c.suffixes == nil {
		c.suffixes = c.re.suffixes().NewCursor()
	}
	c.suffixes.Reset(text)
	start, _ := c.suffixes.Find(0)
	if start < 0 {
		return len(text)
	}
	return start
}

func (c *Cursor) mayEndIn(text []byte) bool { return c.firstPossibleEnd(text) < len(text) }

// closedHits keeps those starts of a match that some suffix follows. Where matches span lines, an attempt at
// any other start could read all the rest of the text. Benchmark: lazy-tree.
type closedHits struct {
	hitFinder
	suffixes *search.Cursor
}

func (h closedHits) Reset(text []byte) {
	h.hitFinder.Reset(text)
	h.suffixes.Reset(text)
}

func (h closedHits) Next(from int) int {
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
