// Package sink turns selected lines into bytes. Each worker has a sink of its own, and one report
// puts what they print between the beginnings and ends of files. It may not know how lines are found.
package sink

import (
	"io"

	"bmgrep/output"
)

// A Sink formats some of the lines of one file after another.
type Sink interface {
	Continue(file output.File)
	Line(line *output.Line)
	// Gap says that the next line does not follow the one before.
	Gap()
	Flush() error
	Discard()
}

// Groups tells of the match that a line's NextMatch last returned.
type Groups interface {
	// Group returns the text of a group. Group 0 is the whole match.
	Group(group int) []byte
}

// A Format is a kind of output. Only Needs and NewSink may be called by several workers at once.
type Format interface {
	Needs() Needs
	NewSink(w io.Writer, groups Groups) Sink

	// begin starts a file. insert takes what sinks have printed of it.
	begin(file output.File)
	insert(formatted []byte, isFirst bool)
	end(totals output.Totals)
	// finish ends the output.
	finish(totals output.Totals)
	flush() error
}

// Needs says what a format must be given. Whatever it does not need is not worked out.
type Needs struct {
	// Lines says that its sinks are to be given the selected lines.
	Lines bool
	// Sites says that they are to be given those of a search of sequences instead.
	Sites bool
	// OnlyMatches says that they show nothing of a line but its matches, so a window will do.
	OnlyMatches bool
	// OneByOne says that each output.Line must be one line; otherwise it may be several in a row.
	OneByOne bool
	Numbers  bool
	// EveryMatch says that no match of a line may be missed, and Groups that they are asked for.
	EveryMatch, Groups bool
	// If matches span lines, Records says that the lines they join must be one output.Line, and
	// OnlyStarts that only the line in which each starts is wanted.
	Records, OnlyStarts bool
	// Tally says that it shows Totals.Matches, and EmptyMatches that those count.
	Tally, EmptyMatches bool
	// FirstOnly says that one selected line settles a file, and Any the whole search.
	FirstOnly, Any bool
}
