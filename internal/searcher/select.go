package searcher

import (
	"bytes"
	"math"
	"slices"

	"bmgrep/internal/char"
	"bmgrep/internal/memory"
	"bmgrep/internal/searcher/framer"
)

// A selection is a block and what has been found in it.
type selection struct {
	framer.Block
	isLast bool
	err    error

	// count is of selected lines, the last of which ends at selectedTo, and tally of their matches.
	count, tally int64
	selectedTo   int
	// extraLines is what count lacks of the selected lines, if it is of matches that span them.
	extraLines int64
	failures   []failure
	// runs is the lines to print. spans is their matches, if hasSpans.
	runs     []run
	spans    []span
	hasSpans bool
	// terminators is how many Lines has, if some line's number may depend on that.
	terminators int64
	// lacking and owed are how many lines of context lie before the block, and after it.
	lacking, owed int
	// hasNUL says that a line holds a NUL that makes the file binary, and hasInvalid that one to print
	// is to be left out.
	hasNUL, hasInvalid bool

	window windowSelection
	placing
}

// A run is lines that follow one another: Lines[start:end], after so many others.
type run struct {
	start, end  int
	linesBefore int32
	isContext   bool
	// endsAtNUL says that it does, and that no match may take that in.
	endsAtNUL bool
	gap       gapRule
}

// A gapRule says whether a gap is shown before a run.
type gapRule uint8

const (
	gapIfApart gapRule = iota
	gapAlways
	gapNever
)

// maxSpans is the most matches that are kept for printing. A block with more is searched again.
const maxSpans = 64 << 10

// selectIn searches a block that is all that sel holds.
func (s *searcher) selectIn(sel *selection) {
	if sel.NULAt >= 0 && s.Binary == SkipBinary {
		return
	}
	s.selectLines(sel, s.limit)
	s.selectWindow(sel)
}

// selectLines selects up to limit of the block's lines.
func (s *searcher) selectLines(sel *selection, limit int64) {
	sel.count, sel.tally, sel.runs, sel.spans = 0, 0, sel.runs[:0], sel.spans[:0]
	sel.extraLines, sel.failures = 0, nil
	switch {
	case len(sel.Lines) == 0:
		return
	case s.Pattern.CrossesLines:
		s.selectCrossing(sel, limit)
	case s.findsEveryMatch:
		s.selectByMatches(sel, limit)
	case !s.Invert:
		s.selectMatching(sel, limit)
	case s.needs.Lines || limit < Unlimited:
		s.selectOthers(sel, limit)
	default:
		s.selectMatching(sel, limit)
		sel.count = s.countLines(sel.Lines) - sel.count - int64(len(sel.failures))
	}
	if s.Before > 0 || s.After > 0 {
		s.addContext(sel)
	}
	if s.countsLines {
		s.number(sel)
	}
	sel.hasNUL = slices.ContainsFunc(sel.runs, func(r run) bool { return s.hasNUL(sel.Lines[r.start:r.end]) }) ||
		s.stopsAtAnyNUL && sel.NULAt < 0 && bytes.IndexByte(sel.Lines, 0) >= 0
	sel.hasInvalid = slices.ContainsFunc(sel.runs, func(r run) bool { return s.isInvalid(sel.Lines[r.start:r.end]) })
}

func (s *searcher) selectMatching(sel *selection, limit int64) {
	s.matcher.Reset(sel.Lines)
	for from := 0; from < len(sel.Lines) && sel.count < limit; {
		at, hasFailed := s.findLine(sel, from)
		switch {
		case at < 0:
			return
		case hasFailed:
			from = s.lineAfter(sel.Lines, at)
		default:
			from = s.selectLineAt(sel, at)
		}
	}
}

// findLine returns a position in the first line from a line's start on that matches, or on which the
// matcher fails; or -1.
func (s *searcher) findLine(sel *selection, from int) (at int, hasFailed bool) {
	at, err := s.lines.FindLine(from)
	if at >= s.matchLimit(sel.Lines) {
		return -1, false
	}
	if err != nil {
		sel.failures = append(sel.failures, failure{at, err})
	}
	return at, err != nil
}

// matchLimit returns the position before which a match must start: after the last terminator there
// is no line for an empty one to be in.
func (r *rules) matchLimit(lines []byte) int {
	if lines[len(lines)-1] == r.Terminator {
		return len(lines)
	}
	return len(lines) + 1
}

