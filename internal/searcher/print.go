package searcher

import (
	"bmgrep/internal/char"
	"bmgrep/internal/report"
)

// manyLinesStride is about how many bytes of lines a batch is given at once, if its report allows that.
// It is less than a printer's buffer, so that the printer still writes whole lines.
const manyLinesStride = 32 << 10

// An excerpt is some lines, and where they stand in their file.
type excerpt struct {
	lines               []byte
	offset, linesBefore int64
}

func (s *lineSelector) print(sel *selection, out report.Batch) error {
	s.printedTo, s.inLine.err = sel.printedTo, nil
	if sel.earlierPrinted > 0 {
		s.inLine.search(sel.earlier, 0, len(sel.earlier))
		s.printRun(s.earlierLines(&sel.position), run{end: sel.earlierPrinted, isContext: true}, out)
	}
	block := excerpt{sel.Lines, sel.offset, sel.linesBefore}
	if sel.hasSpans {
		s.inLine.replay(sel.Lines, sel.spans)
	}
	for _, run := range sel.runs {
		if !sel.hasSpans {
			s.searchAgain(sel.Lines, run)
		}
		s.printRun(&block, run, out)
	}
	s.printWindow(sel, out)
	return s.inLine.err
}

// earlierLines returns the context that lies before the block.
func (r *rules) earlierLines(p *position) *excerpt {
	return &excerpt{p.earlier, p.offset - int64(len(p.earlier)), p.linesBefore - r.countTerminators(p.earlier)}
}

// searchAgain prepares to find the matches of a run, in case the batch asks for them.
func (s *lineSelector) searchAgain(lines []byte, run run) {
	textEnd := char.LineEnd(lines, max(run.end-1, 0), s.Terminator)
	s.inLine.search(lines[:textEnd], run.start, textEnd+1)
}

// startRun prints the gap before a run, if there is one, and prepares s.line for the run's lines.
func (s *lineSelector) startRun(in *excerpt, run run, out report.Batch) {
	isApart := s.printedTo >= 0 && s.printedTo != in.offset+int64(run.start)
	if run.gap == gapAlways || run.gap == gapIfApart && isApart {
		out.Gap()
	}
	s.printedTo = in.offset + int64(run.end)

	s.line.Number, s.line.IsContext = in.linesBefore+int64(run.linesBefore)+1, run.isContext
	s.line.IsHeader, s.line.Leads, s.line.Continues, s.line.NextMatch = run.isHeader, run.leads, false, nil
	if run.isContext == s.Invert {
		s.line.NextMatch = s.nextMatch
	}
}

func (s *lineSelector) printRun(in *excerpt, run run, out report.Batch) {
	s.startRun(in, run, out)
	for start := run.start; start < run.end; s.line.Number++ {
		end := char.LineEnd(in.lines[:run.end], start+min(s.stride, run.end-1-start), s.Terminator)
		next := min(end+1, run.end)
		s.line.Text, s.line.Offset = in.lines[start:next], in.offset+int64(start)
		s.inLine.setLine(start, end)
		if run.excludesLastByte && next == run.end {
			s.inLine.end = next - 1
		}
		out.Line(&s.line)
		start, s.line.Continues = next, s.runIsResult && !run.isContext
	}
}
