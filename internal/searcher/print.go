package searcher

import (
	"bmgrep/internal/char"
	"bmgrep/internal/sink"
)

func (sel *selection) hasOutput() bool {
	return len(sel.runs) > 0 || len(sel.recalled) > sel.recalledCut || sel.window.printsSpans || sel.window.printsLine
}

// print hands a sink the lines of a selection that has been joined. mapped is the whole text, which
// is needed if a long line is to be printed whole.
func (s *searcher) print(sel *selection, mapped []byte, out sink.Sink) {
	printedTo := sel.printedTo
	printRun := func(lines []byte, run run, offset, linesBefore int64) {
		if start := offset + int64(run.start); printedTo >= 0 && printedTo != start {
			out.Gap()
		}
		printedTo = offset + int64(run.end)
		s.printRun(lines, run, offset, linesBefore, out)
	}

	s.ofLine.recorded = nil
	if size := len(sel.recalled); size > sel.recalledCut {
		printRun(sel.recalled, run{end: size - sel.recalledCut, isContext: true}, sel.offset-int64(size), sel.linesBefore-int64(sel.recalledCount))
	}
	if sel.hasSpans {
		s.replay(sel.spans)
	}
	for i, run := range sel.runs {
		s.endsAtNUL = sel.endsAtNUL && i == len(sel.runs)-1
		printRun(sel.Lines, run, sel.offset, sel.linesBefore)
	}
	s.endsAtNUL = false
	s.printWindow(sel, mapped, out)
}

func (s *searcher) replay(spans []span) {
	s.ofLine.recorded, s.ofLine.given = spans, 0
	if spans == nil {
		s.ofLine.recorded = []span{}
	}
}

// printRun prints a run of some lines, which have an offset and come after so many others.
func (s *searcher) printRun(lines []byte, run run, offset, linesBefore int64, out sink.Sink) {
	line := &s.line
	line.Number, line.IsContext, line.NextMatch = linesBefore+int64(run.linesBefore), run.isContext, nil
	if hasMatches := run.isContext == s.Invert; hasMatches {
		line.NextMatch = s.nextOf
	}
	textEnd := char.LineEnd(lines, run.end-1, s.Terminator)
	if s.ofLine.recorded == nil {
		s.matches.turnTo(lines[:textEnd], run.start, textEnd+1)
		s.ofLine.aheadStart = -1
	}
	if s.endsAtNUL {
		textEnd = run.end - 1
	}
	// A sink writes whole lines, if it is given less than its buffer holds.
	stride := 32 << 10
	if s.needs.OneByOne {
		stride = 0
	}
	for start := run.start; start < run.end; {
		end := char.LineEnd(lines[:textEnd], min(start+stride, textEnd), s.Terminator)
		next := min(end+1, run.end)
		s.ofLine.start, s.ofLine.end = start, end
		line.Text, line.Offset = lines[start:next], offset+int64(start)
		line.Number++
		out.Line(line)
		start = next
	}
}

func (s *searcher) printWindow(sel *selection, mapped []byte, out sink.Sink) {
	w, found := &sel.Window, &sel.window
	offset := sel.offset + int64(len(sel.Lines))
	switch {
	case found.printsSpans:
		s.replay(found.spans)
		s.ofLine.start, s.ofLine.end = 0, len(w.Data)
		line := &s.line
		line.Text, line.Offset, line.Number = w.Data, offset-int64(w.From), found.number
		line.IsContext, line.NextMatch = false, s.nextOf
		out.Line(line)
	case found.printsLine:
		s.ofLine.recorded = nil
		text := mapped[found.lineStart : offset+int64(w.Size)]
		s.printRun(text, run{end: len(text)}, found.lineStart, found.number-1, out)
	}
}
