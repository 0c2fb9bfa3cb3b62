// Package near finds literals with a few errors, and gives each match with its distance. It knows
// nothing of files, or of what the letters mean.
//
// Start reading at ends.go. A search has three stages, and each works on what the one before has left:
//
//	a filter  finds the regions in which a pattern may end: pieces.go, lanes.go
//	a metric  finds where it does end: edits.go, substitutions.go
//	a rule    chooses among the candidates that overlap: cursor.go, sites.go
package near

import (
	"fmt"
	"strconv"
	"unicode/utf8"

	"bmgrep/internal/char"
	"bmgrep/search"
	"bmgrep/shift"
)

// A Tolerance is how far a match may be from its pattern, in characters.
type Tolerance struct {
	Errors int
	// OnlySubstitutions rules out insertions and deletions.
	OnlySubstitutions bool
}

// Options says what counts as a match and how to look for it.
type Options struct {
	char.Edges
	Tolerance
	IgnoreCase bool
	Table      shift.Strategy
	SIMD       search.SIMD
	// Expand, if not nil, returns the characters that a character of a pattern matches.
	Expand func(rune) []rune
}

// A Set is some compiled patterns. It is safe for concurrent use.
type Set struct {
	Tolerance
	bounds   bounds
	patterns []*pattern
	filters  []filter
	// longest is the most bytes that a match can have.
	longest int
	simd    search.SIMD
}

// A Match is text[Start:End], which is Distance errors away from the pattern with the index Pattern.
type Match struct{ Start, End, Distance, Pattern int }

// Compile returns the set of some patterns. It refuses a pattern that the errors could change entirely.
func Compile(patterns [][]byte, opts Options) (s *Set, err error) {
	opts.SIMD, err = opts.SIMD.Resolve()
	if err != nil {
		return nil, err
	}
	s = &Set{Tolerance: opts.Tolerance, bounds: boundsOf(opts.Edges), simd: opts.SIMD}
	for i, text := range patterns {
		p := newPattern(i, text, &opts)
		if p.length <= opts.Errors {
			return nil, fmt.Errorf("%q has %d characters, so %d errors would let it match anywhere; allow fewer", text, p.length, opts.Errors)
		}
		s.patterns, s.longest = append(s.patterns, p), max(s.longest, (p.length+opts.Errors)*utf8.UTFMax)
	}
	s.filters, err = chooseFilters(s.patterns, &opts)
	return s, err
}

// Reach returns how many bytes from the start of a match can affect whether that match is chosen. Each
// error allowed lets one more candidate displace the one before it.
func (s *Set) Reach() int64 { return int64(s.Errors+2) * int64(s.longest) }

// Info describes the set.
func (s *Set) Info() search.Info {
	engine := "near, by Myers's bit vectors"
	if !s.allowsGaps() {
		engine = "near, by counting mismatches"
	}
	return search.Info{Engine: engine, SIMD: s.simd, MaxLength: s.longest}
}

func (t Tolerance) allowsGaps() bool { return t.Errors > 0 && !t.OnlySubstitutions }

// Explain says how the set is searched for.
func (s *Set) Explain() []search.Fact {
	facts := []search.Fact{
		{Name: "engine", Value: s.Info().Engine},
		{Name: "simd", Value: string(s.simd)},
		{Name: "errors", Value: strconv.Itoa(s.Errors)},
	}
	for _, f := range s.filters {
		facts = append(facts, search.Fact{Name: "filter", Value: f.String()})
	}
	return facts
}
