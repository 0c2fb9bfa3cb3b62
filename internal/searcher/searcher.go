// Package searcher searches the files of a walk and hands what it selects to a report. It knows nothing
// of flags, output reports or threads.
//
// A framer cuts each file into blocks, and every block goes through the same three steps:
//
//	select  finds what is wanted in the block, knowing nothing of the other blocks
//	join    takes the carry from the block before, settles what depends on it, and passes it on
//	print   hands the result to a batch
//
// Start reading at block.go, which is that flow, and selector.go, which is the seam for what is
// selected: lines (lines.go), matches that span lines (spans.go), lines of code by their syntax (code.go),
// lines and records of a log (log.go), raw bytes (bytes.go) or sequence records (sequences.go). binary.go decides
// what happens to binary data.
package searcher

import (
	"bytes"
	"math"

	"bmgrep/internal/char"
	"bmgrep/internal/report"
)

// A Query says what is wanted from each file.
type Query struct {
	Target     Target
	Terminator byte
	Invert     bool
	// Overlap makes the search go on from the second byte of a match instead of its end.
	Overlap bool
	// MaxCount is how many lines, spanning matches or records to select in each file.
	MaxCount int64
	// StopsAfterRun ends a file at the first line that is not selected and follows one that is.
	StopsAfterRun bool
	// SelectsInContext lets the context after the last of MaxCount lines be selected too, where it matches.
	SelectsInContext bool
	// Condition, if not nil, is what the whole of a file must meet for anything in it to be selected.
	Condition *Condition
	// Before and After are how many lines of context to print. HasContext says that context was asked
	// for, even if that is no lines.
	Before, After int
	HasContext    bool
	// Passthru makes every other line context, in place of Before and After.
	Passthru bool
}

// ShowsUnmatched reports whether a text without a match has lines to show or count.
func (q *Query) ShowsUnmatched() bool { return q.Invert || q.Passthru }

// Unlimited is the MaxCount of a search with no limit.
const Unlimited = math.MaxInt64

// rules is a query, reduced to the work that the report needs.
type rules struct {
	Query
	Binary Binary
	needs  report.Needs
	// printsText says that the report prints lines, matches or records, and not only a summary.
	printsText bool
	// limit is how many selections finish a file.
	limit int64
	// longLine and maxHeld are Sizes.LongLine and source.Options.MaxHeld.
	longLine, maxHeld int
}

func newRules(opts *Options, binary Binary, needs report.Needs) *rules {
	r := &rules{Query: opts.Query, needs: needs, limit: opts.MaxCount, longLine: opts.LongLine, maxHeld: opts.Source.MaxHeld}
	r.Binary = binary
	r.printsText = needs.Detail >= report.Lines
	if needs.Detail == report.Existence {
		r.limit = 0
	}
	if r.stopsAtFirst() {
		r.limit = min(r.limit, 1)
	}
	if r.Passthru {
		r.Before, r.After, r.HasContext, r.SelectsInContext = 0, math.MaxInt, true, false
	}
	if r.StopsAfterRun { // Only the line that ends the run is read.
		r.After = min(r.After, 1)
	}
	if !r.printsText {
		r.Before, r.After, r.HasContext = 0, 0, false
	}
	return r
}

// stopsAtFirst reports whether one selection tells the report all that it wants of a file.
func (r *rules) stopsAtFirst() bool { return r.needs.Detail <= report.WhetherPerFile }

func (r *rules) countsMatches() bool { return r.needs.Counted != report.NoMatches }

func (r *rules) hasContextLines() bool { return r.Before > 0 || r.After > 0 }

// isCounted reports whether a match counts in Totals.Matches.
func (r *rules) isCounted(start, end int) bool {
	return start < end || start == end && r.needs.Counted == report.AllMatches
}

// lineAfter returns the start of the line after the one that holds a position, or the end of the text.
func (r *rules) lineAfter(lines []byte, at int) int {
	return min(char.LineEnd(lines, at, r.Terminator)+1, len(lines))
}

// countLines counts the lines of a text that is not empty. The last line may lack its terminator.
func (r *rules) countLines(lines []byte) int64 { return r.countTerminators(lines[:len(lines)-1]) + 1 }

func (r *rules) countTerminators(text []byte) int64 {
	return int64(bytes.Count(text, []byte{r.Terminator}))
}
