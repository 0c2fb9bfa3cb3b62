package searcher

import (
	"bytes"
	"slices"

	"bmgrep/internal/char"
	"bmgrep/internal/searcher/framer"
)

// stopAtNUL makes the file binary at the first line whose NUL counts.
func (s *searcher) stopAtNUL(c *carry, sel *selection) {
	if nul := bytes.IndexByte(sel.recalled, 0); nul >= 0 {
		c.nulAt = c.offset - int64(len(sel.recalled)-nul)
		sel.recalledCut = len(sel.recalled) - char.LineStart(sel.recalled, nul, s.Terminator)
		sel.runs = sel.runs[:0]
		s.withhold(c, sel.count+sel.extraLines)
		return
	}
	nul := s.firstNUL(sel)
	c.nulAt = c.offset + int64(nul)
	if s.stopsAtAnyNUL { // grep judges all that it reads at once
		nul = max(nul-int(c.nulAt%int64(s.framing.Head)), 0)
	}
	lineStart := char.LineStart(sel.Lines, nul, s.Terminator)
	if s.stopsAtAnyNUL && c.selected == s.limit && sel.selectedTo <= lineStart && !s.needs.Lines {
		c.nulAt = -1 // the search was over before it
		return
	}
	kept, _ := slices.BinarySearchFunc(sel.runs, nul, func(r run, nul int) int { return r.start - nul - 1 })
	sel.runs = sel.runs[:kept]
	withheld := sel.count + sel.extraLines
	for _, run := range sel.runs {
		if !run.isContext {
			withheld -= s.countTerminators(sel.Lines[run.start:min(run.end, lineStart)])
		}
	}
	if kept > 0 && sel.runs[kept-1].end > nul {
		s.endLastRun(sel, lineStart, nul)
	}
	s.withhold(c, withheld)
}

func (s *searcher) firstNUL(sel *selection) int {
	for _, run := range sel.runs {
		nul := indexFrom(sel.Lines[:run.end], run.start, 0)
		if nul >= 0 && !s.stopsAtAnyNUL {
			return nul
		}
	}
	return bytes.IndexByte(sel.Lines, 0)
}

// endLastRun ends it before the line that holds a NUL, unless that line is long enough to come in
// windows, whose matches are printed up to the NUL.
func (s *searcher) endLastRun(sel *selection, lineStart, nul int) {
	last := &sel.runs[len(sel.runs)-1]
	isLong := char.LineEnd(sel.Lines, nul, s.Terminator)-lineStart > s.framing.LongLine
	printsMatchesAsTheyCome := s.framing.Cut == framer.AlwaysCut && !s.Invert
	switch {
	case isLong && printsMatchesAsTheyCome && !s.stopsAtAnyNUL:
		last.end, last.endsAtNUL = nul+1, true
	case last.start < lineStart:
		last.end = lineStart
	default:
		sel.runs = sel.runs[:len(sel.runs)-1]
	}
}

// withhold accounts for selected lines that are not printed because the file is binary.
func (r *rules) withhold(c *carry, count int64) {
	c.owed = 0
	switch {
	case r.Binary == SkipBinary && r.GrepsBinary:
		c.selected, c.extraLines, c.stopped = 0, 0, true
	case r.Binary == SkipBinary:
		c.selected -= count
		c.stopped = true
	case count > 0:
		c.stopped, c.binaryMatch = true, true
	}
}
