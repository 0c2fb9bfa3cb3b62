package searcher

import (
	"bmgrep/internal/char"
	"bmgrep/internal/memory"
	"bmgrep/internal/sink"
	"bmgrep/output"
)

type spanTarget struct{ patternTarget }

func (t spanTarget) newSelector(r *rules) selector {
	s := spanSelector{newLineSelector(r, t.pattern)}
	s.framing.SpansLines = true
	s.checker.Split = t.pattern.NewSplitter().Split
	s.inLine.overrun = inParts
	if r.needs.Grouping == sink.FirstLineOfMatch {
		s.inLine.overrun = firstPart
	}
	return s
}

// A spanSelector selects matches that can span lines, each with all the lines that it touches. What it
// counts and limits is matches; with Invert it is the lines that no match touches. No match crosses the
// end of a block, so context and binary data are handled as for single lines.
type spanSelector struct{ *lineSelector }

func (s spanSelector) selectIn(sel *selection, limit int64) {
	sel.forgetLines()
	if len(sel.Lines) == 0 {
		return
	}
	if s.Invert {
		s.selectUntouched(sel, limit)
	} else {
		s.selectTouched(sel, limit)
	}
	s.prepareRuns(sel)
}

func (s spanSelector) selectTouched(sel *selection, limit int64) {
	s.findTouched(sel, limit)
	for _, run := range sel.runs {
		sel.extraLines += s.countLines(sel.Lines[run.start:run.end])
		sel.selectedTo = run.end
	}
	sel.extraLines -= sel.count
	if !s.printsText {
		sel.runs = sel.runs[:0]
	}
}

// findTouched makes one run of each group of lines that matches join.
func (s spanSelector) findTouched(sel *selection, limit int64) {
	s.startMatches(sel)
	for sel.count < limit {
		start, end := s.matches.next()
		if start < 0 {
			break
		}
		startsGroup := len(sel.runs) == 0 || start >= sel.runs[len(sel.runs)-1].end && start < len(sel.Lines)
		if startsGroup {
			sel.runs = memory.Append(sel.runs, run{start: char.LineStart(sel.Lines, start, s.Terminator)})
		}
		group := &sel.runs[len(sel.runs)-1]
		lastByte := min(max(start, end-1), len(sel.Lines)-1)
		if lastByte >= group.end {
			group.end = s.lineAfter(sel.Lines, lastByte)
		}
		sel.count++
		s.recordMatch(sel, start, end)
	}
	sel.failures = s.matches.failures
}

func (s spanSelector) selectUntouched(sel *selection, limit int64) {
	s.findTouched(sel, Unlimited)
	touched := memory.Append(sel.runs, run{start: len(sel.Lines)})
	defer memory.Free(touched)
	sel.runs, sel.count, sel.tally = nil, 0, 0
	from := 0
	for _, group := range touched {
		if group.start > from && sel.count < limit {
			s.selectBetween(sel, from, group.start, limit-sel.count)
		}
		from = group.end
	}
}

func (s spanSelector) print(sel *selection, out sink.Sink) error {
	if s.needs.Grouping == sink.FirstLineOfMatch {
		out = firstLinesOnly{out, &s.inLine}
	}
	s.startPrinting(sel, out)
	if sel.hasSpans {
		s.inLine.replay(sel.Lines, sel.spans)
	} else {
		s.inLine.search(sel.Lines, 0, len(sel.Lines)+1)
	}
	block := excerpt{sel.Lines, sel.offset, sel.linesBefore}
	for _, run := range sel.runs {
		if s.needs.Grouping == sink.WholeMatch && !run.isContext && !s.Invert {
			s.printGroup(&block, run, out)
		} else {
			s.printRun(&block, run, out)
		}
	}
	return s.inLine.err
}

// printGroup hands a sink all the lines of a run at once, so that it sees each match whole.
func (s spanSelector) printGroup(in *excerpt, group run, out sink.Sink) {
	if group.start == group.end {
		return
	}
	s.startRun(in, group, out)
	s.line.Text, s.line.Offset = in.lines[group.start:group.end], in.offset+int64(group.start)
	s.inLine.setLine(group.start, char.LineEnd(in.lines[:group.end], group.end-1, s.Terminator))
	s.inLine.end = group.end
	out.Line(&s.line)
}

// firstLinesOnly drops the lines that only continue a match.
type firstLinesOnly struct {
	sink.Sink
	matches *lineMatches
}

func (f firstLinesOnly) Line(line *output.Line) {
	if line.NextMatch == nil || f.matches.hasNext() {
		f.Sink.Line(line)
	}
}
