// Package search finds literal patterns in bytes, in time linear in the text.
//
// One pattern is found by Boyer-Moore with a vectorised skip loop. Of several patterns, the match that
// starts first wins, and among those the longest. No result depends on Options.Table or Options.SIMD.
//
// To read the code, start at boyermoore.go. compile.go has every rule for choosing among the engines.
package search

import (
	"iter"
	"sync"
	"time"
)

// A Matcher is a compiled pattern or set of patterns. It is safe for concurrent use.
type Matcher struct {
	engine    engine
	simd      SIMD
	reach     int
	tableTime time.Duration
	cursors   sync.Pool
}

// An engine is the part of a search method that never changes once it is compiled.
type engine interface {
	newFinder(stats *Stats) finder
	name() string
	explain() []Fact
}

// A finder is one goroutine's use of an engine.
type finder interface {
	reset(text []byte)
	// find returns the leftmost-longest match that starts at or after from, or -1, -1. Until the
	// next reset, from must lie beyond the start of the match last returned.
	find(from int) (start, end int)
}

// A Match is the place of a pattern in a text: text[Start:End].
type Match struct{ Start, End int }

// Find returns the first match in text.
func (m *Matcher) Find(text []byte) (match Match, found bool) {
	for match := range m.All(text) {
		return match, true
	}
	return Match{}, false
}

// All returns the matches in text from left to right. They do not overlap; to get those that do,
// use a [Cursor].
func (m *Matcher) All(text []byte) iter.Seq[Match] {
	return func(yield func(Match) bool) {
		c, ok := m.cursors.Get().(*Cursor)
		if !ok {
			c = m.NewCursor()
		}
		c.Reset(text)
		start, end := c.Find(0)
		for start >= 0 && yield(Match{start, end}) {
			start, end = c.Find(max(end, start+1))
		}
		c.Reset(nil)
		m.cursors.Put(c)
	}
}

// Count returns the number of matches that [Matcher.All] gives.
func (m *Matcher) Count(text []byte) int {
	count := 0
	for range m.All(text) {
		count++
	}
	return count
}

// Info describes a compiled matcher.
type Info struct {
	Engine    string
	SIMD      SIMD          // SIMD is the back end in use, and is never Auto.
	MaxLength int           // No match is longer than this many bytes.
	TableTime time.Duration // TableTime is the time spent building shift tables.
}

// Info returns the matcher's description.
func (m *Matcher) Info() Info {
	return Info{Engine: m.engine.name(), SIMD: m.simd, MaxLength: m.reach, TableTime: m.tableTime}
}

// A Fact is one line of an explanation, meant for people to read.
type Fact struct{ Name, Value string }

// Explain says how the matcher searches: its engine, and that engine's tables.
func (m *Matcher) Explain() []Fact {
	return append([]Fact{{"engine", m.engine.name()}, {"simd", string(m.simd)}}, m.engine.explain()...)
}
