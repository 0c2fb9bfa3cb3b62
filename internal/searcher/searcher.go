// Package searcher joins a source, a framer, a matcher and a sink. It takes the files of a walk, and
// gives a report. It may not know formats or threads.
//
// A block goes through three steps, a file each:
//
//	select  finds its lines and their context, knowing nothing of other blocks
//	join    takes the carry from the block before, settles what depends on it, and passes it on
//	print   hands the lines to a sink
//
// None of them has a goroutine, a lock or I/O. file.go presents them to the pipeline.
package searcher

import (
	"math"

	"bmgrep/internal/framer"
	"bmgrep/internal/matcher"
	"bmgrep/internal/sink"
	"bmgrep/output"
)

// A Query says which lines are wanted.
type Query struct {
	Pattern    *matcher.Pattern
	Terminator byte
	// NoLines selects each match in place of a line.
	NoLines bool
	Invert  bool
	Overlap bool // go on from a match's second byte, not its end
	// MaxCount is how many lines to select in each file.
	MaxCount      int64
	Before, After int
	// HasContext says that context was asked for, even if of no lines.
	HasContext bool
	Binary     Binary
	// Tally fills in Totals.Matches, whether or not the format shows it.
	Tally bool
}

// Unlimited is the MaxCount of a search with no limit.
const Unlimited = math.MaxInt64

// Binary is what to do with a file that has a NUL.
type Binary int

// The choices.
const (
	ReportBinary Binary = iota // say that it matches, and print no more of it
	BinaryAsText
	SkipBinary // take it to have no more matches
)

// rules is a query, and what follows from it and the format.
type rules struct {
	Query
	needs   sink.Needs
	framing framer.Options
	// limit is how many selected lines finish a file.
	limit int64
	// findsEveryMatch says that lines are selected by going through all their matches.
	findsEveryMatch bool
	// printsWindows says that a long line's matches are printed as they come.
	printsWindows bool
	stopsAtNUL    bool
}

func newRules(q Query, needs sink.Needs, longLine, head int) *rules {
	r := &rules{Query: q, needs: needs, limit: q.MaxCount}
	r.Tally = q.Tally || needs.Tally
	if needs.FirstOnly {
		r.limit = min(r.limit, 1)
	}
	if !needs.Lines {
		r.Before, r.After, r.HasContext = 0, 0, false
	}
	r.findsEveryMatch = !q.Invert && (needs.OnlyMatches || r.Tally)
	r.printsWindows = needs.OnlyMatches && !r.HasContext
	knowsBinary := q.Binary != BinaryAsText && q.Terminator != 0 && !q.NoLines
	r.stopsAtNUL = knowsBinary && needs.Lines

	r.framing = framer.Options{Terminator: q.Terminator, NoLines: q.NoLines, LongLine: longLine, Overlap: q.Pattern.Overlap}
	if r.stopsAtNUL || knowsBinary && q.Binary == SkipBinary {
		r.framing.Head = head
	}
	switch {
	case !needs.Lines || r.printsWindows:
		r.framing.Cut = framer.AlwaysCut
	case !r.HasContext:
		r.framing.Cut = framer.CutIfMapped
	}
	return r
}

// A searcher is one worker's means of searching.
type searcher struct {
	*rules
	matcher matcher.Matcher
	lines   matcher.LineFinder
	resumer matcher.Resumer // nil if every match fits in a window's overlap
	settles framer.Settles
	matches matches

	// endsAtNUL says that the run being printed does.
	endsAtNUL bool
	line      output.Line
	ofLine    lineMatches
	nextOf    func() (start, end int) // ofLine.next, bound once
}

func newSearcher(r *rules) *searcher {
	m := r.Pattern.NewMatcher()
	s := &searcher{rules: r, matcher: m, lines: matcher.AsLineFinder(m), matches: matches{matcher: m, overlap: r.Overlap}}
	s.ofLine.matches, s.nextOf = &s.matches, s.ofLine.next
	if r.Pattern.IsUnbounded {
		s.resumer = m.(matcher.Resumer)
	}
	// Resuming tells only whether a line has a match. To know where, each must lie in a window.
	if s.resumer != nil && r.findsEveryMatch {
		s.settles = s.resumer.Settles
	}
	return s
}
