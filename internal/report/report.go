// Package report decides what becomes of the results of a search. It knows nothing of how they are found.
//
// Start reading here. A Report is a kind of output. Each worker fills a Batch of its own, side by side with the
// others, and hands what it has to a Queue. One Committer (committer.go) then takes all that in order, between the
// beginnings and ends of files.
package report

import (
	"bmgrep/output"
	"errors"
	"io"
)

// A Report is a kind of output. Only Needs and NewBatch may be called by several workers at once.
type Report interface {
	Needs() Needs
	NewBatch(q Queue) Batch

	// begin starts a file, insert takes the text that batches have printed of it, and end ends it.
	begin(file output.File)
	insert(formatted []byte, isFirst bool)
	end(file *Ending) error
	// finish ends the whole output.
	finish(totals output.Totals) error
	flush() error
}

// A Batch gathers one worker's results. Flush hands them to its queue, and leaves it empty.
type Batch interface {
	// Continue says which file the next lines are from.
	Continue(file output.File)
	Line(line *output.Line)
	// Gap says that the next line does not follow the one before.
	Gap()
	Flush() error
	Discard()
}

// A Queue keeps what a batch has gathered until all earlier results have been committed.
type Queue interface {
	// Write takes text for the report's insert method.
	io.Writer
	// Commit takes results of any other type, inside the function that commits them. They hold size bytes. No two
	// such functions run at once. An error of one ends the search, and is a failure unless it is ErrStop.
	Commit(size int, commit func() error)
}

// ErrStop is how a report ends a search whose further results cannot matter.
var ErrStop = errors.New("the report wants no more results")

// Needs says what a report must be given. The searcher does no work for anything else, and every shortcut asks
// this before it passes over anything.
type Needs struct {
	Detail   Detail
	Grouping Grouping
	Counted  Counted
	// EachFile says that a file without a selected line shows in the output or in the exit status.
	EachFile bool
	// Numbers says that the report shows line numbers.
	Numbers bool
	// OnlyMatches says that the report shows nothing of a line but its matches, so a window of a long
	// line is enough.
	OnlyMatches bool
	// Results says that the report tells one result from the next, by output.Line.Continues.
	Results bool
	// Times says that it cannot do without the time of each line.
	Times bool
	// Extents says that it shows the function, the record and the time of a line, where the search knows those.
	Extents bool
}

// A Detail is how much a report tells.
type Detail uint8

// The levels of detail. Each includes those before it.
const (
	Existence      Detail = iota // The report tells which files there are.
	Whether                      // It tells whether any file has a selected line.
	WhetherPerFile               // It tells that for each file.
	Count                        // It tells how many lines each file has.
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

// Counted says which matches are counted in output.Totals.
type Counted uint8

// The kinds of match that can be counted.
const (
	NoMatches Counted = iota
	NonEmptyMatches
	AllMatches
)
