package scan

import (
	"bytes"

	"bmgrep/internal/char"
	"bmgrep/internal/input"
)

// A stretch is whole lines: data[start:end], where data[0] has this offset in the file. The first
// has this number.
type stretch struct {
	data       []byte
	start, end int
	offset     int64
	number     int64
}

// printLines prints a block's selected lines with their context.
func (r *reporter) printLines(block *input.Block, sel *selection) {
	f := &r.file
	if f.totals.BinaryOffset >= 0 {
		r.withhold(sel.count)
		return
	}
	r.fetch(block.Data, sel.runs)
	r.replay.matchesAhead = sel.ahead
	unprinted := sel.count
	// gap is what lies between the last line printed and the next run.
	gap := stretch{data: block.Data, offset: block.Offset, number: f.lines + 1}
	for _, run := range sel.runs {
		selected := stretch{block.Data, run.start, run.end, block.Offset, f.lines + run.linesBefore + 1}
		if r.opts.hasContext() {
			gap.end = run.start
			r.printAfter(&gap)
			r.printBefore(gap, selected.number)
		}
		if unprinted -= r.print(&selected, Unlimited, false); f.totals.BinaryOffset >= 0 {
			r.withhold(unprinted)
			return
		}
		gap.start, gap.number, f.afterLeft = run.end, selected.number, r.opts.After
	}
	if r.opts.hasContext() {
		gap.end = len(block.Data)
		r.printAfter(&gap)
		if block.IsFollowed() {
			f.history.remember(gap, r.opts.Before, r.opts.Input.Terminator)
		}
	}
}

// fetch brings in the lines that another core found. Their cache misses overlap here, where in
// printing each would wait for the one before.
func (r *reporter) fetch(data []byte, runs []run) {
	var sum byte
	for _, run := range runs {
		sum += data[run.start] + data[run.end-1] + data[min(run.start+63, len(data)-1)]
	}
	r.fetched = sum
}

// withhold accounts for selected lines that are not printed because the file is binary.
func (r *reporter) withhold(count int64) {
	f := &r.file
	if f.afterLeft = 0; r.opts.SkipBinary {
		f.totals.Lines -= count
		f.stopped = true
	} else if count > 0 {
		f.stopped, f.binaryMatch = true, true
	}
}

func (r *reporter) printAfter(gap *stretch) {
	r.file.afterLeft -= int(r.print(gap, int64(r.file.afterLeft), true))
}

// printBefore prints the context of the line after the gap, which has this number.
func (r *reporter) printBefore(gap stretch, number int64) {
	terminator := r.opts.Input.Terminator
	near, found := gap.lastLines(r.opts.Before, terminator)
	near.number = number - int64(found)
	if gap.start == 0 {
		earlier, count := r.file.history.recall(r.opts.Before-found, terminator)
		number = near.number - int64(count)
		for _, s := range earlier {
			s.number = number
			number += r.print(&s, Unlimited, true)
		}
	}
	r.file.history = history{}
	r.print(&near, Unlimited, true)
}

// print prints up to limit lines from the start of s, moves s past them, and returns how many they
// were. It stops at a line that shows the file to be binary.
func (r *reporter) print(s *stretch, limit int64, isContext bool) (count int64) {
	f, opts := &r.file, r.opts
	if s.start == s.end || limit == 0 || f.totals.BinaryOffset >= 0 {
		return 0
	}
	nul := -1
	if opts.Input.DetectBinary && limit == Unlimited {
		nul = bytes.IndexByte(s.data[s.start:s.end], 0)
	}
	checksEachLine := opts.Input.DetectBinary && (nul >= 0 || limit < Unlimited)
	for ; s.start < s.end && count < limit; count++ {
		end := char.LineEnd(s.data[:s.end], s.start, opts.Input.Terminator)
		offset := s.offset + int64(s.start)
		if checksEachLine {
			if nul = bytes.IndexByte(s.data[s.start:end], 0); nul >= 0 {
				f.totals.BinaryOffset = offset + int64(nul)
				break
			}
		}
		if offset != f.printedTo {
			r.printer.Gap()
		}
		next := min(end+1, s.end)
		r.printLine(s.data[:next], s.start, end, offset, s.number, isContext)
		s.start, s.number, f.printedTo = next, s.number+1, s.offset+int64(next)
	}
	return count
}

// printLine prints data[start:], whose terminator is at end.
func (r *reporter) printLine(data []byte, start, end int, offset, number int64, isContext bool) {
	line := &r.line
	line.Text, line.Offset, line.Number, line.IsContext, line.NextMatch = data[start:], offset, number, isContext, nil
	switch {
	case isContext != r.opts.Invert:
	case r.replay.turnTo(start, end):
		line.NextMatch = r.nextReplayed
	default:
		r.selector.matches.start(data[:end], start, start, end+1)
		line.NextMatch = r.selector.nextMatch
	}
	r.printer.Line(line)
	r.unflushed = true
}

// printOccurrences prints the first count matches of a block that has no lines.
func (r *reporter) printOccurrences(block *input.Block, count int64) {
	r.selector.matches.start(block.Data, 0, 0, len(block.Data))
	for range count {
		if start, end := r.selector.matches.next(); start >= 0 { // a mapped file may have changed
			r.text.Hex(block.Offset+int64(start), block.Data[start:end])
			r.file.selectedTo, r.unflushed = block.Offset+int64(end), true
		}
	}
}
