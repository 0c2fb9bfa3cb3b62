package scan

import (
	"bytes"
	"cmp"
	"unsafe"

	"bmgrep/internal/char"
	"bmgrep/internal/input"
	"bmgrep/search"
)

// A selection is what searching one block gives.
type selection struct {
	// count is of selected lines. For a piece it is 1 if a match starts there, inverted or not;
	// without lines it is of matches.
	count   int64
	matches int64
	runs    []run
	ahead   matchesAhead
	// rest, if not 0, is where the search stopped because it had maxRuns. The other fields then
	// cover only what lies before it.
	rest int
	// lines is the number of terminators in the block, if lines are numbered.
	lines int64
	work  search.Stats
}

// maxRuns bounds the memory of a selection. Only very short lines reach it.
const maxRuns = 8192

// A run is selected lines that follow one another: data[start:end], after so many lines of the block.
type run struct {
	start, end  int
	linesBefore int64
}

// reset keeps only the memory.
func (sel *selection) reset() {
	*sel = selection{runs: sel.runs[:0], ahead: matchesAhead{spans: sel.ahead.spans[:0]}}
}

func (sel *selection) footprint() int {
	return cap(sel.runs)*int(unsafe.Sizeof(run{})) + cap(sel.ahead.spans)*int(unsafe.Sizeof(span{}))
}

// A selector is one worker's means of searching.
type selector struct {
	opts       *Options
	terminator []byte
	lineCursor Cursor
	// pieces searches the blocks that are not whole lines. matches looks again at what is selected.
	pieces, matches matchIterator
	nextMatch       func() (start, end int) // matches.next, bound once
}

func newSelector(opts *Options) *selector {
	it := matchIterator{newCursor: opts.NewCursor, overlap: opts.Overlap}
	s := &selector{opts: opts, terminator: []byte{opts.Input.Terminator}, lineCursor: opts.NewLineCursor(), pieces: it, matches: it}
	s.nextMatch = s.matches.next
	return s
}

// search fills sel with up to limit lines of the block.
func (s *selector) search(block *input.Block, limit int64, sel *selection) {
	sel.reset()
	data, before := block.Data, s.work()
	switch {
	case len(data) == 0 || block.Binary && s.opts.SkipBinary:
	case s.opts.Input.NoLines:
		s.pieces.start(data, 0, 0, len(data))
		sel.count = s.pieces.count(limit)
		sel.matches = sel.count
	case block.Piece != nil:
		s.pieces.start(data, 0, block.Piece.From, block.Piece.To)
		if start, _ := s.pieces.next(); start >= 0 {
			sel.count = 1
		}
	default:
		end := s.selectLines(data, limit, sel)
		if len(sel.runs) == maxRuns && sel.runs[maxRuns-1].end < len(data) {
			sel.rest = sel.runs[maxRuns-1].end
		}
		if s.opts.TallyMatches && !s.opts.Invert && sel.count > 0 {
			s.matches.start(data[:end], 0, 0, end)
			sel.matches = s.matches.count(Unlimited)
		}
		if s.opts.printsEveryMatch() {
			sel.ahead.find(&s.matches, data, sel.runs, s.terminator[0])
		}
		if s.opts.numbersLines() {
			s.number(block, sel)
		}
	}
	if sel.count > 0 {
		block.Judge()
	}
	sel.work = s.work()
	addWork(&sel.work, before, -1)
}

func (s *selector) work() search.Stats {
	work := s.lineCursor.Stats()
	addWork(&work, s.pieces.stats(), 1)
	return work
}

func addWork(sum *search.Stats, work search.Stats, sign int64) {
	sum.Comparisons += sign * work.Comparisons
	sum.Shifts += sign * work.Shifts
	sum.Distance += sign * work.Distance
}

// selectLines returns where the last selected line ends.
func (s *selector) selectLines(data []byte, limit int64, sel *selection) int {
	s.lineCursor.Reset(data)
	switch {
	case !s.opts.Invert:
		return s.selectMatching(data, limit, s.opts.needsRuns(), sel)
	case s.opts.needsRuns() || limit < Unlimited:
		s.selectOthers(data, limit, sel)
	default:
		s.selectMatching(data, limit, false, sel)
		sel.count = s.countLines(data) - sel.count
	}
	return len(data)
}

// nextMatching returns a position in the first matching line from a line start on, and where that
// line ends. If there is none, it returns len(data), -1.
func (s *selector) nextMatching(data []byte, from int) (inside, end int) {
	terminator := s.terminator[0]
	inside, end = s.lineCursor.Find(from)
	// An empty match after the last terminator is in no line.
	if inside < 0 || inside == len(data) && data[inside-1] == terminator {
		return len(data), -1
	}
	return inside, min(char.LineEnd(data, end, terminator)+1, len(data))
}

func (s *selector) selectMatching(data []byte, limit int64, keepRuns bool, sel *selection) (from int) {
	for from < len(data) && sel.wantsMore(limit) {
		inside, end := s.nextMatching(data, from)
		if end < 0 {
			break
		}
		if keepRuns {
			sel.add(char.LineStart(data, inside, s.terminator[0]), end)
		}
		sel.count++
		from = end
	}
	return from
}

func (s *selector) selectOthers(data []byte, limit int64, sel *selection) {
	for from := 0; 0 <= from && from < len(data) && sel.wantsMore(limit); {
		stop, next := s.nextMatching(data, from)
		if next >= 0 {
			stop = char.LineStart(data, stop, s.terminator[0])
		}
		if stop > from {
			count := s.countLines(data[from:stop])
			for ; count > limit-sel.count; count-- {
				stop = char.LineStart(data, stop-1, s.terminator[0])
			}
			sel.add(from, stop)
			sel.count += count
		}
		from = next
	}
}

func (sel *selection) wantsMore(limit int64) bool {
	return sel.count < limit && len(sel.runs) < maxRuns
}

func (sel *selection) add(start, end int) {
	if last := len(sel.runs) - 1; last >= 0 && sel.runs[last].end == start {
		sel.runs[last].end = end
	} else {
		sel.runs = append(sel.runs, run{start: start, end: end})
	}
}

// countLines takes text that is not empty.
func (s *selector) countLines(text []byte) int64 {
	return int64(bytes.Count(text[:len(text)-1], s.terminator)) + 1
}

func (s *selector) number(block *input.Block, sel *selection) {
	counted := 0
	for i := range sel.runs {
		sel.lines += int64(bytes.Count(block.Data[counted:sel.runs[i].start], s.terminator))
		sel.runs[i].linesBefore, counted = sel.lines, sel.runs[i].start
	}
	if sel.rest > 0 || block.IsFollowed() { // or no number depends on the rest
		sel.lines += int64(bytes.Count(block.Data[counted:cmp.Or(sel.rest, len(block.Data))], s.terminator))
	}
}
