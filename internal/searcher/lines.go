package searcher

import (
	"math"
	"slices"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher"
	"bmgrep/internal/memory"
	"bmgrep/internal/report"
	"bmgrep/internal/searcher/framer"
	"bmgrep/internal/shortcut"
	"bmgrep/search"
)

// Lines returns the target of the lines that a pattern matches. If its matches can span lines, each
// match is selected with all the lines that it touches.
func Lines(pattern *matcher.Pattern) Target {
	if pattern.NewSplitter != nil {
		return spanTarget{patternTarget{pattern}}
	}
	return lineTarget{patternTarget{pattern}}
}

// patternTarget is what the targets that have a matcher share.
type patternTarget struct{ pattern *matcher.Pattern }

func (t patternTarget) Info() search.Info      { return t.pattern.Info }
func (t patternTarget) Explain() []search.Fact { return t.pattern.Explain() }

type lineTarget struct{ patternTarget }

func (t lineTarget) newSelector(r *rules) selector {
	s := newLineSelector(r, t.pattern)
	if r.StopsAfterRun {
		return newFirstRunSelector(s)
	}
	if !t.pattern.NeedsWholeLines && shortcut.Windows.IsOn() {
		s.allowWindows(t.pattern)
	}
	s.allowManyLines()
	return s
}

// A lineSelector selects the lines that have a match, or those that have none. Its select step is in
// this file, and the other two are in join.go and print.go. window.go has all three for long lines.
type lineSelector struct {
	*rules
	*matchPrinter
	matcher matcher.Matcher
	// resumer is nil unless lines are cut into windows and a match can be longer than their overlap.
	resumer matcher.Resumer
	binary  binaryPolicy
	framing framer.Options
	checker framer.CutChecker

	// unit is what context is counted in, and searched is nil unless only parts of a block are.
	unit     unit
	searched extent
	// widen, if not nil, adds more runs of context to a selection that has its own.
	widen func(sel *selection)
	// runIsResult says that the lines of a selected run are one result, and not one each.
	runIsResult bool

	// findsEveryMatch says that lines are selected by going through all their matches.
	findsEveryMatch bool
	// hasKeep is matcher.Pattern.HasKeep. A window then owns the matches whose attempts start in it.
	hasKeep bool
	// countsLines says that line numbers are needed, for the report or for a message.
	countsLines bool
	// stride is about how many bytes of lines a batch is given at once, or 0 for one line at a time.
	stride int
	// printedTo is the offset after the last line that was printed, or -1.
	printedTo int64
}

// newLineSelector returns a selector that never cuts a line.
func newLineSelector(r *rules, pattern *matcher.Pattern) *lineSelector {
	s := &lineSelector{rules: r, unit: r, matcher: pattern.NewMatcher()}
	s.matchPrinter = newMatchPrinter(r, pattern, s.matcher)
	s.findsEveryMatch = !r.Invert && (r.needs.Detail >= report.Matches || r.countsMatches())
	s.countsLines = r.needs.Numbers || pattern.CanFail
	s.framing = framer.Options{Terminator: r.Terminator, LongLine: r.longLine, Overlap: pattern.Overlap}
	s.binary = newBinaryPolicy(r, &s.framing)
	return s
}

// allowManyLines gives a batch several lines at once, if its report can take that.
func (s *lineSelector) allowManyLines() {
	if s.needs.Grouping == report.ManyLines && shortcut.ManyLines.IsOn() {
		s.stride = manyLinesStride
	}
}

func (s *lineSelector) newFramer(text origin) (framer.Framer, error) {
	return framer.New(text.Source, &s.framing), nil
}

func (s *lineSelector) extent() extent                 { return s.searched }
func (s *lineSelector) cutChecker() *framer.CutChecker { return &s.checker }
func (s *lineSelector) stats() search.Stats            { return s.matcher.Stats() }

func (s *lineSelector) findsNothingIn(text []byte) bool {
	if s.framing.ChangesLinesOf(text) {
		return false
	}
	s.matcher.Reset(text)
	at, _ := s.matcher.FindLine(0)
	return at < 0
}

