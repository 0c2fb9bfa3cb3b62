package searcher

import (
	"bmgrep/internal/report"
	"bmgrep/internal/searcher/fasta"
	"bmgrep/internal/searcher/framer"
	"bmgrep/search"
)

// Sequences returns the target of the FASTA and FASTQ records that a query selects. Its report must be
// report.Records, report.BED or one that prints no text.
func Sequences(query fasta.Query) Target { return sequenceTarget{query} }

type sequenceTarget struct{ fasta.Query }

func (t sequenceTarget) newSelector(r *rules) selector {
	return sequenceSelector{fasta.NewSelector(t.Query, fasta.Rules{
		Invert: r.Invert, Limit: r.limit, MaxHeld: r.maxHeld, CountsSites: r.countsMatches(),
		PrintsRecords: r.printsText && !r.needs.OnlyMatches, PrintsSites: r.needs.OnlyMatches,
		Highlights: r.needs.Detail >= report.Matches,
	}), r.longLine}
}

// A sequenceSelector selects records. Package fasta has its three steps.
type sequenceSelector struct {
	records    *fasta.Selector
	longRecord int
}

func (s sequenceSelector) newFramer(text origin) (framer.Framer, error) {
	return s.records.NewFile(text.Source, s.longRecord), nil
}

func (sequenceSelector) cutChecker() *framer.CutChecker { return nil }
func (sequenceSelector) extent() extent                 { return nil }
func (sequenceSelector) stats() search.Stats            { return search.Stats{} }

func (s sequenceSelector) selectIn(sel *selection, _ int64) {
	file, isOpen := sel.framer.(*fasta.File)
	if isOpen {
		sel.own, sel.needsText = s.records.Select(file, &sel.Block), true
	}
}

func (s sequenceSelector) join(c *carry, sel *selection) error {
	records, isSearched := sel.own.(*fasta.Selection)
	if !isSearched {
		return nil
	}
	err := s.records.Join(records)
	c.offset += int64(len(sel.Lines) + sel.Window.Size)
	c.selected, c.matchCount, c.selectedTo = records.File.Selected, records.File.Sites, -1
	sel.hasOutput = s.records.Prints(records)
	return err
}

func (s sequenceSelector) hasEnough(_ *carry, sel *selection, _ bool) bool {
	records, isSearched := sel.own.(*fasta.Selection)
	return isSearched && s.records.HasEnough(records.File)
}

func (s sequenceSelector) print(sel *selection, out report.Batch) error {
	s.records.Print(sel.own.(*fasta.Selection), out.(fasta.Printer))
	return nil
}

func (sequenceSelector) findsNothingIn([]byte) bool { return false }
