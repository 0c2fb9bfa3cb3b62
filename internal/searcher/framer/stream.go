package framer

import (
	"bytes"
	"errors"
	"io"

	"bmgrep/internal/char"
	"bmgrep/internal/source"
)

// lineStream frames a stream. It gives whatever lines have arrived, and waits only if none has.
type lineStream struct {
	opts    *Options
	stream  *source.Stream
	maxLine int
	nulAt   int64
	// changedTo is the offset up to which NULs have been replaced by terminators.
	changedTo int64
	// lead is how many bytes at the start of the stream repeat the end of the last window. It is 0
	// between lines.
	lead int
}

func (f *lineStream) Frame(_ int, block *Block, checker *CutChecker) (following int, err error) {
	for searched := 0; ; f.stream.Fill() {
		data := f.buffered(block)
		firstEnd := char.LineEnd(data, searched, f.opts.Terminator)
		switch {
		case firstEnd < len(data):
			return f.takeLines(block, firstEnd)
		case f.stream.Err() != nil:
			return f.takeLines(block, len(data))
		case f.canCut(data, checker):
			return f.takeWindow(block)
		case f.isTooLong(len(data)):
			return 0, errTooLong(f.maxLine)
		}
		searched = len(data)
	}
}

// buffered returns the bytes that have arrived, after checking the head for a NUL and applying
// NULEndsLines.
func (f *lineStream) buffered(block *Block) []byte {
	data, offset := f.stream.Bytes(), f.stream.Offset()
	if f.nulAt < 0 {
		f.nulAt = f.opts.findNUL(data, offset)
	}
	block.NULAt = f.nulAt
	if f.opts.NULEndsLines && f.nulAt >= 0 {
		for i := max(f.changedTo-offset, 0); i < int64(len(data)); i++ {
			if data[i] == 0 {
				data[i] = f.opts.Terminator
			}
		}
		f.changedTo = offset + int64(len(data))
	}
	return data
}

func (f *lineStream) cuts() bool { return f.opts.cuts(f.nulAt, false) }

// canCut reports whether a window can be taken from data, which has no terminator.
func (f *lineStream) canCut(data []byte, checker *CutChecker) bool {
	to := len(data) - f.opts.Overlap
	isLong := f.lead > 0 || len(data) > f.opts.LongLine
	return f.cuts() && isLong && to > f.lead && checker.allMatchesEndIn(data[to:])
}

func (f *lineStream) isTooLong(held int) bool {
	mayYetBeCut := f.cuts() && held <= f.opts.LongLine+f.opts.Overlap+source.Lead
	return held > f.maxLine && !mayYetBeCut
}

func (f *lineStream) takeWindow(block *Block) (following int, err error) {
	data := f.stream.Bytes()
	to := len(data) - f.opts.Overlap
	block.Window = openWindow(data, f.lead, to)
	f.lead = min(source.Lead, to)
	return block.Take(f.stream, to-f.lead)
}

// takeLines takes the first line, which ends at firstEnd, and the whole lines after it.
func (f *lineStream) takeLines(block *Block, firstEnd int) (following int, err error) {
	data := f.stream.Bytes()
	end := min(firstEnd+1, len(data))
	switch {
	case f.lead > 0:
		block.Window = lastWindow(data[:end], f.lead, f.opts.Terminator)
		f.lead = 0
		return block.Take(f.stream, end)
	case f.cuts():
		end = f.endOfLines(data, end, len(data))
	case firstEnd > f.maxLine:
		return 0, errTooLong(f.maxLine)
	default:
		end = f.endOfLines(data, end, f.maxLine)
	}
	block.Lines = data[:end]
	return block.Take(f.stream, end)
}

// endOfLines returns the start of the first line at or after end that is unfinished, or longer than
// longest.
func (f *lineStream) endOfLines(data []byte, end, longest int) int {
	for len(data)-end > longest {
		skipped := bytes.LastIndexByte(data[end:][:longest+1], f.opts.Terminator) + 1
		if skipped == 0 {
			return end
		}
		end += skipped
	}
	if f.stream.Err() != nil {
		return len(data)
	}
	return end + char.LineStart(data[end:], len(data)-end, f.opts.Terminator)
}

// Take lends the block the memory of a stream, and drops the first n bytes from the stream. It returns
// what Frame should.
func (b *Block) Take(stream *source.Stream, n int) (following int, err error) {
	b.Loan = stream.Take(n)
	switch {
	case stream.Err() == nil || len(stream.Bytes()) > 0:
		return Unknown, nil
	case errors.Is(stream.Err(), io.EOF):
		return 0, nil
	}
	return 0, stream.Err()
}
