package searcher

import (
	"iter"

	"bmgrep/internal/char"
)

// A unit divides a text into the things that context is counted in: lines, or the records of a log. The text
// starts with a unit.
type unit interface {
	// unitStart and unitEnd return the ends of the unit that holds a position.
	unitStart(text []byte, at int) int
	unitEnd(text []byte, at int) int
}

// The unit of rules is the line.
func (r *rules) unitStart(text []byte, at int) int { return char.LineStart(text, at, r.Terminator) }
func (r *rules) unitEnd(text []byte, at int) int   { return r.lineAfter(text, at) }

// firstUnits returns the size of the first n units of a text, or of as many as it has, and their number.
func firstUnits(u unit, text []byte, n int) (size, found int) {
	for ; found < n && size < len(text); found++ {
		size = u.unitEnd(text, size)
	}
	return size, found
}

// lastUnits returns the start of the last n units of a text, or of as many as it has, and their number.
func lastUnits(u unit, text []byte, n int) (start, found int) {
	for start = len(text); found < n && start > 0; found++ {
		start = u.unitStart(text, start-1)
	}
	return start, found
}

// An extent says which lines of a block are searched: those that have changed, or those in a range of time.
type extent interface {
	// nextPart returns the first searched lines between two starts of lines. If there are none, start equals end.
	nextPart(from, to int) (start, end int)
}

// partsOf gives the searched parts between two starts of lines. A nil extent has one part.
func partsOf(e extent, from, to int) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		for from < to {
			start, end := from, to
			if e != nil {
				start, end = e.nextPart(from, to)
			}
			if start == end || !yield(start, end) {
				return
			}
			from = end
		}
	}
}
