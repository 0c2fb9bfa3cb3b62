package searcher

import (
	"bmgrep/internal/char"
	"bmgrep/internal/matcher"
	"bmgrep/internal/memory"
	"bmgrep/internal/report"
	"bmgrep/internal/shortcut"
	"bmgrep/output"
)

type spanTarget struct{ patternTarget }

func (t spanTarget) newSelector(r *rules) selector {
	lines, steps := newUncutSelector(r, t.pattern, "a match could span")
	if shortcut.Splitting.IsOn() {
		lines.checker.Split = t.pattern.NewSplitter(r.needs.Grouping == report.JoinedLines).Split
	}
	return steps
}

// newUncutSelector returns a selector whose blocks end only where its checker allows, and so far nowhere. steps is
// that same selector, or the spanSelector around it if the pattern needs one. uncut is as in framer.Options.
func newUncutSelector(r *rules, pattern *matcher.Pattern, uncut string) (lines *lineSelector, steps selector) {
	own := *r
	own.SelectsInContext = false // A line alone cannot tell whether it is selected.
	lines = newLineSelector(&own, pattern)
	lines.framing.SpansLines, lines.framing.Uncut = true, uncut
	if pattern.NewSplitter == nil {
		return lines, lines
	}
	lines.runIsResult = !r.Invert
	return lines, spanSelector{lines}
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
	for lastEnd := -1; sel.count < limit; {
		start, end := s.matches.next()
		s.addLineOfEmptyMatch(sel)
		if start < 0 {
			break
		}
		isPastGroup := len(sel.runs) == 0 || start >= sel.runs[len(sel.runs)-1].end && start < len(sel.Lines)
		if isPastGroup {
			lineStart := char.LineStart(sel.Lines, start, s.Terminator)
			isJoined := s.needs.Grouping == report.JoinedLines && lastEnd == lineStart
			if !isJoined {
				sel.runs = memory.Append(sel.runs, run{start: lineStart})
			}
		}
		lastEnd = end
		group := &sel.runs[len(sel.runs)-1]
		lastByte := min(max(start, end-1), len(sel.Lines)-1)
		if lastByte >= group.end {
			group.end = s.lineAfter(sel.Lines, lastByte)
		}
		sel.count++
		s.recordMatch(sel, start, end)
	}
	sel.matchCount, sel.failures = sel.count, s.matches.failures
}

// addLineOfEmptyMatch adds to the last group the line after it, if an empty match starts that line. Such a
// match is not counted, since it touches the one before it, but its line does match.
func (s spanSelector) addLineOfEmptyMatch(sel *selection) {
	at, last := s.matches.passedOver, len(sel.runs)-1
	if last >= 0 && at == sel.runs[last].end && at < len(sel.Lines) {
		sel.runs[last].end = s.lineAfter(sel.Lines, at)
	}
}

func (s spanSelector) selectUntouched(sel *selection, limit int64) {
	s.findTouched(sel, Unlimited)
	touched := memory.Append(sel.runs, run{start: len(sel.Lines)})
	defer memory.Free(touched)
	sel.runs, sel.count, sel.matchCount = nil, 0, 0
	from := 0
	for _, group := range touched {
		if group.start > from && sel.count < limit {
			s.selectBetween(sel, from, group.start, limit)
		}
		from = group.end
	}
}

func (s spanSelector) print(sel *selection, out report.Batch) error {
	s.printedTo, s.inLine.err = sel.printedTo, nil
	if sel.earlierPrinted > 0 {
		s.printUntouched(s.earlierLines(&sel.position), run{end: sel.earlierPrinted, isContext: true}, out)
	}
	if sel.hasSpans {
		s.inLine.replay(sel.Lines, sel.spans)
	} else {
		s.inLine.search(sel.Lines, 0, s.matchLimit(sel.Lines))
	}
	block := &excerpt{sel.Lines, sel.offset, sel.linesBefore}
	for _, run := range sel.runs {
		if s.unit != unit(s.rules) { // No match may leave its record.
			s.inLine.search(sel.Lines[:run.end], run.start, run.end)
		}
		s.printAnyRun(block, run, out)
	}
	return s.inLine.err
}

func (s spanSelector) printAnyRun(block *excerpt, run run, out report.Batch) {
	switch {
	case run.isContext || s.Invert:
		s.printUntouched(block, run, out)
	case s.needs.Grouping >= report.WholeMatch:
		s.printGroup(block, run, out)
	case s.needs.Grouping == report.FirstLineOfMatch:
		s.inLine.overrun = firstPart
		s.printRun(block, run, firstLinesOnly{out, &s.inLine})
	default:
		s.inLine.overrun = inParts
		s.printRun(block, run, out)
	}
}

// printUntouched prints lines that are not part of a selected match. The context of an inverted search has
// matches, but may hold only some of their lines. So it shows the matches that each line has by itself.
func (s spanSelector) printUntouched(in *excerpt, lines run, out report.Batch) {
	if !s.Invert || !lines.isContext {
		s.printRun(in, lines, out)
		return
	}
	s.startRun(in, lines, out)
	for start := lines.start; start < lines.end; s.line.Number++ {
		end := s.lineAfter(in.lines[:lines.end], start)
		text := in.lines[start:end]
		s.line.Text, s.line.Offset = text, in.offset+int64(start)
		s.inLine.search(text, 0, s.matchLimit(text))
		s.setWholeText(text, 0, len(text))
		out.Line(&s.line)
		start = end
	}
}

// setWholeText makes lines[start:end] the text whose matches are given. Only a report that takes whole
// matches is given those parts of them that lie in a line's ending.
func (s spanSelector) setWholeText(lines []byte, start, end int) {
	s.inLine.overrun = firstPart
	s.inLine.setLine(start, char.LineEnd(lines[:end], end-1, s.Terminator))
	if s.needs.Grouping >= report.WholeMatch {
		s.inLine.overrun, s.inLine.end = leftOut, end
	}
}

// printGroup hands a batch all the lines of a run at once, so that it sees each match whole.
func (s spanSelector) printGroup(in *excerpt, group run, out report.Batch) {
	if group.start == group.end {
		return
	}
	s.startRun(in, group, out)
	s.line.Text, s.line.Offset = in.lines[group.start:group.end], in.offset+int64(group.start)
	s.setWholeText(in.lines, group.start, group.end)
	out.Line(&s.line)
}

// firstLinesOnly drops the lines that only continue a match.
type firstLinesOnly struct {
	report.Batch
	matches *lineMatches
}

func (f firstLinesOnly) Line(line *output.Line) {
	if line.NextMatch == nil || f.matches.hasNext() {
		f.Batch.Line(line)
	}
}