// A lineSelection is the part of a selection that concerns lines.
type lineSelection struct {
	// selectedTo is the end of the last selected line.
	selectedTo int
	// extraLines counts the lines after the first in each multi-line match, so count + extraLines is the
	// number of selected lines.
	extraLines int64
	// runs holds the lines to print.
	runs []run
	// spans holds the matches in the selected lines, if hasSpans is set. Otherwise they are found again
	// when they are printed.
	spans    []span
	hasSpans bool
	// terminators counts those in Lines, if a later line's number depends on that.
	terminators int64
	// contextLacking is how many lines of context lie before the block, and contextOwed how many after it.
	contextLacking, contextOwed int

	// firstRun is where the first consecutive selected lines start. Only a firstRunSelector sets it.
	firstRun int

	window windowSelection
	binary binaryFindings
	position
}

// A run is consecutive lines to print, Lines[start:end].
type run struct {
	start, end int
	// linesBefore counts the lines of the block before the run, if line numbers are needed.
	linesBefore int32
	// These three are as in output.Line.
	isContext, isHeader, leads bool
	// excludesLastByte says that a match that includes the run's last byte is not printed.
	excludesLastByte bool
	gap              gapRule
}

// A gapRule says whether the group separator is printed before a run.
type gapRule uint8

const (
	gapIfApart gapRule = iota
	gapAlways
	gapNever
)

// maxSpans is the most matches that a block keeps for printing. It bounds their memory to 512 KiB.
const maxSpans = 64 << 10

func (s *lineSelector) selectIn(sel *selection, limit int64) {
	sel.forgetLines()
	if len(sel.Lines) > 0 {
		s.selectLines(sel, limit)
		s.prepareRuns(sel)
	}
	if !sel.Window.IsEmpty() {
		s.selectInWindow(sel)
	}
}

func (sel *selection) forgetLines() {
	sel.count, sel.matchCount, sel.extraLines = 0, 0, 0
	sel.runs, sel.spans, sel.failures = sel.runs[:0], sel.spans[:0], nil
}

// spansFrom returns the matches that start at or after a position.
func (sel *selection) spansFrom(at int) []span {
	return sel.spans[firstFrom(sel.spans, at):]
}

// selectLines takes the cheapest way that gives the report what it needs.
func (s *lineSelector) selectLines(sel *selection, limit int64) {
	switch {
	case s.findsEveryMatch:
		s.selectByMatches(sel, limit)
	case !s.Invert:
		s.selectMatching(sel, limit)
	case s.printsText || limit < Unlimited || s.searched != nil:
		s.selectOthers(sel, limit)
	default:
		s.selectMatching(sel, limit)
		sel.count = s.countLines(sel.Lines) - sel.count - int64(len(sel.failures))
	}
}

// prepareRuns does as much for the join and the print as can be done without the carry.
func (s *lineSelector) prepareRuns(sel *selection) {
	if s.hasContextLines() {
		s.addContext(sel)
	}
	if s.widen != nil {
		s.widen(sel)
	}
	if s.countsLines {
		s.numberRuns(sel)
	}
	sel.needsText = s.hasContextLines() || len(sel.runs) > 0 || len(sel.failures) > 0
	s.binary.inspectLines(sel)
}

func (s *lineSelector) selectMatching(sel *selection, limit int64) {
	s.matcher.Reset(sel.Lines)
	for from := 0; from < len(sel.Lines) && sel.count < limit; {
		at, hasFailed := s.findLine(sel, from)
		switch {
		case at < 0:
			return
		case hasFailed:
			from = s.lineAfter(sel.Lines, at)
		default:
			from = s.selectLineAt(sel, at)
		}
	}
}

// findLine returns a position in the next line that matches or on which the matcher fails, or -1. from is
// the start of a line.
func (s *lineSelector) findLine(sel *selection, from int) (at int, hasFailed bool) {
	at, err := s.matcher.FindLine(from)
	if at >= s.matchLimit(sel.Lines) {
		return -1, false
	}
	if err != nil {
		sel.failures = append(sel.failures, failure{at, err})
	}
	return at, err != nil
}

// matchLimit returns the position before which a match must start. After the last terminator there is no
// line for an empty match to be in.
func (r *rules) matchLimit(lines []byte) int {
	if lines[len(lines)-1] == r.Terminator {
		return len(lines)
	}
	return len(lines) + 1
}

// selectLineAt selects the line that holds a position, and returns the start of the next line.
func (s *lineSelector) selectLineAt(sel *selection, at int) int {
	var start, end int
	if s.printsText {
		start, end = s.lineAround(sel, at)
		sel.runs = appendRun(sel.runs, start, end, false)
	} else {
		end = s.lineAfter(sel.Lines, at)
	}
	sel.count++
	sel.selectedTo = end
	return end
}

