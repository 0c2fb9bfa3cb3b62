package scan

import (
	"math"

	"bmgrep/internal/char"
)

// matchesAhead holds the matches in a block's first selected lines. A worker finds them ahead of
// printing, so that the reporter, which runs on one core, does not have to.
type matchesAhead struct {
	spans []span
	upTo  int // the lines that start before this are covered
}

type span struct{ start, end int32 }

// maxSpans bounds the memory of a selection.
const maxSpans = 32 << 10

func (a *matchesAhead) find(it *matchIterator, data []byte, runs []run, terminator byte) {
	if len(data) > math.MaxInt32 {
		return
	}
	for _, run := range runs {
		textEnd := char.LineEnd(data, run.end-1, terminator)
		it.start(data[:textEnd], 0, run.start, textEnd+1)
		for start, end := it.next(); start >= 0; start, end = it.next() {
			if len(a.spans) == maxSpans {
				a.upTo = char.LineStart(data, start, terminator)
				return
			}
			if n := len(a.spans); n == cap(a.spans) { // append's small steps leave much garbage
				a.spans = append(make([]span, 0, min(max(8*n, 64), maxSpans)), a.spans...)
			}
			a.spans = append(a.spans, span{int32(start), int32(end)})
		}
		a.upTo = run.end
	}
}

// A replay hands out the matches that were found ahead, a line at a time.
type replay struct {
	matchesAhead
	lineStart, lineEnd int
}

// turnTo reports whether a line is covered. Lines must come in order.
func (r *replay) turnTo(lineStart, lineEnd int) bool {
	for len(r.spans) > 0 && int(r.spans[0].start) < lineStart {
		r.spans = r.spans[1:]
	}
	r.lineStart, r.lineEnd = lineStart, lineEnd
	return lineStart < r.upTo
}

// next returns the line's next match, counted from its start, or -1, -1.
func (r *replay) next() (start, end int) {
	if len(r.spans) == 0 || int(r.spans[0].start) > r.lineEnd {
		return -1, -1
	}
	match := r.spans[0]
	r.spans = r.spans[1:]
	return int(match.start) - r.lineStart, int(match.end) - r.lineStart
}
