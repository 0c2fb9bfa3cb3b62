package searcher

import (
	"slices"
	"unicode/utf8"

	"bmgrep/internal/memory"
)

func (r *rules) isInvalid(lines []byte) bool { return r.withholdsInvalid && !utf8.Valid(lines) }

// withoutInvalid lays out a block's lines again as GNU grep does in a UTF-8 locale. It leaves out each
// line that is not UTF-8, and goes on as if it had not got that far: context after a line starts
// behind the last one that was printed, and ends at one that cannot be.
type withoutInvalid struct {
	*rules
	sel *selection
	// printedTo is the end of the last line printed, or the start of the block. isJoined says that a
	// line did end there, and isFirst that no line of the file has been selected yet.
	printedTo, owed   int
	isJoined, isFirst bool
	hasLeftOut        bool
}

// leaveOutInvalid takes a selection that has all its context, and the context owed to its start.
func (s *searcher) leaveOutInvalid(c *carry, sel *selection, owed int) {
	if s.isInvalid(sel.recalled) {
		sel.recalled = nil
	}
	runs := sel.runs
	defer memory.Free(runs)
	sel.runs = nil
	w := withoutInvalid{rules: s.rules, sel: sel, owed: owed, isFirst: c.printedTo < 0 && len(sel.recalled) == 0}
	w.isJoined = c.printedTo == c.offset || len(sel.recalled) > 0
	for _, selected := range slices.DeleteFunc(runs, func(r run) bool { return r.isContext }) {
		for start := selected.start; start < selected.end; {
			end := s.lineAfter(sel.Lines, start)
			if s.Invert { // grep takes the lines between two matches together
				end = selected.end
			}
			w.addGroup(start, end)
			start = end
		}
	}
	if c.nulAt < 0 {
		w.addOwed(len(sel.Lines))
		c.owed = w.owed
	}
	c.hasInvalid = c.hasInvalid || w.hasLeftOut
	if s.countsLines {
		s.number(sel)
	}
}

func (w *withoutInvalid) addGroup(start, end int) {
	w.addOwed(start)
	first, _ := w.lastLines(w.sel.Lines[w.printedTo:start], w.Before)
	first += w.printedTo
	gap := run{start: w.printedTo, end: w.printedTo, gap: gapNever}
	if isApart := first != w.printedTo || !w.isJoined; isApart && !w.isFirst {
		gap.gap = gapAlways
	}
	w.sel.runs, w.isFirst = memory.Append(w.sel.runs, gap), false
	for at := first; at < end; at = w.lineAfter(w.sel.Lines, at) {
		w.addLine(at, at < start)
	}
	w.owed = w.After
}

func (w *withoutInvalid) addOwed(limit int) {
	w.isJoined = w.isJoined || w.owed > 0
	for ; w.owed > 0 && w.printedTo < limit; w.owed-- {
		if !w.addLine(w.printedTo, true) {
			w.owed = 1
		}
	}
}

func (w *withoutInvalid) addLine(start int, isContext bool) (isPrinted bool) {
	end := w.lineAfter(w.sel.Lines, start)
	if w.isInvalid(w.sel.Lines[start:end]) {
		w.hasLeftOut = true
		return false
	}
	w.sel.runs = memory.Append(w.sel.runs, run{start: start, end: end, isContext: isContext, gap: gapNever})
	w.printedTo, w.isJoined = end, true
	return true
}
