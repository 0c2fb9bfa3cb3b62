package searcher

import (
	"bytes"

	"bmgrep/internal/searcher/fasta"
)

// A carry is all that crosses from one block of a file to the next.
type carry struct {
	// offset and lines are how much came before, and selected and tally how much of that was selected.
	offset, lines, selected, tally int64
	extraLines                     int64
	// selectedTo is the offset after the last selected line, and printedTo that after the last
	// printed one, or -1.
	selectedTo, printedTo int64
	owed                  int // lines of context
	history               history
	long                  longLine
	// nulAt is where the file turned out to be binary, or -1.
	nulAt int64
	// stopped says that it is binary and that no more of it is wanted.
	stopped, binaryMatch bool
	// hasInvalid says that a line has been left out for not being UTF-8.
	hasInvalid bool
	// records is the carry of a search of sequences.
	records fasta.Carry
}

func (r *rules) newCarry() carry {
	c := carry{printedTo: -1, nulAt: -1}
	if r.Passthru {
		c.owed = r.After
	}
	return c
}

// A placing is what a join adds to a selection: where it stands in its file.
type placing struct {
	offset, linesBefore int64
	printedTo           int64
	// recalled is so many lines of context from before the block. Its last recalledCut bytes are
	// not to be printed.
	recalled                   []byte
	recalledCount, recalledCut int
}

// join settles what in a selection depends on the blocks before it, and moves the carry past it.
func (s *searcher) join(c *carry, sel *selection) {
	sel.offset, sel.linesBefore, sel.printedTo = c.offset, c.lines, c.printedTo
	if c.nulAt < 0 && sel.NULAt >= 0 {
		c.nulAt, c.stopped = sel.NULAt, s.Binary == SkipBinary
	}
	if c.stopped {
		sel.runs, sel.failures = sel.runs[:0], nil
	} else {
		s.joinLines(c, sel)
	}
	c.offset += int64(len(sel.Lines))
	c.lines += sel.terminators
	if !sel.Window.IsEmpty() && !c.stopped {
		s.joinWindow(c, sel)
	}
	c.offset += int64(sel.Window.Size)
}

func (s *searcher) joinLines(c *carry, sel *selection) {
	if wanted := s.limit - c.selected; sel.count > wanted {
		s.selectLines(sel, wanted)
	}
	c.selected += sel.count
	c.tally += sel.tally
	c.extraLines += sel.extraLines
	if sel.count > 0 {
		c.selectedTo = c.offset + int64(sel.selectedTo)
	}
	if s.needs.Lines && c.nulAt >= 0 {
		sel.runs = sel.runs[:0]
		s.withhold(c, sel.count+sel.extraLines)
		return
	}
	owed := c.owed
	if s.Before > 0 || s.After > 0 {
		s.joinContext(c, sel)
	}
	if sel.hasNUL {
		s.stopAtNUL(c, sel)
	}
	if sel.hasInvalid {
		s.leaveOutInvalid(c, sel, owed)
	}
	switch last := len(sel.runs) - 1; {
	case last >= 0:
		c.printedTo = c.offset + int64(sel.runs[last].end)
	case len(sel.recalled) > sel.recalledCut:
		c.printedTo = c.offset
	}
}

// hasEnough reports whether the rest of the file can make no difference. If the file may stall, the
// end of a line that has been counted is not waited for.
func (r *rules) hasEnough(c *carry, mayStall bool) bool {
	wantsLineEnd := r.needs.Lines || r.needs.Tally || !mayStall
	isInSelectedLine := c.long.matched && !r.needs.FirstOnly && wantsLineEnd
	return c.stopped || c.selected >= r.limit && c.owed == 0 && !isInSelectedLine
}

func (r *rules) hasNUL(text []byte) bool { return r.stopsAtNUL && bytes.IndexByte(text, 0) >= 0 }

// needsText reports whether the join or the print may look at the block's bytes.
func (r *rules) needsText(sel *selection) bool {
	mayBeSelectedAgain := sel.count > 0 && r.MaxCount < Unlimited
	hasPlaces := len(sel.runs) > 0 || len(sel.failures) > 0 || sel.hasNUL
	return !sel.Window.IsEmpty() || r.Before > 0 || r.After > 0 || hasPlaces || mayBeSelectedAgain
}
