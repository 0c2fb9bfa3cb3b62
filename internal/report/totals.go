package report

import (
	"cmp"
	"fmt"
	"io"
	"time"

	"bmgrep/output"
)

// CountingMatches returns a report that prints the same as another, but has the matches counted in the totals.
func CountingMatches(report Report) Report {
	needs := report.Needs()
	needs.Counted = cmp.Or(needs.Counted, NonEmptyMatches)
	return needing{report, needs}
}

// Complete is CountingMatches, but also has each file searched to its end, and counts empty matches.
func Complete(report Report) Report {
	needs := report.Needs()
	needs.Counted, needs.EachFile = AllMatches, true
	if needs.Detail != Existence {
		needs.Detail = max(needs.Detail, Count)
	}
	return needing{report, needs}
}

// needing is a report with other needs than its own.
type needing struct {
	Report
	needs Needs
}

func (r needing) Needs() Needs { return r.needs }

// A ByteCounter counts what is written through it.
type ByteCounter struct {
	w       io.Writer
	written int
}

// NewByteCounter returns a counter that writes to w.
func NewByteCounter(w io.Writer) *ByteCounter { return &ByteCounter{w: w} }

func (c *ByteCounter) Write(p []byte) (int, error) {
	c.written += len(p)
	return c.w.Write(p)
}

// WithTotals returns a report that ends with the totals of the search, in ripgrep's words. The results must be
// written to the counter.
func WithTotals(results Report, counter *ByteCounter) Report {
	return &withTotals{Report: Complete(results), counter: counter, started: time.Now()}
}

type withTotals struct {
	Report
	counter *ByteCounter
	started time.Time
}

func (f *withTotals) finish(t output.Totals) error {
	const text = "\n%d matches\n%d matched lines\n%d files contained matches\n%d files searched\n%d bytes printed\n" +
		"%d bytes searched\n%.6f seconds spent searching\n%.6f seconds total\n"
	err := cmp.Or(f.Report.finish(t), f.flush())
	if err != nil {
		return err
	}
	printed := f.counter.written
	if f.Needs().Detail < Lines {
		printed = 0
	}
	_, err = fmt.Fprintf(f.counter.w, text, t.Matches, t.Lines, t.MatchedFiles, t.Files, printed, t.Bytes, t.Elapsed.Seconds(), time.Since(f.started).Seconds())
	return err
}
