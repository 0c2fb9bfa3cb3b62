package near

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"bmgrep/internal/simd"
	"bmgrep/search"
)

// A region says that a pattern may end in text[from:to].
type region struct {
	pattern  *pattern
	from, to int
}

// A filter rules out most of a text for some of the patterns.
type filter interface {
	fmt.Stringer
	newCursor() filterCursor
}

// A filterCursor is one cursor's use of a filter.
type filterCursor interface {
	// appendRegions appends regions, in any order, that cover the end of each match in text[from:to].
	appendRegions(regions []region, text []byte, from, to int) []region
}

// chooseFilters has every rule for which pattern gets which filter.
func chooseFilters(patterns []*pattern, opts *Options) (filters []filter, err error) {
	var byPieces, byLanes []*pattern
	var others unfiltered
	for _, p := range patterns {
		switch {
		case p.isLiteral && p.length/(opts.Errors+1) >= p.shortestUsefulPiece(len(patterns)):
			byPieces = append(byPieces, p)
		case opts.SIMD != search.Off && p.isMostlyASCII():
			byLanes = append(byLanes, p)
		default:
			others = append(others, p)
		}
	}
	if len(byLanes) > 0 {
		filters = append(filters, newLanes(byLanes, simd.Backend(opts.SIMD), opts))
	}
	if len(others) > 0 {
		filters = append(filters, others)
	}
	if len(byPieces) == 0 {
		return filters, nil
	}
	pieces, err := newPieces(byPieces, opts)
	return append(filters, pieces), err
}

// shortestUsefulPiece returns how many characters it takes for a piece to be rare. The lane filter has
// a cost for each pattern, so in a larger set shorter pieces are worth searching for. Benchmarks:
// three-errors, guide.
func (p *pattern) shortestUsefulPiece(setSize int) int {
	const fewPatterns = 8
	const wideLetters, letters, basesOfMany, basesOfFew = 1, 3, 6, 12
	isBases := strings.Trim(string(p.text), "ACGTUNacgtun") == ""
	switch {
	case !p.isMostlyASCII():
		return wideLetters
	case isBases && setSize <= fewPatterns:
		return basesOfFew
	case isBases:
		return basesOfMany
	}
	return letters
}

func (p *pattern) isMostlyASCII() bool {
	count := 0
	for _, b := range p.text {
		if b < utf8.RuneSelf {
			count++
		}
	}
	return 2*count > p.length
}

// unfiltered is the filter of patterns that may end anywhere.
type unfiltered []*pattern

func (unfiltered) String() string            { return "none" }
func (f unfiltered) newCursor() filterCursor { return f }

func (f unfiltered) appendRegions(regions []region, _ []byte, from, to int) []region {
	for _, p := range f {
		regions = append(regions, region{p, from, to})
	}
	return regions
}
