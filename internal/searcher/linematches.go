package searcher

import (
	"cmp"

	"bmgrep/internal/matcher"
)

// lineMatches deals out matches to the lines that they are in. Lines must come in order.
type lineMatches struct {
	text []byte
	// The matches come from recorded, if isRecorded, or else from matches.
	recorded   []span
	isRecorded bool
	matches    *matches
	// current is the match last taken, and before where the one before it ended. isHeld says that some
	// of it is still to be given.
	current struct{ start, end int }
	before  int
	isHeld  bool

	// A match of the line starts from start to lastStart. It may take in what lies before end.
	start, lastStart, end int
	// A match that runs on past the line is left out, or given in parts, or as far as its first line goes.
	overrun overrun

	capturer   matcher.Capturer
	capturedAt int // the start of the match that it last went over
	err        error
}

type overrun int

const (
	leftOut overrun = iota
	inParts
	firstPart
)

// replay starts on some recorded matches.
func (l *lineMatches) replay(text []byte, spans []span) {
	l.restart(text, 0)
	l.recorded, l.isRecorded = spans, true
}

// search starts on the matches that start in text[from:to], which are found only when asked for.
func (l *lineMatches) search(text []byte, from, to int) {
	l.restart(text, from)
	l.matches.turnTo(text, from, to)
}

func (l *lineMatches) restart(text []byte, from int) {
	l.text, l.isRecorded, l.isHeld, l.current.end, l.capturedAt = text, false, false, from, -1
	if l.capturer != nil {
		l.capturer.Forget()
	}
}

func (l *lineMatches) turnTo(start, end int) { l.start, l.lastStart, l.end = start, end, end }

// next returns the line's next match, counted from its start, or -1, -1.
func (l *lineMatches) next() (start, end int) {
	if !l.hasNext() {
		return -1, -1
	}
	start, end = max(l.current.start, l.start), min(l.current.end, l.end)
	l.isHeld = l.overrun == inParts && l.current.end > l.end+1
	if l.isHeld {
		l.current.start = l.end + 1
	}
	return start - l.start, end - l.start
}

// hasNext holds the next match that is not before the line, and reports whether it is the line's.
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
	}
	return l.current.start <= l.lastStart && (l.current.end <= l.end || l.overrun != leftOut)
}

func (l *lineMatches) isBehind() bool {
	return l.current.start < l.start && (l.overrun != inParts || l.current.end <= l.start)
}

// Group returns the text of a group of the last match given. Group 0 is all of it.
func (l *lineMatches) Group(group int) []byte {
	start, end := l.current.start, l.current.end
	if group == 0 {
		return l.text[start:end]
	}
	if l.capturedAt != start {
		l.err, l.capturedAt = cmp.Or(l.err, l.capturer.Capture(l.text, min(l.before, start), start, end)), start
	}
	start, end = l.capturer.Group(group)
	if start < 0 || l.err != nil {
		return nil
	}
	return l.text[start:end]
}
