package searcher

import (
	"bytes"
	"slices"

	"bmgrep/internal/matcher"
	"bmgrep/internal/memory"
)

// A windowSelection is what has been found in part of a long line.
type windowSelection struct {
	// spans is the matches that start in it: all of them, or if that is enough the first.
	spans []span
	// isUnsettled says that a match may run on past its end, so that spans tells nothing.
	isUnsettled bool
	nul         int // the first from the window's start on, or -1

	// A join says to print the spans, or the whole line from lineStart.
	printsSpans, printsLine bool
	lineStart, number       int64
}

// A longLine is what is known of the line that the last window was in, unless that ended it.
type longLine struct {
	isOpen, matched bool
	start           int64
	nulAt           int64 // or -1
	// resume is the offset from which the next match may start.
	resume int64
	// underWay is the matches that an unsettled window left unfinished.
	underWay matcher.State
}

func (s *searcher) selectWindow(sel *selection) {
	w, found := &sel.Window, &sel.window
	if w.IsEmpty() {
		return
	}
	found.nul = -1
	if s.stopsAtNUL && sel.NULAt < 0 {
		found.nul = indexFrom(w.Data, w.From, 0)
	}
	mayBeUnsettled := s.resumer != nil && s.guide.Settles == nil && !w.EndsLine
	found.isUnsettled = mayBeUnsettled && !s.resumer.Settles(w.Data[w.To:])
	if !found.isUnsettled {
		s.findInWindow(sel, w.From)
	}
}

func indexFrom(text []byte, from int, b byte) int {
	i := bytes.IndexByte(text[from:], b)
	if i < 0 {
		return -1
	}
	return from + i
}

func (s *searcher) findInWindow(sel *selection, from int) {
	found := &sel.window
	wantsAll := s.findsEveryMatch || s.NoLines && !s.needs.FirstOnly
	found.spans = found.spans[:0]
	s.matches.turnTo(sel.Window.Data, from, sel.Window.To)
	for start, end := s.matches.next(); start >= 0; start, end = s.matches.next() {
		found.spans = memory.Append(found.spans, span{int32(start), int32(end)})
		if !wantsAll {
			break
		}
	}
}

// joinWindow takes a carry that has been moved to the start of the window.
func (s *searcher) joinWindow(c *carry, sel *selection) {
	w, line := &sel.Window, &c.long
	base := c.offset - int64(w.From)
	switch {
	case s.NoLines:
		s.joinOccurrences(c, sel, base)
		return
	case !line.isOpen && c.selected >= s.limit:
		return
	case !line.isOpen:
		*line = longLine{isOpen: true, start: c.offset, nulAt: -1}
	}
	wasMatched := line.matched
	s.joinMatches(c, sel, base)
	isSelected, wasSelected := line.matched, wasMatched
	if s.Invert {
		isSelected, wasSelected = w.EndsLine && !line.matched, false
	}
	if isSelected && !wasSelected {
		c.selected++
	}
	if s.needs.Lines {
		s.planWindow(c, sel, base, isSelected)
	}
	if w.EndsLine && isSelected {
		c.selectedTo = c.offset + int64(w.Size)
	}
	if w.EndsLine {
		c.lines++
		*line = longLine{}
	}
}

// joinMatches goes on from where the matches of the window before left off.
func (s *searcher) joinMatches(c *carry, sel *selection, base int64) {
	line, found := &c.long, &sel.window
	if s.findsEveryMatch {
		s.resumeAt(sel, int(max(line.resume-base, 0)))
		c.tally += s.tallyOf(found.spans)
	}
	if last := len(found.spans) - 1; last >= 0 {
		line.matched = true
		line.resume = base + int64(s.matches.after(int(found.spans[last].start), int(found.spans[last].end)))
	}
	if !line.matched && (found.isUnsettled || line.underWay != "") {
		s.resumeAutomaton(line, sel)
	}
}

// resumeAt drops the matches that start before a position. If one of those runs on past it, all
// that follow may be out of step, and are found again.
func (s *searcher) resumeAt(sel *selection, from int) {
	spans := sel.window.spans
	dropped := 0
	for dropped < len(spans) && int(spans[dropped].start) < from {
		dropped++
	}
	if dropped > 0 && int(spans[dropped-1].end) > from {
		s.findInWindow(sel, from)
		return
	}
	sel.window.spans = slices.Delete(spans, 0, dropped)
}

func (r *rules) tallyOf(spans []span) (count int64) {
	for _, match := range spans {
		if match.start < match.end || r.needs.EmptyMatches {
			count++
		}
	}
	return count
}

func (s *searcher) resumeAutomaton(line *longLine, sel *selection) {
	w := &sel.Window
	if sel.window.isUnsettled || w.EndsLine {
		line.underWay, line.matched = s.resumer.Resume(line.underWay, w.Data, w.From, w.To)
		return
	}
	_, line.matched = s.resumer.Resume(line.underWay, w.Data, w.From, len(w.Data)-matcher.Margin)
	line.underWay = ""
}

// planWindow decides what to print of the line, given whether it is known to be selected.
func (s *searcher) planWindow(c *carry, sel *selection, base int64, isSelected bool) {
	w, found, line := &sel.Window, &sel.window, &c.long
	isNULOwn := found.nul < w.To || line.resume > base+int64(found.nul)
	if line.nulAt < 0 && found.nul >= 0 && isNULOwn {
		line.nulAt = base + int64(found.nul)
	}
	if !isSelected {
		return
	}
	isText := c.nulAt < 0 && line.nulAt < 0
	found.lineStart, found.number = line.start, c.lines+1
	found.printsSpans = s.printsWindows && (isText || c.nulAt < 0 && !s.Invert)
	found.printsLine = !s.printsWindows && isText && w.EndsLine
	if found.printsSpans || found.printsLine {
		c.printedTo = c.offset + int64(w.Size)
	}
	if isText {
		return
	}
	if c.nulAt < 0 {
		c.nulAt = line.nulAt
	}
	found.spans = slices.DeleteFunc(found.spans, func(match span) bool { return base+int64(match.end) > c.nulAt })
	s.withhold(c, 1)
}

func (s *searcher) joinOccurrences(c *carry, sel *selection, base int64) {
	found := &sel.window
	count := min(int64(len(found.spans)), s.limit-c.selected)
	if count == 0 {
		return
	}
	found.spans, found.printsSpans = found.spans[:count], s.needs.Lines
	c.selected += count
	c.tally += count
	c.selectedTo = base + int64(found.spans[count-1].end)
	c.printedTo = c.selectedTo
}
