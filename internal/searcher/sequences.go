package searcher

import (
	"bmgrep/internal/searcher/fasta"
	"bmgrep/internal/searcher/framer"
	"bmgrep/internal/sink"
	"bmgrep/internal/source"
	"bmgrep/search"
)

// Sequences returns the target of the FASTA and FASTQ records that a query selects. Its format must be
// sink.Records, sink.BED or one that prints no text.
func Sequences(query fasta.Query) Target { return sequenceTarget{query} }

type sequenceTarget struct{ fasta.Query }

func (t sequenceTarget) newSelector(r *rules) selector {
	return sequenceSelector{fasta.NewSelector(t.Query, fasta.Rules{
		Invert: r.Invert, Limit: r.limit, MaxHeld: r.maxHeld, CountsSites: r.Tally,
		PrintsRecords: r.printsText && !r.needs.OnlyMatches, PrintsSites: r.needs.OnlyMatches,
		Highlights: r.needs.Detail >= sink.Matches,
	}), r.longLine}
}

// A sequenceSelector selects records. Package fasta has its three steps.
type sequenceSelector struct {
	records    *fasta.Selector
	longRecord int
}

func (s sequenceSelector) newFramer(src source.Source) framer.Framer {
	return s.records.NewFramer(src, s.longRecord)
}

func (sequenceSelector) cutChecker() *framer.CutChecker { return nil }
func (sequenceSelector) stats() search.Stats            { return search.Stats{} }

func (s sequenceSelector) selectIn(sel *selection, _ int64) {
	sel.sequences, sel.needsText = s.records.Select(&sel.Block), true
}

func (s sequenceSelector) join(c *carry, sel *selection) error {
	err := s.records.Join(&c.sequences, sel.sequences)
	c.offset += int64(len(sel.Lines) + sel.Window.Size)
	c.selected, c.tally, c.selectedTo = c.sequences.Selected, c.sequences.Sites, -1
	sel.hasOutput = s.records.Prints(sel.sequences)
	return err
}

func (s sequenceSelector) hasEnough(c *carry, _ bool) bool { return s.records.HasEnough(&c.sequences) }

func (s sequenceSelector) print(sel *selection, out sink.Sink) error {
	s.records.Print(sel.sequences, out.(fasta.Sink))
	return nil
}

func (sequenceSelector) findsNothingIn([]byte) bool { return false }
