package searcher

import "bmgrep/internal/report"

// A lineCarry is the part of a carry that concerns lines.
type lineCarry struct {
	// lines is how many lines came before the block, if line numbers are needed.
	lines int64
	// extraLines is the sum of lineSelection.extraLines over those blocks.
	extraLines int64
	// printedTo is the offset after the last printed line, or -1.
	printedTo int64
	// contextOwed is how many more lines are context of the last selected one.
	contextOwed int
	history     history
	long        longLine
}

// A position is what the join adds to a selection: where the block stands in its file.
type position struct {
	offset, linesBefore int64
	// printedTo is that of the carry, before the block.
	printedTo int64
	// earlier holds the lines of context that lie before the block, and earlierCount counts their units. Only
	// earlier[:earlierPrinted] is printed.
	earlier                      []byte
	earlierCount, earlierPrinted int
}

func (s *lineSelector) join(c *carry, sel *selection) error {
	sel.offset, sel.linesBefore, sel.printedTo = c.offset, c.lines, c.printedTo
	s.binary.judgeHead(c, sel)
	if c.binary.verdict == goOn {
		s.joinLines(c, sel)
	} else {
		sel.runs, sel.failures = sel.runs[:0], nil
	}
	c.offset += int64(len(sel.Lines))
	c.lines += sel.terminators

	if !sel.Window.IsEmpty() && c.binary.verdict == goOn {
		s.joinWindow(c, sel)
	}
	c.offset += int64(sel.Window.Size)
	sel.hasOutput = len(sel.runs) > 0 || sel.earlierPrinted > 0 || sel.window.printsSpans || sel.window.printsLine
	return sel.window.err
}

func (s *lineSelector) joinLines(c *carry, sel *selection) {
	c.selected += sel.count
	c.matchCount += sel.matchCount
	c.extraLines += sel.extraLines
	if sel.count+sel.extraLines > 0 {
		c.selectedTo = c.offset + int64(sel.selectedTo)
	}

	owedBefore := c.contextOwed
	if s.hasContextLines() {
		s.joinContext(c, sel)
	}
	isRearranged := s.binary.judgeLines(c, sel, owedBefore)
	if s.SelectsInContext && c.selected >= s.limit {
		isRearranged = s.selectInContext(c, sel) || isRearranged
	}
	if isRearranged && s.countsLines {
		s.numberRuns(sel)
	}

	switch {
	case len(sel.runs) > 0:
		c.printedTo = c.offset + int64(sel.runs[len(sel.runs)-1].end)
	case sel.earlierPrinted > 0:
		c.printedTo = c.offset
	}
}

// hasEnough reads a selected long line to its end, unless that would mean waiting for text that the
// report does not need.
func (s *lineSelector) hasEnough(c *carry, _ *selection, mayStall bool) bool {
	wantsLineEnd := s.printsText || s.needs.Counted != report.NoMatches || !mayStall
	isInSelectedLine := c.long.matched && !s.stopsAtFirst() && wantsLineEnd
	return c.selected >= s.limit && c.contextOwed == 0 && !isInSelectedLine
}
