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

	"bmgrep/internal/matcher"
	"bmgrep/internal/searcher/fasta"
	"bmgrep/internal/searcher/framer"
	"bmgrep/internal/sink"
	"bmgrep/output"
)

// A Query says which lines are wanted.
type Query struct {
	Pattern *matcher.Pattern
	// Sequences, if not nil, selects the records of FASTA and FASTQ in place of lines.
	Sequences  *fasta.Query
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
	// Passthru makes every other line context, in place of Before and After.
	Passthru bool
	Binary   Binary
	// GrepsBinary takes on GNU grep's rules: any NUL makes a file binary from the last multiple of
	// the head's size on, and ends lines if it is in the head. WithholdsInvalid also leaves out the lines that are not UTF-8.
	GrepsBinary, WithholdsInvalid bool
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
	// stopsAtNUL is for the lines to be printed, and stopsAtAnyNUL for all.
	stopsAtNUL, stopsAtAnyNUL, withholdsInvalid bool
	countsLines                                 bool
	// stride is about how many bytes of lines a sink is given at once. It writes whole lines, if that is
	// less than its buffer holds.
	stride int
}

func newRules(q Query, needs sink.Needs, longLine, head int) *rules {
	r := &rules{Query: q, needs: needs, limit: q.MaxCount}
	r.Tally = q.Tally || needs.Tally
	if needs.FirstOnly {
		r.limit = min(r.limit, 1)
	}
	if q.Passthru {
		r.Before, r.After, r.HasContext = 0, math.MaxInt, true
	}
	if !needs.Lines {
		r.Before, r.After, r.HasContext = 0, 0, false
	}
	r.findsEveryMatch = !q.Invert && (needs.OnlyMatches || needs.EveryMatch || r.Tally)
	r.printsWindows = needs.OnlyMatches && !r.HasContext
	r.countsLines = needs.Numbers || q.Pattern.CanFail
	if !needs.OneByOne && !q.Pattern.CrossesLines {
		r.stride = 32 << 10
	}
	r.framing = framer.Options{Terminator: q.Terminator, NoLines: q.NoLines, Records: q.Pattern.CrossesLines, LongLine: longLine, Overlap: q.Pattern.Overlap}
	r.setBinaryRules(head)
	r.framing.Cut = r.cutRule()
	return r
}

func (r *rules) setBinaryRules(head int) {
	if r.Binary == BinaryAsText || r.NoLines {
		return
	}
	r.withholdsInvalid = r.WithholdsInvalid && r.needs.Lines
	if r.Terminator == 0 {
		return
	}
	r.stopsAtNUL = r.needs.Lines
	r.stopsAtAnyNUL = r.GrepsBinary && (r.needs.Lines || r.Binary == SkipBinary)
	r.framing.NULEndsLines = r.GrepsBinary && r.Binary != SkipBinary
	if r.stopsAtNUL || r.Binary == SkipBinary || r.GrepsBinary {
		r.framing.Head = head
	}
}

func (r *rules) cutRule() framer.Cut {
	switch {
	case r.Pattern.NeedsWholeLines || r.Pattern.CrossesLines:
		return framer.NeverCut
	case !r.needs.Lines || r.printsWindows:
		return framer.AlwaysCut
	case r.HasContext || r.withholdsInvalid:
		return framer.CutIfBinary
	}
	return framer.CutIfMapped
}

// A searcher is one worker's means of searching.
type searcher struct {
	*rules
	matcher matcher.Matcher
	lines   matcher.LineFinder
	resumer matcher.Resumer // nil if every match fits in a window's overlap
	guide   framer.Guide
	matches matches

	printedTo int64
	line      output.Line
	ofLine    lineMatches
	nextOf    func() (start, end int) // ofLine.next, bound once
}

func newSearcher(r *rules) *searcher {
	m := r.Pattern.NewMatcher()
	s := &searcher{rules: r, matcher: m, lines: matcher.AsLineFinder(m), matches: matches{matcher: m, overlap: r.Overlap, terminator: r.Terminator}}
	s.ofLine.matches, s.nextOf = &s.matches, s.ofLine.next
	if r.needs.Groups {
		s.ofLine.capturer = r.Pattern.NewCapturer()
	}
	if r.Pattern.NewMeasure != nil {
		s.line.Distance = r.Pattern.NewMeasure()
	}
	if r.Pattern.IsUnbounded {
		s.resumer = m.(matcher.Resumer)
	}
	// Resuming tells only whether a line has a match. To know where, each must lie in a window.
	if s.resumer != nil && r.findsEveryMatch {
		s.guide.Settles = s.resumer.Settles
	}
	if r.Pattern.CrossesLines {
		s.guide.Part, s.ofLine.overrun = r.Pattern.NewParter().Part, inParts
	}
	if r.Pattern.CrossesLines && r.needs.OnlyStarts {
		s.ofLine.overrun = firstPart
	}
	return s
}
