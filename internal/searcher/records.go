package searcher

import (
	"time"

	"bmgrep/internal/matcher"
	"bmgrep/internal/memory"
	"bmgrep/internal/report"
	"bmgrep/internal/timestamp"
	"bmgrep/output"
)

// A recordFinder is the select step for the records of a log. It makes one run of each.
type recordFinder struct {
	*logSelector
	// driver finds the main pattern in the whole block. It is nil if that could match across two records.
	driver matcher.Matcher
	// terms are checked on each record that the driver finds. condition is nil if the driver's match is enough.
	terms     conditionChecker
	condition *Condition
}

func newRecordFinder(s *logSelector) *recordFinder {
	f, main := &recordFinder{logSelector: s, condition: s.Terms}, s.pattern
	if s.Terms != nil {
		main = s.Terms.Wanted[0]
	}
	switch {
	case main.NewSplitter == nil:
		f.driver = main.NewMatcher()
	case s.Terms == nil:
		f.condition = &Condition{Wanted: []*matcher.Pattern{main}}
	}
	f.terms = f.condition.newChecker()
	return f
}

// selectIn selects up to limit records. If continuesSelected is set, the first lines are the rest of a selected one.
func (f *recordFinder) selectIn(sel *selection, limit int64, continuesSelected bool) {
	sel.forgetLines()
	text, from := sel.Lines, 0
	if continuesSelected {
		from = f.reader.unitEnd(text, 0)
		f.add(sel, 0, from)
		sel.count, sel.extraLines = 0, sel.extraLines+1
	}
	if f.driver != nil {
		f.driver.Reset(text)
	}
	for from < len(text) && sel.count < limit {
		start, end := f.nextCandidate(sel, from)
		for from < start && f.lines.Invert && sel.count < limit {
			next := f.reader.unitEnd(text, from)
			if f.isInRange(from, next) {
				f.add(sel, from, next)
			}
			from = next
		}
		if start < end && sel.count < limit && f.isInRange(start, end) && f.matchesTerms(sel, start, end) != f.lines.Invert {
			f.add(sel, start, end)
		}
		from = end
	}
	f.lines.prepareRuns(sel)
}

// nextCandidate returns the next record that may match. If there is none, it returns the end of the block twice.
func (f *recordFinder) nextCandidate(sel *selection, from int) (start, end int) {
	text := sel.Lines
	if f.driver == nil {
		return from, f.reader.unitEnd(text, from)
	}
	for next := from; next < len(text); {
		at, err := f.driver.FindLine(next)
		if at < 0 || at >= f.lines.matchLimit(text) {
			break
		}
		if err == nil {
			return from + f.reader.unitStart(text[from:], at-from), f.reader.unitEnd(text, at)
		}
		sel.failures, next = append(sel.failures, failure{at, err}), f.lines.lineAfter(text, at)
	}
	return len(text), len(text)
}

func (f *recordFinder) isInRange(start, end int) bool {
	return !f.hasRange() || f.Range.Holds(f.reader.timeOfUnit(start, end))
}

func (f *recordFinder) matchesTerms(sel *selection, start, end int) bool {
	found, err := f.terms.termsIn(sel.Lines[start:end], f.lines.rules)
	last := len(sel.failures) - 1
	if err != nil && (last < 0 || sel.failures[last].at < start) {
		sel.failures = append(sel.failures, failure{start, err})
	}
	return err == nil && f.condition.isMetBy(found)
}

func (f *recordFinder) add(sel *selection, start, end int) {
	s, record := f.lines, sel.Lines[start:end]
	sel.count, sel.selectedTo = sel.count+1, end
	sel.extraLines += s.countLines(record) - 1
	if s.printsText {
		sel.runs = memory.Append(sel.runs, run{start: start, end: end})
	}
	if !s.countsMatches() || s.Invert {
		return
	}
	s.matches.reset(record, 0, s.matchLimit(record))
	for start, end := s.matches.next(); start >= 0; start, end = s.matches.next() {
		if s.isCounted(start, end) {
			sel.matchCount++
		}
	}
}

// describedUnits gives each line the time and the extent of its unit, and leaves out context that is outside the range.
type describedUnits struct {
	report.Batch
	selector     *logSelector
	sel          *selection
	earlierTimes []timestamp.Time

	// The current unit ends at the offset end.
	end       int64
	time      timestamp.Time
	record    output.Extent
	isLeftOut bool
}

func (b *describedUnits) Line(line *output.Line) {
	s := b.selector
	switch {
	case line.Offset < b.end:
		line.Continues = true
	case line.Continues && !s.ByRecord: // All the lines of a match have the time of its first.
	default:
		b.startUnit(line)
	}
	if b.isLeftOut {
		return
	}
	line.Time = time.Time{}
	if b.time != timestamp.None {
		line.Time = b.time.In(s.Zone)
	}
	if s.ByRecord && s.lines.needs.Extents && s.lines.needs.Numbers {
		line.Record = &b.record
	}
	b.Batch.Line(line)
}

func (b *describedUnits) startUnit(line *output.Line) {
	s, sel := b.selector, b.sel
	text, start := sel.Lines, int(line.Offset-sel.offset)
	isEarlier := start < 0
	if isEarlier {
		text, start = sel.earlier, start+len(sel.earlier)
	}
	end := start + len(line.Text)
	if s.ByRecord {
		end = s.reader.unitEnd(text, start)
		b.record = output.Extent{FirstLine: line.Number, LastLine: line.Number + s.lines.countLines(text[start:end]) - 1}
	}
	b.end, b.time = line.Offset+int64(end-start), timestamp.None
	switch {
	case !isEarlier:
		b.time = s.reader.timeOfUnit(start, end)
	case len(b.earlierTimes) > 0:
		b.time, b.earlierTimes = b.earlierTimes[0], b.earlierTimes[1:]
	}
	b.isLeftOut = line.IsContext && !s.Range.Holds(b.time)
	line.Continues = line.Offset == sel.offset && sel.own.(*logFindings).continuesSelected
}
