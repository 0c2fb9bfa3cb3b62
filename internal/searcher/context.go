package searcher

import (
	"slices"

	"bmgrep/internal/char"
	"bmgrep/internal/memory"
)

// firstLines returns the size of up to n lines at the start of some, and how many they are.
func (r *rules) firstLines(lines []byte, n int) (size, found int) {
	for ; found < n && size < len(lines); found++ {
		size = r.lineAfter(lines, size)
	}
	return size, found
}

// lastLines returns the start of up to n lines at the end of some, and how many they are.
func (r *rules) lastLines(lines []byte, n int) (start, found int) {
	for start = len(lines); found < n && start > 0; found++ {
		start = char.LineStart(lines, start-1, r.Terminator)
	}
	return start, found
}

// addContext puts among the selected runs all of their context that lies in the block.
func (s *searcher) addContext(sel *selection) {
	selectedRuns := sel.runs
	defer memory.Free(selectedRuns)
	sel.runs, sel.lacking, sel.owed = nil, 0, 0
	from := 0
	addAfter := func(to int) {
		size, found := s.firstLines(sel.Lines[from:to], sel.owed)
		sel.runs = appendRun(sel.runs, from, from+size, true)
		from, sel.owed = from+size, sel.owed-found
	}
	for i, selected := range selectedRuns {
		addAfter(selected.start)
		start, found := s.lastLines(sel.Lines[from:selected.start], s.Before)
		if i == 0 {
			sel.lacking = s.Before - found
		}
		sel.runs = memory.Append(appendRun(sel.runs, from+start, selected.start, true), selected)
		from, sel.owed = selected.end, s.After
	}
	addAfter(len(sel.Lines))
}

// history is a copy of the last lines before a block, back to the last one printed.
type history struct {
	lines []byte
	count int
}

// joinContext adds the context that crosses the block's start, and notes what may cross its end.
func (s *searcher) joinContext(c *carry, sel *selection) {
	firstStart := len(sel.Lines)
	if len(sel.runs) > 0 {
		firstStart = sel.runs[0].start
	}
	size, found := s.firstLines(sel.Lines[:firstStart], c.owed)
	if size > 0 {
		sel.runs = slices.Insert(memory.Grow(sel.runs, 1), 0, run{end: size, isContext: true})
		sel.hasNUL = sel.hasNUL || s.hasNUL(sel.Lines[:size])
		sel.hasInvalid = sel.hasInvalid || s.isInvalid(sel.Lines[:size])
	}
	c.owed -= found

	if sel.count > 0 {
		start, found := s.lastLines(c.history.lines, sel.lacking)
		sel.recalled, sel.recalledCount, c.owed = c.history.lines[start:], found, sel.owed
		sel.hasNUL = sel.hasNUL || s.hasNUL(sel.recalled)
		sel.hasInvalid = sel.hasInvalid || s.isInvalid(sel.recalled)
	}
	printedTo := 0
	if len(sel.runs) > 0 {
		c.history, printedTo = history{}, sel.runs[len(sel.runs)-1].end
	}
	if sel.isFollowed() {
		s.remember(&c.history, sel.Lines[printedTo:])
	}
}

func (r *rules) remember(h *history, lines []byte) {
	start, found := r.lastLines(lines, r.Before)
	if found == r.Before {
		h.lines, h.count = h.lines[:0], 0
	}
	size, dropped := r.firstLines(h.lines, h.count-(r.Before-found))
	h.lines = append(h.lines[size:], lines[start:]...)
	h.count += found - dropped
}
