package regex

import (
	"bytes"
	"regexp/syntax"
	"unicode/utf8"

	"bmgrep/internal/char"
	"bmgrep/search"
)

const (
	// sampleSize is how much text the automaton reads between two looks at how things are going.
	sampleSize = 32 << 10
	// restLength is how much text a method that did badly is then left out for.
	restLength = 2 << 20
	// lineOverhead is the cost of finding a line by a literal, as so many bytes of automaton.
	lineOverhead = 16
)

// A LineCursor finds the lines that match, in time linear in the text.
type LineCursor struct {
	re     *Regexp
	dfa    *dfa
	filter *search.Cursor
	text   []byte

	// Since the last look: how far the search moved, how much of that the automaton read, and how
	// many states it had made before.
	moved, read, madeBefore int
	// The filter is not used for the next unfiltered bytes, nor the automaton for the next standard.
	unfiltered, standard int
	// stretchEnd is a line start up to which the text is read without the filter.
	stretchEnd int
}

// NewLineCursor returns a cursor over the empty text.
func (re *Regexp) NewLineCursor() *LineCursor {
	anchored := re.forward.StartCond()&syntax.EmptyBeginText != 0
	c := &LineCursor{re: re, dfa: newDFA(re.forward, re.alphabet, anchored, false)}
	if re.filter != nil {
		c.filter = re.filter.NewCursor()
	}
	return c
}

// Reset moves the cursor to another text.
func (c *LineCursor) Reset(text []byte) {
	if c.text, c.stretchEnd = text, 0; c.filter != nil {
		c.filter.Reset(text)
	}
}

// Find returns, twice, some position in the first matching line from a line start on, or -1.
func (c *LineCursor) Find(from int) (start, end int) {
	for from < len(c.text) {
		start, end = c.nextStretch(from)
		at := c.firstMatch(start, end)
		if at >= 0 {
			c.account(at-from, at-start)
			return at, at
		}
		c.account(end-from, end-start)
		from = end
	}
	return -1, -1
}

// nextStretch returns the next lines that may match.
func (c *LineCursor) nextStretch(from int) (start, end int) {
	lineAfter := func(i int) int { return min(char.LineEnd(c.text, i, c.re.terminator)+1, len(c.text)) }
	if c.filter == nil || c.unfiltered > 0 {
		if from >= c.stretchEnd {
			c.stretchEnd = lineAfter(from + min(sampleSize, len(c.text)-from))
		}
		return from, c.stretchEnd
	}
	hit, _ := c.filter.Find(from)
	if hit < 0 {
		return len(c.text), len(c.text)
	}
	return char.LineStart(c.text, hit, c.re.terminator), lineAfter(hit)
}

// account gives up, for a while, a filter that passes most of the text, and an automaton that makes
// a new state for nearly every byte.
func (c *LineCursor) account(moved, read int) {
	c.moved, c.read = c.moved+moved, c.read+read+lineOverhead
	c.unfiltered, c.standard = max(c.unfiltered-moved, 0), max(c.standard-read, 0)
	if c.read < sampleSize {
		return
	}
	if c.unfiltered == 0 && c.read > c.moved {
		c.unfiltered = restLength
	}
	if c.dfa.flushes > 1 && c.dfa.made-c.madeBefore > c.read/2 && c.re.standard() != nil {
		c.standard = restLength
	}
	c.moved, c.read, c.madeBefore = 0, 0, c.dfa.made
}

// firstMatch returns a position in the first matching line of text[start:end], or -1.
func (c *LineCursor) firstMatch(start, end int) int {
	if c.standard == 0 {
		return c.run(start, end)
	}
	for start < end {
		lineEnd := char.LineEnd(c.text, start, c.re.terminator)
		next := min(lineEnd+1, end)
		// The standard package has its own idea of stray bytes, and none of CRLF.
		if line := c.text[start:lineEnd]; !utf8.Valid(line) || bytes.HasSuffix(line, []byte("\r")) {
			if c.run(start, next) >= 0 {
				return start
			}
		} else if c.re.standard().Match(line) {
			return start
		}
		start = next
	}
	return -1
}

// run is firstMatch by the automaton.
func (c *LineCursor) run(at, end int) int {
	text, d := c.text[:end], c.dfa
	// A last line with no terminator is ended by the edge of the text.
	if at < end && text[end-1] != c.re.terminator {
		end++
	}
	for state := d.start(lineEdge); ; {
		if state, at = d.runPlain(state, text, at); at >= end {
			return -1
		}
		class, size := c.re.alphabet.at(text, at)
		if state = d.step(state, class); state&matched != 0 {
			return at
		}
		if at += size; state&dead != 0 {
			state, at = d.start(lineEdge), char.LineEnd(text, at, c.re.terminator)+1
		}
	}
}

// runPlain follows known transitions over ASCII up to the first that needs attention.
func (d *dfa) runPlain(state transition, text []byte, at int) (transition, int) {
	table, classes := d.table, &d.alphabet.ofByte
	row := uint(state)
	for ; at < len(text); at++ {
		next := table[row+uint(classes[text[at]])]
		if next < 0 {
			break
		}
		row = uint(next)
	}
	return transition(row), at
}

// Stats returns the work of the literal filter.
func (c *LineCursor) Stats() search.Stats {
	if c.filter == nil {
		return search.Stats{}
	}
	return c.filter.Stats()
}
