package searcher

// A firstRunSelector selects the first consecutive lines that a lineSelector would, and ends the file there.
type firstRunSelector struct {
	*lineSelector
	// prober finds the runs of a block, whatever the report needs.
	prober *lineSelector
	probed selection
}

func newFirstRunSelector(lines *lineSelector) selector {
	withRuns := *lines.rules
	withRuns.printsText = true
	return &firstRunSelector{lineSelector: lines, prober: &lineSelector{rules: &withRuns, matcher: lines.matcher}}
}

func (s *firstRunSelector) selectIn(sel *selection, limit int64) {
	s.probed.forgetLines()
	s.probed.Lines = sel.Lines
	if len(sel.Lines) > 0 {
		s.prober.selectLines(&s.probed, limit)
	}
	if len(s.probed.runs) > 0 {
		first := s.probed.runs[0]
		sel.firstRun, limit = first.start, s.countLines(sel.Lines[first.start:first.end])
	}
	s.lineSelector.selectIn(sel, limit)
	sel.needsText = true
}

func (s *firstRunSelector) join(c *carry, sel *selection) error {
	isAfterRun := c.selected > 0 && c.selectedTo < c.offset+int64(sel.firstRun)
	if isAfterRun {
		s.lineSelector.selectIn(sel, 0)
	}
	return s.lineSelector.join(c, sel)
}

func (s *firstRunSelector) hasEnough(c *carry, last *selection, mayStall bool) bool {
	hasEnded := c.selected > 0 && c.selectedTo < c.offset
	return hasEnded || s.lineSelector.hasEnough(c, last, mayStall)
}
