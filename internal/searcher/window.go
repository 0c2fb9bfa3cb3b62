package searcher

import (
	"slices"

	"bmgrep/internal/matcher"
	"bmgrep/internal/memory"
	"bmgrep/internal/report"
	"bmgrep/internal/searcher/framer"
)

// A windowSelection is what has been found in one window of a long line.
type windowSelection struct {
	// spans holds the matches that start in the window: all of them, or only the first if that is enough.
	spans []span
	// mayOverrun says that a match may run past what the window sees. spans is then not filled, and the
	// join has to resume the automaton.
	mayOverrun bool
	// err says that the matcher has given up, which ends the file.
	err error

	// The join sets printsSpans to have the spans printed, or printsLine to have the whole line printed.
	printsSpans, printsLine bool
	lineStart, lineNumber   int64
}

// A longLine is what is known of a line whose windows are being joined.
type longLine struct {
	isOpen, matched bool
	start           int64
	// resume is the offset from which the next match may start.
	resume int64
	// underWay holds the matches that the last window left unfinished.
	underWay matcher.State
}

// allowWindows lets the framer cut long lines into windows, wherever the report can do with those.
func (s *lineSelector) allowWindows(pattern *matcher.Pattern) {
	s.hasKeep = pattern.HasKeep
	switch {
	case s.hasKeep && s.needs.Detail >= report.Captures: // The groups may lie anywhere since the last match.
		return
	case !s.printsText || s.printsWindows():
		s.framing.Cut = framer.AlwaysCut
	case s.HasContext || s.binary.needsWholeLines():
		s.framing.Cut = framer.CutIfNUL
	default:
		s.framing.Cut = framer.CutIfMapped
	}
	if pattern.NewResumer == nil {
		return
	}
	s.resumer = pattern.NewResumer()
	// Resuming tells only whether a line has a match. To know where, each match must lie within a window.
	if s.findsEveryMatch {
		s.checker.AllMatchesEndIn = s.resumer.AllMatchesEndIn
	}
}

// printsWindows reports whether the matches of a long line are printed as its windows come.
func (r *rules) printsWindows() bool { return r.needs.OnlyMatches && !r.HasContext }

func (s *lineSelector) selectInWindow(sel *selection) {
	w := &sel.Window
	sel.needsText = true
	s.binary.inspectWindow(sel)
	isUnchecked := s.resumer != nil && !s.findsEveryMatch && !w.EndsLine
	sel.window.mayOverrun = isUnchecked && !s.resumer.AllMatchesEndIn(w.Data[w.To:])
	if !sel.window.mayOverrun {
		s.findInWindow(sel, w.From)
	}
}

func (s *lineSelector) findInWindow(sel *selection, from int) {
	found := &sel.window
	found.spans = found.spans[:0]
	s.matches.reset(sel.Window.Data, from, sel.Window.To)
	s.matches.byAttempt = s.hasKeep
	for start, end := s.matches.next(); start >= 0; start, end = s.matches.next() {
		found.spans = memory.Append(found.spans, span{int32(start), int32(end)})
		if !s.findsEveryMatch {
			break
		}
	}
	if len(s.matches.failures) > 0 {
		found.err = s.matches.failures[0].err
	}
}

// joinWindow takes a carry that has been moved to the start of the window.
func (s *lineSelector) joinWindow(c *carry, sel *selection) {
	w, line := &sel.Window, &c.long
	switch {
	case !line.isOpen && c.selected >= s.limit:
		return
	case !line.isOpen:
		*line = longLine{isOpen: true, start: c.offset}
	}
	wasMatched := line.matched
	s.joinMatches(c, sel)
	isSelected, wasSelected := line.matched, wasMatched
	if s.Invert {
		isSelected, wasSelected = w.EndsLine && !line.matched, false
	}
	if isSelected && !wasSelected {
		c.selected++
	}
	if s.printsText {
		s.planPrinting(c, sel, isSelected)
	}
	if w.EndsLine && isSelected {
		c.selectedTo = c.offset + int64(w.Size)
	}
	if w.EndsLine {
		c.lines++
		*line = longLine{}
	}
}

// windowBase returns the offset in the file of Data[0], given a carry at the start of the window.
func windowBase(c *carry, w *framer.Window) int64 { return c.offset - int64(w.From) }

// joinMatches goes on from where the matches of the window before left off.
func (s *lineSelector) joinMatches(c *carry, sel *selection) {
	line, found, base := &c.long, &sel.window, windowBase(c, &sel.Window)
	if s.findsEveryMatch {
		s.resumeAt(sel, int(max(line.resume-base, 0)))
		c.matchCount += s.countOf(found.spans)
	}
	if len(found.spans) > 0 {
		last := found.spans[len(found.spans)-1]
		line.matched = true
		line.resume = base + int64(s.matches.after(int(last.start), int(last.end)))
	}
	if !line.matched && (found.mayOverrun || line.underWay != "") {
		s.resumeAutomaton(line, sel)
	}
}

// resumeAt drops the matches that start before a position. If one of those runs past the position, all
// the later ones may be out of step, so they are found again.
func (s *lineSelector) resumeAt(sel *selection, from int) {
	spans := sel.window.spans
	dropped := 0
	for dropped < len(spans) && int(spans[dropped].start) < from {
		dropped++
	}
	mayHideEarlyAttempt := s.hasKeep && from > sel.Window.From
	if mayHideEarlyAttempt || dropped > 0 && int(spans[dropped-1].end) > from {
		s.findInWindow(sel, from)
		return
	}
	sel.window.spans = slices.Delete(spans, 0, dropped)
}

func (r *rules) countOf(spans []span) (count int64) {
	for _, match := range spans {
		if r.isCounted(int(match.start), int(match.end)) {
			count++
		}
	}
	return count
}

func (s *lineSelector) resumeAutomaton(line *longLine, sel *selection) {
	w := &sel.Window
	if sel.window.mayOverrun || w.EndsLine {
		line.underWay, line.matched = s.resumer.Resume(line.underWay, w.Data, w.From, w.To)
		return
	}
	// Every match ends within what this window sees, so none is left for the next.
	_, line.matched = s.resumer.Resume(line.underWay, w.Data, w.From, len(w.Data)-matcher.Margin)
	line.underWay = ""
}

// planPrinting decides what to print of the long line, given whether it is known to be selected.
func (s *lineSelector) planPrinting(c *carry, sel *selection, isSelected bool) {
	found := &sel.window
	found.lineStart, found.lineNumber = c.long.start, c.lines+1
	found.printsSpans = isSelected && s.printsWindows()
	found.printsLine = isSelected && !s.printsWindows() && sel.Window.EndsLine
	s.binary.judgeWindow(c, sel, isSelected)
	if found.printsSpans || found.printsLine {
		c.printedTo = c.offset + int64(sel.Window.Size)
	}
	// A whole line is printed from the mapping, however its windows were read.
	sel.Loan.Mapped = sel.Loan.Mapped || found.printsLine
}

func (s *lineSelector) printWindow(sel *selection, out report.Batch) {
	w, found := &sel.Window, &sel.window
	offset := sel.offset + int64(len(sel.Lines))
	switch {
	case found.printsSpans:
		s.line.Number = found.lineNumber
		s.printSpans(w, found.spans, offset, out)
	case found.printsLine:
		line := excerpt{sel.Mapping[found.lineStart : offset+int64(w.Size)], found.lineStart, found.lineNumber - 1}
		whole := run{end: len(line.lines), gap: gapNever}
		s.searchAgain(line.lines, whole)
		s.printRun(&line, whole, out)
	}
}
