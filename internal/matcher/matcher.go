// Package matcher finds the next match in a slice, whatever the kind of pattern. It compiles patterns
// and gives each worker a Matcher. It knows nothing of files or line numbers.
//
// Start reading at compile.go, which holds every rule for choosing among the engines: package search
// for literals, and the packages regex, backtrack and near below this one.
package matcher

import (
	"bmgrep/internal/char"
	"bmgrep/internal/matcher/required"
	"bmgrep/internal/matcher/syntax"
	"bmgrep/search"
)

// A Pattern is a compiled pattern. It is safe for concurrent use.
type Pattern struct {
	NewMatcher func() Matcher

	// Overlap is how many bytes past the start of a match a matcher needs in order to find that match.
	Overlap int
	// NewResumer is nil unless a match can have any length. Overlap is then a length within which most
	// matches end.
	NewResumer func() Resumer
	// NeedsWholeLines says that no overlap is enough, so a long line must not be cut into windows.
	NeedsWholeLines bool
	// HasKeep says that a match may start later than the attempt that finds it. See AttemptStart.
	HasKeep bool
	// CanFail says that the matchers may return errors.
	CanFail bool

	// LineEnding is the ending that the pattern was compiled for.
	LineEnding char.LineEnding
	// NewSplitter is nil unless a match can span lines. If joinsLines is set, a match that takes a line's
	// terminator also ties that line to the next one.
	NewSplitter func(joinsLines bool) Splitter

	// Groups is the number of the last capture group, and Names has the numbers of the named ones.
	Groups int
	Names  map[string][]int
	// NewCapturer may be nil if the pattern has no groups.
	NewCapturer func() Capturer

	// NewDistance is nil unless errors are allowed. The function that it returns counts the errors of a match.
	NewDistance func() func(match []byte) int

	// Required returns a condition that a text meets if the matchers find a match in it, or fail on it.
	Required func() required.Text

	Info    search.Info
	Explain func() []search.Fact
	// Warnings are about constructs that are allowed but seldom meant.
	Warnings []syntax.Diagnostic
}

// A Matcher searches one text at a time, from left to right. It is not safe for concurrent use.
type Matcher interface {
	Reset(text []byte)
	// Find returns the first match that starts at or after from, or -1, -1. The text before from
	// still counts as context. Until the next Reset, from must lie beyond the start of the last match.
	// The end of a match may be Unshown.
	// An error says that the matcher gave up on the line that holds start. It can go on after that line.
	Find(from int) (start, end int, err error)
	// FindLine returns a position in the first matching line at or after from, or -1. It is often faster
	// than Find. from is the start of a line. Errors are as for Find.
	FindLine(from int) (at int, err error)
	// Stats returns the work done so far.
	Stats() search.Stats
}

// HasMatch reports whether a matcher finds a match in some whole lines.
func HasMatch(m Matcher, lines []byte, terminator byte) (bool, error) {
	if len(lines) == 0 {
		return false, nil
	}
	m.Reset(lines)
	at, err := m.FindLine(0)
	isPastLastLine := at == len(lines) && lines[at-1] == terminator
	return at >= 0 && !isPastLastLine && err == nil, err
}

// Margin is how many bytes past the end of a match a matcher may look.
const Margin = 8

// A Resumer can search a line piece by piece, however long its matches are.
type Resumer interface {
	// AllMatchesEndIn reports whether every match that could be under way at the start of text ends
	// before the last Margin bytes of it.
	AllMatchesEndIn(text []byte) bool
	// Resume reads text[from:to], continuing the matches that are under way, and reports whether one
	// ended. If to is beyond the text, the line ends there. Otherwise at least Margin bytes follow to.
	Resume(underWay State, text []byte, from, to int) (left State, matched bool)
}

// A State holds the matches that are under way, in a form that any matcher of the same pattern can
// resume. It is empty if there are none.
type State = string

// A Splitter finds where a text can be split into blocks, for a pattern whose matches span lines.
type Splitter interface {
	// Split returns the start of a line, late in the text, such that searching the two sides separately
	// finds the same matches. It returns 0 if it knows of none. startsAtSplit says that the text itself
	// begins at such a place.
	Split(text []byte, startsAtSplit bool) int
}

// A Capturer finds the capture groups of a match.
type Capturer interface {
	// Reset must be called between two texts. The matches of one text must come in order.
	Reset()
	// Capture matches text[start:end] again, which was the first match at or after from.
	Capture(text []byte, from, start, end int) error
	// Group returns where a group, numbered from 1, matched in the last Capture, or -1, -1.
	Group(group int) (start, end int)
}

// AddStats adds some work to a sum.
func AddStats(sum *search.Stats, work search.Stats) {
	sum.Comparisons += work.Comparisons
	sum.Shifts += work.Shifts
	sum.Distance += work.Distance
}

// StatsSince returns the work that was done between two readings.
func StatsSince(before, now search.Stats) search.Stats {
	now.Comparisons -= before.Comparisons
	now.Shifts -= before.Shifts
	now.Distance -= before.Distance
	return now
}
