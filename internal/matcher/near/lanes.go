package near

import (
	"fmt"
	"unicode/utf8"

	"bmgrep/internal/simd"
)

// lanes is the filter for patterns whose pieces would be everywhere. It runs Myers's algorithm on the
// whole text, in vector lanes. A pattern that is too long for a lane is cut into parts, one of which
// must have at most its share of the errors.
type lanes struct {
	patterns []*pattern
	parts    []part
	allowed  int
}

// A part is a stretch of a pattern. In a match, at most rest characters follow it.
type part struct {
	pattern *pattern
	kernel  *simd.Edits
	rest    int
}

func newLanes(patterns []*pattern, backend simd.Backend, opts *Options) *lanes {
	f := &lanes{patterns: patterns, allowed: opts.Errors}
	for _, p := range patterns {
		positions := asciiOf(opts.positionsOf(p.text))
		count := (p.length + simd.MaxEditsLength - 1) / simd.MaxEditsLength
		for i := range count {
			start, end := evenShare(i, count, p.length)
			rest := 0
			if end < p.length {
				rest = p.length - end + opts.Errors
			}
			f.parts = append(f.parts, part{p, simd.NewEdits(backend, positions[start:end], opts.Errors/count), rest})
		}
	}
	return f
}

func asciiOf(positions [][]rune) [][]byte {
	ascii := make([][]byte, len(positions))
	for i, choices := range positions {
		for _, r := range choices {
			if r < utf8.RuneSelf {
				ascii[i] = append(ascii[i], byte(r))
			}
		}
	}
	return ascii
}

func (f *lanes) String() string {
	return fmt.Sprintf("bit vectors in lanes, for %d patterns", len(f.patterns))
}

func (f *lanes) newCursor() filterCursor { return &laneCursor{lanes: f} }

type laneCursor struct {
	*lanes
	groups []int
}

func (s *laneCursor) appendRegions(regions []region, text []byte, from, to int) []region {
	for _, part := range s.parts {
		s.groups = part.kernel.Scan(s.groups[:0], text, from, to)
		first := len(regions)
		for _, at := range s.groups {
			regions = extend(regions, first, region{part.pattern, at, at + simd.Group + part.rest})
		}
	}
	return s.appendWide(regions, text, from, to)
}

// appendWide covers the matches that have a multi-byte character, whose errors the kernel miscounts.
func (s *laneCursor) appendWide(regions []region, text []byte, from, to int) []region {
	const step = 64
	s.groups = s.groups[:0]
	for at := from + simd.ASCIIPrefix(text[from:to]); at < to; at += simd.ASCIIPrefix(text[at:to]) {
		s.groups, at = append(s.groups, at), min(at+step, to)
	}
	for _, p := range s.patterns {
		first := len(regions)
		for _, at := range s.groups {
			regions = extend(regions, first, region{p, at, at + step + p.length + s.allowed})
		}
	}
	return regions
}

// extend appends a region, or merges it with the last. The regions from first on are of the same
// pattern, and in order.
func extend(regions []region, first int, next region) []region {
	last := len(regions) - 1
	if last < first || regions[last].to < next.from {
		return append(regions, next)
	}
	regions[last].to = next.to
	return regions
}
