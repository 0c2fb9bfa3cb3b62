package near

import (
	"cmp"
	"slices"

	"bmgrep/search"
)

// An end is a position at which a pattern ends, with its least distance from any start.
type end struct {
	at, distance int
	pattern      *pattern
}

// A metric measures distances for one cursor.
type metric interface {
	// appendEnds finds the ends in text[from:to]. from is the start of a character.
	appendEnds(ends []end, p *pattern, text []byte, from, to int) []end
	// leftmostStart returns the first start at or after floor that is within allowed errors of an end,
	// or -1. allowed is at least the end's distance.
	leftmostStart(e end, text []byte, floor, allowed int) int
	// bestEnd returns the end with the fewest errors from a start. Of several such ends it returns the
	// last.
	bestEnd(p *pattern, text []byte, start int) int
}

// A scanner finds the ends in a text, a stretch at a time.
type scanner struct {
	*Set
	bounds  bounds
	metric  metric
	cursors []filterCursor

	text []byte
	// ends holds the ends up to scanned, in order. head is the index of the first that is still wanted.
	ends          []end
	head, scanned int
	regions       []region
	// stretch is how many bytes to scan next.
	stretch int
}

func (s *scanner) prepare(set *Set) {
	s.Set, s.bounds = set, set.bounds
	s.stretch = min(maxStretch, minStretch+manyEnds/max(len(set.patterns), 1))
	s.metric = &substitutions{&s.bounds, s.Errors}
	if s.allowsGaps() {
		s.metric = &edits{bounds: &s.bounds, allowed: s.Errors}
	}
	for _, f := range s.filters {
		s.cursors = append(s.cursors, f.newCursor())
	}
}

// Reset moves to another text.
func (s *scanner) Reset(text []byte) { s.text, s.ends, s.head, s.scanned = text, s.ends[:0], 0, 0 }

// Stats returns the work of the search for pieces.
func (s *scanner) Stats() search.Stats {
	for _, cursor := range s.cursors {
		pieces, hasPieces := cursor.(*pieceCursor)
		if hasPieces {
			return pieces.cursor.Stats()
		}
	}
	return search.Stats{}
}

// skipTo drops the ends up to a place.
func (s *scanner) skipTo(place int) {
	for s.head < len(s.ends) && s.ends[s.head].at <= place {
		s.head++
	}
	s.scanned = max(s.scanned, place)
}

// has reports whether the end n places after the head exists and is at or before limit. It scans no
// further than it must.
func (s *scanner) has(n, limit int) bool {
	for s.head+n >= len(s.ends) && s.scanned < min(limit, len(s.text)) {
		s.scanStretch()
	}
	return s.head+n < len(s.ends) && s.ends[s.head+n].at <= limit
}

const (
	// A stretch of maxStretch bytes is still in the cache when the metric reads it again. Benchmark: one-error.
	minStretch, maxStretch = 64, 48 << 10
	// Stretches shrink while they have more than manyEnds ends or regions, which bounds the memory.
	manyEnds = 64 << 10
)

func (s *scanner) scanStretch() {
	text := s.text
	from, to := s.scanned, s.scanned+min(max(s.stretch, 4*s.longest), len(text)-s.scanned)
	s.regions = s.regions[:0]
	for _, cursor := range s.cursors {
		s.regions = cursor.appendRegions(s.regions, text, s.bounds.Encoding.Start(text, max(from-s.longest, 0)), to)
	}
	s.ends, s.head = slices.Delete(s.ends, 0, s.head), 0
	known := len(s.ends)
	for _, candidate := range merged(s.regions) {
		if max(candidate.from, from) < min(candidate.to, to) {
			first := s.bounds.Encoding.Start(text, max(candidate.from, from))
			s.ends = s.metric.appendEnds(s.ends, candidate.pattern, text, first, min(candidate.to, to))
		}
	}
	found := slices.DeleteFunc(s.ends[known:], func(e end) bool { return !s.bounds.allowEnd(text, e.at) })
	if len(s.patterns) > 1 {
		slices.SortFunc(found, func(a, b end) int { return cmp.Or(a.at-b.at, a.pattern.index-b.pattern.index) })
	}
	s.ends, s.scanned = s.ends[:known+len(found)], to
	if max(len(found), len(s.regions)) > manyEnds {
		s.stretch = max(s.stretch/2, minStretch)
	} else {
		s.stretch = min(s.stretch+s.stretch/2, maxStretch)
	}
}

// merged joins the regions of a pattern that are so close that measuring each would read the same text
// twice.
func merged(regions []region) []region {
	slices.SortFunc(regions, func(a, b region) int { return cmp.Or(a.pattern.index-b.pattern.index, a.from-b.from) })
	joined := regions[:0]
	for _, next := range regions {
		last := len(joined) - 1
		if last >= 0 && joined[last].pattern == next.pattern && next.from <= joined[last].to+next.pattern.length {
			joined[last].to = max(joined[last].to, next.to)
		} else {
			joined = append(joined, next)
		}
	}
	return joined
}
