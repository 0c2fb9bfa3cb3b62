// Package sink turns selected lines into bytes. It knows nothing of how lines are found.
//
// Start reading here. A Format is a kind of output. Each worker gets a Sink from it, which formats
// lines into the worker's own buffer. One Report (report.go) then puts those buffers in order between
// the beginnings and ends of files.
package sink

import (
	"io"

	"bmgrep/output"
)

// A Sink formats some of the lines of one file after another.
type Sink interface {
	// Continue says which file the next lines are from.
	Continue(file output.File)
	Line(line *output.Line)
	// Gap says that the next line does not follow the one before.
	Gap()
	Flush() error
	Discard()
}

// A Format is a kind of output. Only Needs and NewSink may be called by several workers at once.
type Format interface {
	Needs() Needs
	NewSink(w io.Writer) Sink

	// begin starts a file, insert takes what sinks have printed of it, and end ends it.
	begin(file output.File)
	insert(formatted []byte, isFirst bool)
	end(file *Ending)
	// finish ends the whole output.
	finish(totals output.Totals)
	flush() error
}

// Needs says what a format must be given. The searcher does no work for anything else.
type Needs struct {
	Detail   Detail
	Grouping Grouping
	Tally    Tally
	// EachFile says that the format must be told of the files without a selected line too.
	EachFile bool
	// Numbers says that the format shows line numbers.
	Numbers bool
	// OnlyMatches says that the format shows nothing of a line but its matches, so a window of a long
	// line is enough.
	OnlyMatches bool
}

// A Detail is how much a format reports.
type Detail uint8

// The levels of detail. Each includes those before it.
const (
	Whether        Detail = iota // The format reports whether any file has a selected line.
	WhetherPerFile               // It reports that for each file.
	Count                        // It reports how many lines each file has.
	Lines                        // It prints the lines, and may ask for their matches.
	Matches                      // It prints every match.
	Captures                     // It prints the capture groups of the matches.
)

// A Grouping says how much text one output.Line may hold.
type Grouping uint8

// The groupings.
const (
	ManyLines        Grouping = iota // It may hold several lines in a row, which is fastest.
	OneLine                          // It holds one line.
	FirstLineOfMatch                 // It holds one line, and a match that spans lines gives only its first.
	WholeMatch                       // It holds one line, or all the lines that matches join.
	JoinedLines                      // It is WholeMatch, and a match that takes a terminator also joins the next line, if that has a match.
)

// A Tally says which matches are counted in output.Totals.
type Tally uint8

// The tallies.
const (
	NoTally Tally = iota
	TallyNonEmpty
	TallyAll
)
