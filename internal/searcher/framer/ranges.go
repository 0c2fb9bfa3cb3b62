package framer

import (
	"bytes"
	"errors"
	"sync/atomic"

	"bmgrep/internal/char"
	"bmgrep/internal/source"
)

// lineRanges frames each range of a file without knowing about the others. A range has at most one cut:
// after its first terminator, or at its start if the end of the line is far away. The range's block
// goes from that cut to the next one.
//
//	ranges  |ab.cd|ef.gh|ijklm|nopqr|stu.v|w.|     . is the terminator
//	blocks  |ab.cd ef.|gh|ijklm nopqr stu.|v w.|   if a line of over 9 is long
type lineRanges struct {
	opts    *Options
	ranges  source.Ranges
	maxLine int
	nulAt   int64
	cuts    bool
	// unbroken caches the index plus one of some ranges that have no terminator, since the search for
	// every earlier cut asks about them.
	unbroken [256]atomic.Int64
}

// A cut is a place in a view where one block ends and the next starts.
type cut struct {
	at int
	// seenTo, if not 0, says that the cut is inside a long line. It is where the overlap of the window
	// before the cut ends.
	seenTo int
}

var noCut = cut{at: -1}

func (c cut) isInLongLine() bool { return c.seenTo > 0 }

func (f *lineRanges) Frame(i int, block *Block, checker *CutChecker) (following int, err error) {
	view := f.ranges.View(i)
	defer func() { block.Loan = view.Close() }()
	block.NULAt, block.Mapping = f.nulAt, f.ranges.Mapped()
	following = f.ranges.Count() - 1 - i
	start := cut{}
	if i > 0 {
		start, err = f.cutIn(i, view, checker)
	}
	if start == noCut || err != nil {
		return following, err
	}
	end, err := f.nextCut(i, view, checker)
	data := view.Bytes()
	if err != nil { // The lines before the one that could not be read are still valid.
		data = data[start.at:]
		block.Lines = data[:char.LineStart(data, len(data), f.opts.Terminator)]
		return following, f.describe(err)
	}
	f.fill(block, data, start, end)
	if f.opts.SpansLines {
		rangeStart, _ := view.Reach(f.ranges.Start(i)) // The view already has that place.
		block.Start = f.ranges.Start(i) - f.ranges.Start(0) + int64(start.at-rangeStart)
	}
	return following, nil
}

func (f *lineRanges) describe(err error) error {
	if errors.Is(err, source.ErrTooMuchHeld) {
		return errTooLong(f.maxLine)
	}
	return err
}

// cutIn returns the cut of range i, if it has one.
func (f *lineRanges) cutIn(i int, view source.View, checker *CutChecker) (cut, error) {
	if f.opts.SpansLines {
		return f.splitIn(i, view, checker)
	}
	place := f.ranges.Start(i)
	at, err := view.Reach(place)
	if err != nil {
		return noCut, err
	}
	terminator, err := f.findTerminator(i, view)
	if terminator >= 0 || err != nil {
		return cut{at: terminator + 1}, err
	}
	if !f.cuts {
		return noCut, nil
	}
	isFar, err := f.isInsideLine(i+1, place+f.ranges.MaxStored(max(f.opts.LongLine, f.opts.Overlap)))
	if !isFar || err != nil {
		return noCut, err
	}
	_, err = view.Reach(place + f.ranges.MaxStored(f.opts.Overlap))
	seenTo := at + f.opts.Overlap
	if err != nil || !checker.allMatchesEndIn(view.Bytes()[at:seenTo]) {
		return noCut, err
	}
	return cut{at, seenTo}, nil
}

// isInsideLine reports whether the text goes on past a place in the file, with no terminator from range
// i up to there.
func (f *lineRanges) isInsideLine(i int, place int64) (bool, error) {
	if place >= f.ranges.Start(f.ranges.Count()) {
		return false, nil
	}
	for ; f.ranges.Start(i) <= place; i++ {
		view := f.ranges.View(i)
		terminator, err := f.findTerminator(i, view)
		loan := view.Close()
		loan.Release()
		if terminator >= 0 || err != nil {
			return false, err
		}
	}
	return true, nil
}

// findTerminator returns where in a view the first terminator of range i is, or -1.
func (f *lineRanges) findTerminator(i int, view source.View) (int, error) {
	const firstStep = 2048 // Most lines end within this many bytes, which have already been read.
	slot := &f.unbroken[i%len(f.unbroken)]
	if slot.Load() == int64(i)+1 {
		return -1, nil
	}
	place, limit := f.ranges.Start(i), f.ranges.Start(i+1)
	from, err := view.Reach(place)
	if err != nil {
		return -1, err
	}
	for step := int64(firstStep); place < limit; step *= 16 {
		place = min(place+step, limit)
		to, err := view.Reach(place)
		if err != nil {
			return -1, err
		}
		n := bytes.IndexByte(view.Bytes()[from:to], f.opts.Terminator)
		if n >= 0 {
			return from + n, nil
		}
		from = to
	}
	slot.Store(int64(i) + 1)
	return -1, nil
}

// nextCut returns the first cut after range i.
func (f *lineRanges) nextCut(i int, view source.View, checker *CutChecker) (cut, error) {
	for j := i + 1; j < f.ranges.Count(); j++ {
		end, err := f.cutIn(j, view, checker)
		if end != noCut || err != nil {
			return end, err
		}
	}
	return f.endOfText(view)
}

// endOfText returns the last cut. If the file has grown and its last line was unfinished, the cut moves
// to the end of that line, unless the line is long.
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

// IsRandom reports whether a framer's blocks may be asked for in any order. There is then one for each range.
func IsRandom(f Framer) bool {
	_, hasRanges := f.(*lineRanges)
	return hasRanges
}