// lineAround returns the line that holds a position. If the last selected line is near, it first tries
// the line after that, since one scan then finds both ends.
func (r *rules) lineAround(sel *selection, at int) (start, end int) {
	const near = 128 // This is about the length of a line, in bytes. Benchmark: most-lines.
	if sel.count > 0 && at-sel.selectedTo < near {
		end = r.lineAfter(sel.Lines, sel.selectedTo)
	}
	if at < end {
		return sel.selectedTo, end
	}
	return char.LineStart(sel.Lines, at, r.Terminator), r.lineAfter(sel.Lines, at)
}

func (s *lineSelector) selectByMatches(sel *selection, limit int64) {
	s.startMatches(sel)
	nextLine := 0
	for start, end := s.matches.next(); start >= 0; start, end = s.matches.next() {
		if start >= nextLine && sel.count == limit {
			break
		}
		if start >= nextLine {
			nextLine = s.selectLineAt(sel, start)
		}
		if nextLine == len(sel.Lines) { // An empty match there is still in the same line.
			nextLine++
		}
		s.recordMatch(sel, start, end)
	}
	isPastLimit := func(f failure) bool { return sel.count == limit && f.at >= nextLine }
	sel.failures = slices.DeleteFunc(s.matches.failures, isPastLimit)
}

func (s *lineSelector) startMatches(sel *selection) {
	sel.hasSpans = s.printsText && len(sel.Lines) < math.MaxInt32
	s.matches.reset(sel.Lines, 0, s.matchLimit(sel.Lines))
}

// recordMatch counts a match, and keeps it for printing if there is room.
func (r *rules) recordMatch(sel *selection, start, end int) {
	if r.isCounted(start, end) {
		sel.matchCount++
	}
	sel.hasSpans = sel.hasSpans && len(sel.spans) < maxSpans
	if sel.hasSpans {
		sel.spans = memory.Append(sel.spans, span{int32(start), int32(end)})
	}
}

// selectOthers selects the lines between those that match.
func (s *lineSelector) selectOthers(sel *selection, limit int64) {
	lines := sel.Lines
	s.matcher.Reset(lines)
	for from := 0; from < len(lines) && sel.count < limit; {
		at, _ := s.findLine(sel, from)
		end, next := len(lines), len(lines)
		if at >= 0 {
			end, next = char.LineStart(lines, at, s.Terminator), s.lineAfter(lines, at)
		}
		if end > from {
			s.selectBetween(sel, from, end, limit)
		}
		from = next
	}
}

// selectBetween selects the searched lines between two positions, until the selection has limit of them.
func (s *lineSelector) selectBetween(sel *selection, from, to int, limit int64) {
	if s.searched == nil {
		s.selectAll(sel, from, to, limit-sel.count)
		return
	}
	for start, end := range partsOf(s.searched, from, to) {
		if sel.count < limit {
			s.selectAll(sel, start, end, limit-sel.count)
		}
	}
}

// selectAll selects up to limit of the lines between two positions.
func (r *rules) selectAll(sel *selection, start, end int, limit int64) {
	count := r.countLines(sel.Lines[start:end])
	if count > limit {
		size, _ := firstUnits(r, sel.Lines[start:end], int(limit))
		end, count = start+size, limit
	}
	if r.printsText {
		sel.runs = appendRun(sel.runs, start, end, false)
	}
	sel.count += count
	sel.selectedTo = end
}

// appendRun adds some lines to the last run if they continue it, or else as a new run.
func appendRun(runs []run, start, end int, isContext bool) []run {
	last := len(runs) - 1
	switch {
	case start == end:
	case last >= 0 && runs[last].end == start && runs[last].isContext == isContext:
		runs[last].end = end
	default:
		runs = memory.Append(runs, run{start: start, end: end, isContext: isContext})
	}
	return runs
}

// numberRuns counts the lines before each run, and those of the whole block.
func (r *rules) numberRuns(sel *selection) {
	counted, before := 0, int64(0)
	for i := range sel.runs {
		run := &sel.runs[i]
		before += r.countTerminators(sel.Lines[counted:run.start])
		run.linesBefore, counted = int32(before), run.start
	}
	if sel.isFollowed() {
		sel.terminators = before + r.countTerminators(sel.Lines[counted:])
	}
}

// isFollowed reports whether the file has more text after the block's whole lines.
func (sel *selection) isFollowed() bool { return !sel.isLast || !sel.Window.IsEmpty() }
