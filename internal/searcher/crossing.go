package searcher

import (
	"bmgrep/internal/char"
	"bmgrep/internal/memory"
)

// selectCrossing selects the lines that matches touch, for a pattern that spans lines. The lines that
// matches join are a record, and a run of their own. What is counted, and limited, is matches.
func (s *searcher) selectCrossing(sel *selection, limit int64) {
	if s.Invert {
		s.selectUntouched(sel, limit)
		return
	}
	s.findRecords(sel, limit)
	for _, record := range sel.runs {
		sel.extraLines += s.countLines(sel.Lines[record.start:record.end])
		sel.selectedTo = record.end
	}
	sel.extraLines -= sel.count
	if !s.needs.Lines {
		sel.runs = sel.runs[:0]
	}
}

func (s *searcher) findRecords(sel *selection, limit int64) {
	s.startOnMatches(sel)
	for sel.count < limit {
		start, end := s.matches.next()
		if start < 0 {
			break
		}
		last, lastByte := len(sel.runs)-1, min(max(start, end-1), len(sel.Lines)-1)
		if last < 0 || start >= sel.runs[last].end && start < len(sel.Lines) {
			sel.runs, last = memory.Append(sel.runs, run{start: char.LineStart(sel.Lines, start, s.Terminator)}), last+1
		}
		if lastByte >= sel.runs[last].end {
			sel.runs[last].end = s.lineAfter(sel.Lines, lastByte)
		}
		sel.count++
		s.note(sel, start, end)
	}
	sel.failures = s.matches.failures
}

func (s *searcher) selectUntouched(sel *selection, limit int64) {
	s.findRecords(sel, Unlimited)
	records := memory.Append(sel.runs, run{start: len(sel.Lines)})
	defer memory.Free(records)
	sel.runs, sel.count, sel.tally = nil, 0, 0
	from := 0
	for _, record := range records {
		if record.start > from && sel.count < limit {
			s.selectStretch(sel, from, record.start, limit-sel.count)
		}
		from = record.end
	}
}
