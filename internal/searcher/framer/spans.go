package framer

import (
	"fmt"

	"bmgrep/internal/char"
	"bmgrep/internal/source"
)

// spanStream frames a stream whose matches may span lines. A block ends where no match can span the
// cut.
type spanStream struct {
	lineStream
}

// stepsBeforeSplit is how many steps of the stream are read before a split is tried, unless they are slow to
// come. Finding a split can cost more than the search, and that many steps hold most files whole and still fit
// a pooled buffer. Benchmarks: lazy-tree, lazy-pipe.
const stepsBeforeSplit = 6

func (f *spanStream) Frame(_ int, block *Block, checker *CutChecker) (following int, err error) {
	// Each try reads all that is held. To keep the time linear, a large buffer has to grow by half
	// between two tries.
	for nextTry := 0; ; f.stream.Fill() {
		f.stream.FillTo(min(stepsBeforeSplit*f.stream.Step(), f.maxLine))
		data := f.buffered(block)
		hasEnded, isFull := f.stream.Err() != nil, len(data) > f.maxLine
		end := 0
		switch {
		case hasEnded:
			end = len(data)
		case checker.Split != nil && (len(data) >= nextTry || isFull):
			end, nextTry = checker.Split(data, true), len(data)+len(data)/2&^(source.BlockSize-1)
		}
		if end == 0 && f.opts.Silence > 0 && f.stream.IsSilentFor(f.opts.Silence) {
			end = char.LineStart(data, len(data), f.opts.Terminator)
		}
		switch {
		case end > 0 || hasEnded:
			block.Lines, block.Start = data[:end], f.stream.Offset()
			return block.Take(f.stream, end)
		case isFull:
			return 0, fmt.Errorf("%s over %d bytes here; raise --max-line-length, or search a plain file", f.opts.Uncut, f.maxLine)
		}
	}
}

// splitIn returns the cut of range i, for matches that may span lines. It reads only that range, and no
// more of it than it must.
func (f *lineRanges) splitIn(i int, view source.View, checker *CutChecker) (cut, error) {
	const firstStep = 2048
	if checker.Split == nil {
		return noCut, nil
	}
	place, limit := f.ranges.Start(i), f.ranges.Start(i+1)
	from, err := view.Reach(place)
	for step := int64(firstStep); place < limit && err == nil; step *= 16 {
		var to int
		place = min(place+step, limit)
		to, err = view.Reach(place)
		if err != nil {
			break
		}
		n := checker.Split(view.Bytes()[from:to], false)
		if n > 0 {
			return cut{at: from + n}, nil
		}
	}
	return noCut, err
}
