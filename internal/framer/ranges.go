package framer

import (
	"bytes"
	"errors"

	"bmgrep/internal/char"
	"bmgrep/internal/source"
)

// lineRanges frames ranges, each without knowing about the others. A range has one cut at most:
// after its first terminator, or else at its start if that is far from the end of a line. Its
// block goes from that cut to the next.
//
//	ranges  |ab.cd|ef.gh|ijklm|nopqr|stu.v|w.|     . is the terminator
//	blocks  |ab.cd ef.|gh|ijklm nopqr stu.|v w.|   if a line of over 10 is long
type lineRanges struct {
	opts    *Options
	ranges  source.Ranges
	maxLine int
	nulAt   int64
	cuts    bool
}

// A cut is a place in a view where one block ends and the next starts.
type cut struct {
	at int
	// seenTo, if not 0, says that the cut is in a long line, and how far the window before it sees.
	seenTo int
}

var noCut = cut{at: -1}

func (c cut) isInLongLine() bool { return c.seenTo > 0 }

func (f *lineRanges) Frame(i int, block *Block, settles Settles) (following int, err error) {
	view := f.ranges.View(i)
	defer func() { block.Loan = view.Loan() }()
	block.NULAt, following = f.nulAt, f.ranges.Count()-1-i
	start := cut{}
	if i > 0 {
		start, err = f.cutIn(i, view, settles)
	}
	if start == noCut || err != nil {
		return following, err
	}
	end, err := f.nextCut(i, view, settles)
	data := view.Bytes()
	if err != nil { // the lines before the one that could not be had are good
		data = data[start.at:]
		block.Lines = data[:char.LineStart(data, len(data), f.opts.Terminator)]
		return following, f.describe(err)
	}
	f.fill(block, data, start, end)
	return following, nil
}

func (f *lineRanges) describe(err error) error {
	if errors.Is(err, source.ErrTooMuchHeld) {
		return errTooLong(f.maxLine)
	}
	return err
}

// cutIn returns the cut of range i, if it has one.
func (f *lineRanges) cutIn(i int, view source.View, settles Settles) (cut, error) {
	place, end := f.ranges.Start(i), f.ranges.Start(f.ranges.Count())
	at, err := view.Reach(place)
	if err != nil {
		return noCut, err
	}
	terminator, err := f.findTerminator(view, i, f.ranges.Start(i+1))
	if terminator >= 0 || err != nil {
		return cut{at: terminator + 1}, err
	}

	far := place + int64(max(f.opts.LongLine+1, f.opts.Overlap))
	if !f.cuts || far > end {
		return noCut, nil
	}
	for j := i + 1; f.ranges.Start(j) < far; j++ {
		terminator, err = f.findTerminator(view, j, min(f.ranges.Start(j+1), far))
		if terminator >= 0 || err != nil {
			return noCut, err
		}
	}
	seenTo := at + f.opts.Overlap
	if settles != nil && !settles(view.Bytes()[at:seenTo]) {
		return noCut, nil
	}
	return cut{at, seenTo}, nil
}

// findTerminator returns the first terminator from the start of range i up to a place, or -1.
func (f *lineRanges) findTerminator(view source.View, i int, limit int64) (int, error) {
	const firstStep = 2048 // most lines end within it, and it has been read already
	place := f.ranges.Start(i)
	from, err := view.Reach(place)
	for step := int64(firstStep); place < limit && err == nil; step *= 16 {
		place = min(place+step, limit)
		var to int
		to, err = view.Reach(place)
		if err != nil {
			break
		}
		if n := bytes.IndexByte(view.Bytes()[from:to], f.opts.Terminator); n >= 0 {
			return from + n, nil
		}
		from = to
	}
	return -1, err
}

// nextCut returns the first cut after range i.
func (f *lineRanges) nextCut(i int, view source.View, settles Settles) (cut, error) {
	for j := i + 1; j < f.ranges.Count(); j++ {
		end, err := f.cutIn(j, view, settles)
		if end != noCut || err != nil {
			return end, err
		}
	}
	return f.endOfText(view)
}

// endOfText lets a short last line that was unfinished end where it has been finished since.
func (f *lineRanges) endOfText(view source.View) (cut, error) {
	end, err := view.Reach(f.ranges.Start(f.ranges.Count()))
	if err != nil {
		return noCut, err
	}
	recent := view.Bytes()[max(end-f.opts.LongLine, 0):end]
	lastStart := char.LineStart(recent, len(recent), f.opts.Terminator)
	isUnfinished := lastStart < len(recent) && len(recent)-lastStart < f.opts.LongLine
	for limit := end + f.opts.LongLine; isUnfinished && end < limit; {
		grew, err := view.Follow()
		if !grew || err != nil {
			return cut{at: end}, err
		}
		data := view.Bytes()
		end = min(char.LineEnd(data, end, f.opts.Terminator)+1, len(data))
		isUnfinished = data[end-1] != f.opts.Terminator
	}
	return cut{at: end}, nil
}

// fill gives the block what lies between two cuts.
func (f *lineRanges) fill(block *Block, data []byte, start, end cut) {
	terminator := f.opts.Terminator
	startsInLine := start.isInLongLine() && data[start.at-1] != terminator
	switch {
	case startsInLine && end.isInLongLine():
		base := char.LineStart(data, start.at, terminator)
		block.Window = openWindow(data[base:end.seenTo], start.at-base, end.at-base)
	case startsInLine:
		base := char.LineStart(data, start.at, terminator)
		block.Window = lastWindow(data[base:end.at], start.at-base, terminator)
	case end.isInLongLine():
		base := char.LineStart(data, end.at, terminator)
		block.Lines = data[start.at:base]
		block.Window = openWindow(data[base:end.seenTo], 0, end.at-base)
	default:
		block.Lines = data[start.at:end.at]
	}
}
