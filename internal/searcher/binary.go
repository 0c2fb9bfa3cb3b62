package searcher

import (
	"bytes"

	"bmgrep/internal/char"
)

// stopAtNUL makes the file binary at the first line to be printed that holds a NUL, if one does.
func (s *searcher) stopAtNUL(c *carry, sel *selection) {
	if nul := bytes.IndexByte(sel.recalled, 0); nul >= 0 {
		c.nulAt = c.offset - int64(len(sel.recalled)-nul)
		sel.recalledCut = len(sel.recalled) - char.LineStart(sel.recalled, nul, s.Terminator)
		sel.runs = sel.runs[:0]
		s.withhold(c, sel.count)
		return
	}
	printed := int64(0)
	for i := range sel.runs {
		run := &sel.runs[i]
		nul := bytes.IndexByte(sel.Lines[run.start:run.end], 0)
		if nul >= 0 {
			c.nulAt = c.offset + int64(run.start+nul)
			run.end = char.LineStart(sel.Lines, run.start+nul, s.Terminator)
		}
		if !run.isContext {
			printed += s.countTerminators(sel.Lines[run.start:run.end])
		}
		if nul >= 0 {
			s.endRuns(sel, i, run.start+nul)
			s.withhold(c, sel.count-printed)
			return
		}
	}
}

// endRuns makes run i the last. It ends before the line that holds a NUL, unless that line is long
// enough to come in windows, whose matches are printed up to the NUL.
func (s *searcher) endRuns(sel *selection, i, nul int) {
	run := &sel.runs[i]
	length := char.LineEnd(sel.Lines, nul, s.Terminator) - run.end
	switch {
	case s.printsWindows && !s.Invert && length > s.framing.LongLine:
		run.end = nul + 1
		sel.runs, sel.endsAtNUL = sel.runs[:i+1], true
	case run.start < run.end:
		sel.runs = sel.runs[:i+1]
	default:
		sel.runs = sel.runs[:i]
	}
}

// withhold accounts for selected lines that are not printed because the file is binary.
func (r *rules) withhold(c *carry, count int64) {
	c.owed = 0
	switch {
	case r.Binary == SkipBinary:
		c.selected -= count
		c.stopped = true
	case count > 0:
		c.stopped, c.binaryMatch = true, true
	}
}
