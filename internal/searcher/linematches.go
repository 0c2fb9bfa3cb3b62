package searcher

import (
	"cmp"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher"
	"bmgrep/internal/report"
	"bmgrep/internal/searcher/framer"
	"bmgrep/output"
)

// A matchPrinter holds the output.Line that a worker hands to its batch, and the matches behind it.
type matchPrinter struct {
	matches matches
	inLine  lineMatches
	line    output.Line
	// nextMatch is inLine.next. Binding the method for each line would allocate.
	nextMatch func() (start, end int)
}

func newMatchPrinter(r *rules, pattern *matcher.Pattern, m matcher.Matcher) *matchPrinter {
	p := &matchPrinter{matches: matches{matcher: m, overlap: r.Overlap, terminator: r.Terminator}}
	p.inLine.matches, p.inLine.ending = &p.matches, pattern.LineEnding
	p.nextMatch, p.line.Capture = p.inLine.next, p.inLine.capture
	if r.needs.Detail >= report.Captures {
		p.inLine.capturer = pattern.NewCapturer()
	}
	if pattern.NewDistance != nil {
		p.line.Distance = pattern.NewDistance()
	}
	return p
}

// printSpans hands a batch the matches of a window, whose first own byte is at an offset in the file.
func (p *matchPrinter) printSpans(w *framer.Window, spans []span, offset int64, out report.Batch) {
	p.inLine.replay(w.Data, spans)
	p.inLine.setLine(0, len(w.Data))
	p.line.Text, p.line.Offset = w.Data, offset-int64(w.From)
	p.line.IsContext, p.line.NextMatch = false, p.nextMatch
	out.Line(&p.line)
}

// lineMatches deals out the matches of a text to the lines that they are in. The lines must come in order.
type lineMatches struct {
	text []byte
	// The matches come from recorded if isRecorded is set, and otherwise from matches.
	recorded   []span
	isRecorded bool
	matches    *matches

	// current is the match last taken, and before is the end of the match before that one.
	current struct{ start, end int }
	before  int
	// isHeld says that some of the current match has yet to be given to a line.
	isHeld bool

	// A match belongs to the line if it starts between start and lastStart. It may reach as far as end.
	start, lastStart, end int
	overrun               overrun
	ending                char.LineEnding

	capturer matcher.Capturer
	// capturedAt is the start of the match whose groups the capturer holds.
	capturedAt int
	err        error
}

// An overrun says what becomes of a match that reaches past the end of its line.
type overrun int

const (
	leftOut   overrun = iota // The match is dropped.
	inParts                  // Each line gets its part of the match.
	firstPart                // Only the first line gets its part.
)

// replay starts on matches that have been recorded.
func (l *lineMatches) replay(text []byte, spans []span) {
	l.restart(text, 0)
	l.recorded, l.isRecorded = spans, true
}

// search starts on the matches that begin in text[from:to]. They are found only when they are asked
// for.
func (l *lineMatches) search(text []byte, from, to int) {
	l.restart(text, from)
	l.matches.reset(text, from, to)
}

func (l *lineMatches) restart(text []byte, from int) {
	l.text, l.isRecorded, l.isHeld, l.current.end, l.capturedAt = text, false, false, from, -1
	if l.capturer != nil {
		l.capturer.Reset()
	}
}

// setLine moves on to the line text[start:end], which has no terminator.
func (l *lineMatches) setLine(start, end int) { l.start, l.lastStart, l.end = start, end, end }

// next returns the line's next match, counted from its start, or -1, -1.
func (l *lineMatches) next() (start, end int) {
	if !l.hasNext() {
		return -1, -1
	}
	start, end = max(l.current.start, l.start), min(l.current.end, l.end)
	if l.overrun != leftOut && l.ending.InsideEnding(l.text, end) { // A line's part stops before its ending.
		start, end = min(start, end-1), end-1
	}
	l.isHeld = l.overrun == inParts && l.current.end > l.end+1
	if l.isHeld {
		l.current.start = l.end + 1
	}
	return start - l.start, end - l.start
}

// hasNext takes matches until it holds one that is not before the line, and reports whether that one
// belongs to the line.
func (l *lineMatches) hasNext() bool {
	for !l.isHeld || l.isBehind() {
		l.before, l.isHeld = l.current.end, true
		switch {
		case !l.isRecorded:
			l.current.start, l.current.end = l.matches.next()
			l.isHeld = l.current.start >= 0
		case len(l.recorded) > 0:
			l.current.start, l.current.end = int(l.recorded[0].start), int(l.recorded[0].end)
			l.recorded = l.recorded[1:]
		default:
			l.isHeld = false
		}
		if !l.isHeld {
			return false
		}
		if l.current.end == matcher.Unshown {
			l.current.end, l.isHeld = l.current.start, false
		}
	}
	return l.current.start <= l.lastStart && (l.current.end <= l.end || l.overrun != leftOut)
}

func (l *lineMatches) isBehind() bool {
	return l.current.start < l.start && (l.overrun != inParts || l.current.end <= l.start)
}

// capture returns the text of a group in the match last given. Group 0 is the whole match.
func (l *lineMatches) capture(group int) []byte {
	start, end := l.current.start, l.current.end
	if group == 0 {
		return l.text[start:end]
	}
	if l.capturedAt != start {
		err := l.capturer.Capture(l.text, min(l.before, start), start, end)
		l.err, l.capturedAt = cmp.Or(l.err, err), start
	}
	start, end = l.capturer.Group(group)
	if start < 0 || l.err != nil {
		return nil
	}
	return l.text[start:end]
}
