package searcher

import (
	"bmgrep/internal/char"
	"bmgrep/internal/sink"
)

func (sel *selection) hasLines() bool {
	return len(sel.runs) > 0 || len(sel.recalled) > sel.recalledCut || sel.window.printsSpans || sel.window.printsLine
}

// placed is some lines, and where they stand in their file.
type placed struct {
	lines               []byte
	offset, linesBefore int64
}

// print hands a sink the lines of a selection that has been joined. mapped is the whole text, which
// is needed if a long line is to be printed whole.
func (s *searcher) print(sel *selection, mapped []byte, out sink.Sink) {
	s.printedTo = sel.printedTo
	if size := len(sel.recalled); size > sel.recalledCut {
		before := placed{sel.recalled, sel.offset - int64(size), sel.linesBefore - int64(sel.recalledCount)}
		s.ofLine.search(sel.recalled, 0, size)
		s.printRun(&before, run{end: size - sel.recalledCut, isContext: true}, out)
	}
	here := placed{sel.Lines, sel.offset, sel.linesBefore}
	switch {
	case sel.hasSpans:
		s.ofLine.replay(sel.Lines, sel.spans)
	case s.Pattern.CrossesLines:
		s.ofLine.search(sel.Lines, 0, len(sel.Lines)+1)
	}
	for _, run := range sel.runs {
		if !sel.hasSpans && !s.Pattern.CrossesLines {
			textEnd := char.LineEnd(sel.Lines, max(run.end-1, 0), s.Terminator)
			s.ofLine.search(sel.Lines[:textEnd], run.start, textEnd+1)
		}
		s.printRun(&here, run, out)
	}
	s.printWindow(sel, mapped, out)
}

func (s *searcher) printRun(in *placed, run run, out sink.Sink) {
	isApart := s.printedTo >= 0 && s.printedTo != in.offset+int64(run.start)
	if run.gap == gapAlways || run.gap == gapIfApart && isApart {
		out.Gap()
	}
	s.printedTo = in.offset + int64(run.end)

	line := &s.line
	line.Number, line.IsContext, line.NextMatch = in.linesBefore+int64(run.linesBefore), run.isContext, nil
	if hasMatches := run.isContext == s.Invert; hasMatches {
		line.NextMatch = s.nextOf
	}
	isRecord := s.Pattern.CrossesLines && s.needs.Records && !run.isContext && !s.Invert
	stride := s.stride
	if isRecord {
		stride = len(in.lines)
	}
	for start := run.start; start < run.end; {
		end := char.LineEnd(in.lines[:run.end], start+min(stride, run.end-1-start), s.Terminator)
		next := min(end+1, run.end)
		line.Text, line.Offset = in.lines[start:next], in.offset+int64(start)
		line.Number++
		s.ofLine.turnTo(start, end)
		switch {
		case isRecord:
			s.ofLine.end = next
		case run.endsAtNUL && next == run.end:
			s.ofLine.end = next - 1
		}
		if s.ofLine.overrun != firstPart || line.NextMatch == nil || s.ofLine.hasNext() {
			out.Line(line)
		}
		start = next
	}
}

func (s *searcher) printWindow(sel *selection, mapped []byte, out sink.Sink) {
	w, found := &sel.Window, &sel.window
	offset := sel.offset + int64(len(sel.Lines))
	switch {
	case found.printsSpans:
		s.ofLine.replay(w.Data, found.spans)
		s.ofLine.turnTo(0, len(w.Data))
		line := &s.line
		line.Text, line.Offset, line.Number = w.Data, offset-int64(w.From), found.number
		line.IsContext, line.NextMatch = false, s.nextOf
		out.Line(line)
	case found.printsLine:
		whole := placed{mapped[found.lineStart : offset+int64(w.Size)], found.lineStart, found.number - 1}
		textEnd := char.LineEnd(whole.lines, len(whole.lines)-1, s.Terminator)
		s.ofLine.search(whole.lines[:textEnd], 0, textEnd+1)
		s.printRun(&whole, run{end: len(whole.lines), gap: gapNever}, out)
	}
}
