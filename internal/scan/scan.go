// Package scan selects lines from blocks in parallel, and delivers them and their context in order.
//
// Any worker may search any block, which gives a selection and depends on no other block. All that
// does depend on earlier lines (numbers, context, limits, turning binary) is left to the reporter,
// which one worker at a time runs over the selections in order.
package scan

import (
	"io"
	"sync/atomic"

	"bmgrep/internal/input"
	"bmgrep/internal/walk"
	"bmgrep/output"
	"bmgrep/search"
)

// A Cursor finds matches in one text at a time, as a search.Cursor does. No match spans lines.
type Cursor interface {
	Reset(text []byte)
	Find(from int) (start, end int)
	Stats() search.Stats
}

// Mode is what is reported of each file.
type Mode int

// The modes.
const (
	PrintLines Mode = iota
	CountLines
	CountMatches
	ListMatching
	ListOthers
	Quiet // and stop at the first selected line
)

// Options describes a search.
type Options struct {
	// NewCursor makes a cursor for exact matches. NewLineCursor makes one that is only asked from
	// the start of a line, and may answer with any part of the first line that has a match.
	NewCursor, NewLineCursor func() Cursor

	Mode    Mode
	Invert  bool
	Overlap bool // go on from a match's second byte, not its end
	// MaxCount is how many lines to select in each file.
	MaxCount      int64
	Before, After int
	// SkipBinary takes a binary file to have no matches.
	SkipBinary bool
	// TallyMatches fills in Totals.Matches, which takes a second look at the selected lines.
	TallyMatches bool
	Threads      int

	Input input.Options
	// DecompressNamed is for operands and standard input, DecompressFound for files in directories.
	DecompressNamed, DecompressFound bool

	Output output.Options
	JSON   bool
	// NameOperands and NameFound say whose lines carry the file's name.
	NameOperands, NameFound bool
	StdinLabel              string
	// FlushAlways writes results as soon as they are known.
	FlushAlways bool

	// Diagnose, if not nil, is shown the start of each named file. If the file then has no match,
	// what it said is passed to Notify.
	Diagnose func(head []byte) string
	// Notify tells the user something about a file, and Fail that it could not be searched.
	Notify func(name, message string)
	Fail   func(name string, err error)
	// Progress, if not nil, counts the bytes of the files as they are done.
	Progress *atomic.Int64
}

// A Summary is what a whole search found and did.
type Summary struct {
	output.Totals
	MappedBytes int64
	Work        search.Stats
}

// Run searches what the walker gives and prints to w. Its error is one of writing. It may return
// while a worker is still waiting for input that is no longer wanted.
func Run(walker *walk.Walker, w io.Writer, opts *Options) (Summary, error) {
	r := newReporter(w, opts)
	newScheduler(walker, r, opts).run()
	return r.finish()
}

// needsRuns reports whether it matters where the selected lines are, beyond how many.
func (o *Options) needsRuns() bool { return o.Mode == PrintLines || o.MaxCount < Unlimited }

// Unlimited is the MaxCount of a search with no limit.
const Unlimited = 1<<63 - 1

func (o *Options) needsOneLine() bool {
	return o.Mode == ListMatching || o.Mode == ListOthers || o.Mode == Quiet
}

// limit returns how many selected lines finish a file.
func (o *Options) limit() int64 {
	if o.needsOneLine() {
		return min(o.MaxCount, 1)
	}
	return o.MaxCount
}

func (o *Options) numbersLines() bool { return o.Mode == PrintLines && o.Output.LineNumber }

// printsEveryMatch reports whether the format will ask for all the matches in each selected line.
func (o *Options) printsEveryMatch() bool {
	return o.Mode == PrintLines && !o.Invert && (o.JSON || o.Output.OnlyMatching || o.Output.LinePerMatch)
}

func (o *Options) hasContext() bool { return o.Mode == PrintLines && (o.Before > 0 || o.After > 0) }
