package searcher

import (
	"slices"

	"bmgrep/internal/memory"
)

// validRuns rebuilds the runs of a block without the lines that are not UTF-8. It goes on as if it had
// never reached such a line: the context after a selected line starts behind the last line that was
// printed, and ends at the first that cannot be. GNU grep does the same in a UTF-8 locale.
type validRuns struct {
	*binaryPolicy
	sel *selection
	// printedTo is the end of the last line printed, or the start of the block.
	printedTo int
	// isAdjacent says that a printed line really ends at printedTo.
	isAdjacent bool
	// isFirst says that no line of the file has been selected yet.
	isFirst     bool
	contextOwed int
	hasLeftOut  bool
}

func (p *binaryPolicy) leaveOutInvalid(c *carry, sel *selection, owedBefore int) {
	if p.isInvalid(sel.earlier) {
		sel.earlier, sel.earlierPrinted = nil, 0
	}
	runs := sel.runs
	defer memory.Free(runs)
	sel.runs = nil

	v := validRuns{binaryPolicy: p, sel: sel, contextOwed: owedBefore}
	v.isFirst = c.printedTo < 0 && len(sel.earlier) == 0
	v.isAdjacent = c.printedTo == c.offset || len(sel.earlier) > 0
	for _, selected := range slices.DeleteFunc(runs, func(r run) bool { return r.isContext }) {
		for start := selected.start; start < selected.end; {
			end := p.lineAfter(sel.Lines, start)
			if p.Invert { // The lines between two matches form one group.
				end = selected.end
			}
			v.addGroup(start, end)
			start = end
		}
	}
	if c.binary.offset < 0 {
		v.addOwedContext(len(sel.Lines))
		c.contextOwed = v.contextOwed
	}
	c.binary.hasLeftOutLine = c.binary.hasLeftOutLine || v.hasLeftOut
}

// addGroup adds the selected lines Lines[start:end], and the context before them.
func (v *validRuns) addGroup(start, end int) {
	v.addOwedContext(start)
	first, _ := lastUnits(v.rules, v.sel.Lines[v.printedTo:start], v.Before)
	first += v.printedTo

	// The separator is printed even if every line of the group is left out, so it gets an empty run.
	separator := run{start: v.printedTo, end: v.printedTo, gap: gapNever}
	isApart := first != v.printedTo || !v.isAdjacent
	if isApart && !v.isFirst {
		separator.gap = gapAlways
	}
	v.sel.runs, v.isFirst = memory.Append(v.sel.runs, separator), false

	for at := first; at < end; at = v.lineAfter(v.sel.Lines, at) {
		v.addLine(at, at < start)
	}
	v.contextOwed = v.After
}

// addOwedContext adds the context that is owed, as far as a position.
func (v *validRuns) addOwedContext(limit int) {
	v.isAdjacent = v.isAdjacent || v.contextOwed > 0
	for v.contextOwed > 0 && v.printedTo < limit {
		v.contextOwed--
		isPrinted := v.addLine(v.printedTo, true)
		if !isPrinted {
			v.contextOwed = 0
		}
	}
}

func (v *validRuns) addLine(start int, isContext bool) (isPrinted bool) {
	end := v.lineAfter(v.sel.Lines, start)
	if v.isInvalid(v.sel.Lines[start:end]) {
		v.hasLeftOut = true
		return false
	}
	v.sel.runs = memory.Append(v.sel.runs, run{start: start, end: end, isContext: isContext, gap: gapNever})
	v.printedTo, v.isAdjacent = end, true
	return true
}
