// Package matcher finds the next match in a slice, whatever kind of pattern it is of. It takes
// patterns, and gives a matcher for each worker. It may not know files, or the numbers of lines.
package matcher

import (
	"bmgrep/internal/matcher/syntax"
	"bmgrep/search"
)

// A Matcher searches one text at a time, from left to right. It is not safe for concurrent use.
type Matcher interface {
	Reset(text []byte)
	// Find returns the first match that starts at or after from, or -1, -1. The text before from
	// still counts as context. Until the next Reset, from must lie beyond the start of the last match.
	// An error says that it gave up on the line that start is in; it can go on after that.
	Find(from int) (start, end int, err error)
	// Stats returns the work done so far.
	Stats() search.Stats
}

// A LineFinder can tell that a line matches without working out where.
type LineFinder interface {
	// FindLine returns a position in the first matching line from a line's start on, or -1.
	FindLine(from int) (at int, err error)
}

// AsLineFinder returns a matcher's own way to find lines, or one that finds their first matches.
func AsLineFinder(m Matcher) LineFinder {
	if finder, ok := m.(LineFinder); ok {
		return finder
	}
	return byFirstMatch{m}
}

type byFirstMatch struct{ Matcher }

func (m byFirstMatch) FindLine(from int) (at int, err error) {
	at, _, err = m.Find(from)
	return at, err
}

// A Resumer can search a line piece by piece, however long its matches are.
type Resumer interface {
	// Settles reports whether any match that is under way at the start of a text must end before its
	// last Margin bytes.
	Settles(text []byte) bool
	// Resume reads text[from:to] with the matches that are under way, and reports whether any ended.
	// If to is beyond the text, the line ends there. Otherwise at least Margin bytes follow.
	Resume(underWay State, text []byte, from, to int) (left State, matched bool)
}

// A State is the matches that are under way, in a form that any of a pattern's matchers can take. It
// is empty if there are none.
type State = string

// Margin is how far past the end of a match a matcher may look.
const Margin = 8

// A Parter finds where a text can be parted, for a pattern whose matches span lines.
type Parter interface {
	// Part returns the start of a line, late in the text, such that searching the two sides apart finds
	// the same; or 0. startsRecord says that this is so of the text's own start.
	Part(text []byte, startsRecord bool) int
}

// A Capturer tells what the groups of a match hold.
type Capturer interface {
	// Forget must be called between two texts. The matches of each come in order.
	Forget()
	// Capture goes over the match text[start:end], which was the first from a position on.
	Capture(text []byte, from, start, end int) error
	// Group returns where a group from 1 on then matched, or -1, -1.
	Group(group int) (start, end int)
}

// A Pattern is compiled, and safe for concurrent use.
type Pattern struct {
	NewMatcher func() Matcher
	// Overlap is how many bytes past the start of a match it takes to find it, unless it IsUnbounded.
	// The matchers are then Resumers, and that many bytes are usually enough to settle.
	Overlap     int
	IsUnbounded bool
	// NeedsWholeLines says that no overlap is enough, and CanFail that its matchers return errors.
	NeedsWholeLines, CanFail bool
	// CrossesLines says that a match may span lines. There is then a NewParter.
	CrossesLines bool
	NewParter    func() Parter

	// Groups is the number of its last group. If it has any there is a NewCapturer.
	Groups      int
	Names       map[string][]int
	NewCapturer func() Capturer

	// NewMeasure, if not nil, returns a function that says how many errors a match has.
	NewMeasure func() func(match []byte) int

	Info    search.Info
	Explain func() []search.Fact
	// Warnings are about things that are allowed but seldom meant.
	Warnings []syntax.Remark
}

// AddStats adds some work to a sum, or with a sign of -1 takes it away.
func AddStats(sum *search.Stats, work search.Stats, sign int64) {
	sum.Comparisons += sign * work.Comparisons
	sum.Shifts += sign * work.Shifts
	sum.Distance += sign * work.Distance
}
