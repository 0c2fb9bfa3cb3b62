package searcher

import (
	"slices"

	"bmgrep/internal/memory"
)

// addContext adds runs for all the context that lies in the block.
func (s *lineSelector) addContext(sel *selection) {
	selectedRuns := sel.runs
	defer memory.Free(selectedRuns)
	sel.runs, sel.contextLacking, sel.contextOwed = nil, 0, 0
	from := 0
	addAfter := func(to int) {
		size, found := firstUnits(s.unit, sel.Lines[from:to], sel.contextOwed)
		sel.runs = appendRun(sel.runs, from, from+size, true)
		from, sel.contextOwed = from+size, sel.contextOwed-found
	}
	for i, selected := range selectedRuns {
		addAfter(selected.start)
		start, found := lastUnits(s.unit, sel.Lines[from:selected.start], s.Before)
		if i == 0 {
			sel.contextLacking = s.Before - found
		}
		sel.runs = memory.Append(appendRun(sel.runs, from+start, selected.start, true), selected)
		from, sel.contextOwed = selected.end, s.After
	}
	addAfter(len(sel.Lines))
}

// A history is a copy of the last units before a block, as many as can become context. It holds none
// that has been printed.
type history struct {
	lines []byte
	count int
}

// joinContext adds the context that crosses the start of the block, and notes what may cross its end.
func (s *lineSelector) joinContext(c *carry, sel *selection) {
	firstStart := len(sel.Lines)
	if len(sel.runs) > 0 {
		firstStart = sel.runs[0].start
	}
	size, found := firstUnits(s.unit, sel.Lines[:firstStart], c.contextOwed)
	if size > 0 {
		sel.runs = slices.Insert(memory.Grow(sel.runs, 1), 0, run{end: size, isContext: true})
		s.binary.inspectContext(sel, sel.Lines[:size])
	}
	c.contextOwed -= found
	if sel.count > 0 {
		start, found := lastUnits(s.unit, c.history.lines, sel.contextLacking)
		sel.earlier, sel.earlierCount = c.history.lines[start:], found
		sel.earlierPrinted, c.contextOwed = len(sel.earlier), sel.contextOwed
		s.binary.inspectContext(sel, sel.earlier)
	}

	printedTo := 0
	if len(sel.runs) > 0 {
		c.history, printedTo = history{}, sel.runs[len(sel.runs)-1].end
	}
	if sel.isFollowed() {
		s.remember(&c.history, sel.Lines[printedTo:])
	}
}

// remember adds lines to a history, and drops those that are now too far back.
func (s *lineSelector) remember(h *history, lines []byte) {
	start, found := lastUnits(s.unit, lines, s.Before)
	if found == s.Before {
		h.lines, h.count = h.lines[:0], 0
	}
	size, dropped := firstUnits(s.unit, h.lines, h.count-(s.Before-found))
	h.lines = append(h.lines[size:], lines[start:]...)
	h.count += found - dropped
}

// selectInContext selects the lines of context after the last selected line that the limit alone has kept
// from being selected. It reports whether there was such context.
func (s *lineSelector) selectInContext(c *carry, sel *selection) (isRearranged bool) {
	last := len(sel.runs) - 1
	if last < 0 || !sel.runs[last].isContext {
		return false
	}
	context := sel.runs[last]
	sel.runs, sel.hasSpans = sel.runs[:last], false
	for start := context.start; start < context.end; {
		end := s.lineAfter(sel.Lines, start)
		matches := s.countMatches(sel.Lines[start:end])
		isSelected := matches > 0 != s.Invert
		sel.runs = appendRun(sel.runs, start, end, !isSelected)
		if isSelected {
			c.extraLines, c.matchCount = c.extraLines+1, c.matchCount+matches
		}
		start = end
	}
	return true
}

func (s *lineSelector) countMatches(line []byte) (count int64) {
	s.matches.reset(line, 0, s.matchLimit(line))
	for start, _ := s.matches.next(); start >= 0; start, _ = s.matches.next() {
		count++
	}
	return count
}