// selectLineAt selects the line that a position is in, and returns where the next starts.
func (s *searcher) selectLineAt(sel *selection, at int) int {
	var start, end int
	if s.needs.Lines {
		start, end = s.lineAround(sel, at)
		sel.runs = appendRun(sel.runs, start, end, false)
	} else {
		end = s.lineAfter(sel.Lines, at)
	}
	sel.count++
	sel.selectedTo = end
	return end
}

// lineAround first tries the line after the last selected, if that is near: one scan finds both its ends.
func (r *rules) lineAround(sel *selection, at int) (start, end int) {
	const near = 128
	if sel.count > 0 && at-sel.selectedTo < near {
		end = r.lineAfter(sel.Lines, sel.selectedTo)
	}
	if at < end {
		return sel.selectedTo, end
	}
	return char.LineStart(sel.Lines, at, r.Terminator), r.lineAfter(sel.Lines, at)
}

func (r *rules) lineAfter(lines []byte, at int) int {
	return min(char.LineEnd(lines, at, r.Terminator)+1, len(lines))
}

func (s *searcher) selectByMatches(sel *selection, limit int64) {
	s.startOnMatches(sel)
	nextLine := 0
	for start, end := s.matches.next(); start >= 0; start, end = s.matches.next() {
		if start >= nextLine && sel.count == limit {
			break
		}
		if start >= nextLine {
			nextLine = s.selectLineAt(sel, start)
		}
		if nextLine == len(sel.Lines) { // an empty match may stand there, in the same line
			nextLine++
		}
		s.note(sel, start, end)
	}
	sel.failures = slices.DeleteFunc(s.matches.failures, func(f failure) bool { return sel.count == limit && f.at >= nextLine })
}

func (s *searcher) startOnMatches(sel *selection) {
	sel.hasSpans = s.needs.Lines && len(sel.Lines) < math.MaxInt32
	s.matches.turnTo(sel.Lines, 0, s.matchLimit(sel.Lines))
}

func (r *rules) note(sel *selection, start, end int) {
	if start < end || r.needs.EmptyMatches {
		sel.tally++
	}
	sel.hasSpans = sel.hasSpans && len(sel.spans) < maxSpans
	if sel.hasSpans {
		sel.spans = memory.Append(sel.spans, span{int32(start), int32(end)})
	}
}

func (s *searcher) selectOthers(sel *selection, limit int64) {
	lines := sel.Lines
	s.matcher.Reset(lines)
	for from := 0; from < len(lines) && sel.count < limit; {
		at, _ := s.findLine(sel, from)
		end, next := len(lines), len(lines)
		if at >= 0 {
			end, next = char.LineStart(lines, at, s.Terminator), s.lineAfter(lines, at)
		}
		if end > from {
			s.selectStretch(sel, from, end, limit-sel.count)
		}
		from = next
	}
}

// selectStretch selects up to limit of the lines between two positions.
func (s *searcher) selectStretch(sel *selection, start, end int, limit int64) {
	count := s.countLines(sel.Lines[start:end])
	if count > limit {
		size, _ := s.firstLines(sel.Lines[start:end], int(limit))
		end, count = start+size, limit
	}
	if s.needs.Lines {
		sel.runs = appendRun(sel.runs, start, end, false)
	}
	sel.count += count
	sel.selectedTo = end
}

func appendRun(runs []run, start, end int, isContext bool) []run {
	last := len(runs) - 1
	switch {
	case start == end:
	case last >= 0 && runs[last].end == start && runs[last].isContext == isContext:
		runs[last].end = end
	default:
		runs = memory.Append(runs, run{start: start, end: end, isContext: isContext})
	}
	return runs
}

// countLines takes lines that are not empty.
func (r *rules) countLines(lines []byte) int64 { return r.countTerminators(lines[:len(lines)-1]) + 1 }

func (r *rules) countTerminators(text []byte) int64 {
	return int64(bytes.Count(text, []byte{r.Terminator}))
}

func (s *searcher) number(sel *selection) {
	counted, before := 0, int64(0)
	for i := range sel.runs {
		run := &sel.runs[i]
		before += s.countTerminators(sel.Lines[counted:run.start])
		run.linesBefore, counted = int32(before), run.start
	}
	if sel.isFollowed() {
		sel.terminators = before + s.countTerminators(sel.Lines[counted:])
	}
}

func (sel *selection) isFollowed() bool { return !sel.isLast || !sel.Window.IsEmpty() }
