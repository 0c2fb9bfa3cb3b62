// Package framer cuts a text into blocks of whole lines, and a long line into overlapping windows.
// It takes a source and gives blocks. It may not know files or flags.
package framer

import (
	"bytes"
	"fmt"

	"bmgrep/internal/source"
)

// A Framer gives the blocks of one text.
type Framer interface {
	// Frame fills in block i, and returns how many follow. If that is Unknown, blocks must be asked
	// for in order, one at a time. A block is good even with an error, which ends the text.
	Frame(i int, block *Block, checker *CutChecker) (following int, err error)
}

// Unknown is how many blocks follow one of a stream.
const Unknown = -1

// A CutChecker is a worker's means of telling where the pattern allows a cut.
type CutChecker struct {
	// AllMatchesEndIn reports whether every match that could be under way at the start of a text ends in it.
	// A line is cut only where that is so. If it is nil, a line may be cut anywhere.
	AllMatchesEndIn func(text []byte) bool
	// Split is as in matcher.Parter. It is needed only for Options.Records.
	Split func(text []byte, startsRecord bool) int
}

func (g *CutChecker) allMatchesEndIn(text []byte) bool {
	return g.AllMatchesEndIn == nil || g.AllMatchesEndIn(text)
}

// A Block is some whole lines and then a window; either may be empty. Of the lines, only the text's
// last may lack its terminator.
type Block struct {
	Lines  []byte
	Window Window
	// NULAt is the offset of a NUL that has been seen in the head of the text, or -1.
	NULAt int64
	// Mapping is the whole text, if that is mapped. A long line that came in windows is printed from it.
	Mapping []byte
	source.Loan
}

// A Window is part of a long line. It answers for the matches that start in Data[From:To]; the
// bytes around those let such matches be seen whole and in context. Data has no terminator.
type Window struct {
	Data     []byte
	From, To int
	// EndsLine says that the line ends with Data, and To is then just past that.
	EndsLine bool
	// Size is how many bytes of the text the window accounts for.
	Size int
}

// IsEmpty reports whether there is no window.
func (w *Window) IsEmpty() bool { return w.To == 0 }

// openWindow returns the window of data[from:to], in a line that goes on.
func openWindow(data []byte, from, to int) Window {
	return Window{Data: data, From: from, To: to, Size: to - from}
}

// lastWindow returns the window of data[from:], which ends a line with or without a terminator.
func lastWindow(data []byte, from int, terminator byte) Window {
	line := bytes.TrimSuffix(data, []byte{terminator})
	return Window{Data: line, From: from, To: len(line) + 1, EndsLine: true, Size: len(data) - from}
}

// Options says how texts are cut.
type Options struct {
	Terminator byte

	// SpansLines says that matches may span lines, so that a block cannot end with just any.
	SpansLines bool
	Cut        Cut
	// LongLine is the longest line that is never cut, and Overlap how far a window sees past its end.
	LongLine, Overlap int
	// Head is how much of the start of a text to look for a NUL in.
	Head int
	// NULEndsLines says that if there is one, each NUL of the text is taken for a terminator.
	NULEndsLines bool
}

// LongLine is the usual Options.LongLine.
const LongLine = 512 << 10

// Cut says which long lines come in windows.
type Cut int

// The rules for cutting. Each takes in the one before.
const (
	NeverCut    Cut = iota
	CutIfNUL        // the text has a NUL in its head, so no line of it will be printed
	CutIfMapped     // a line can be had whole later
	AlwaysCut
)

func (o *Options) cuts(nulAt int64, isMapped bool) bool {
	return o.Cut == AlwaysCut || o.Cut >= CutIfMapped && isMapped || o.Cut >= CutIfNUL && nulAt >= 0
}

// findNUL returns the offset of the first NUL in the head of a text, given data from an offset on.
func (o *Options) findNUL(data []byte, offset int64) int64 {
	inHead := min(int64(len(data)), max(int64(o.Head)-offset, 0))
	i := bytes.IndexByte(data[:inHead], 0)
	if i < 0 {
		return -1
	}
	return offset + int64(i)
}

// New returns the framer that suits a source.
func New(src source.Source, opts *Options) Framer {
	stream, ranges := src.Stream(), src.Ranges()
	stream.FillTo(opts.Head)
	if ranges == nil {
		return ofStream(src, opts)
	}
	nulAt := opts.findNUL(stream.Bytes(), 0)
	// Only a stream can be changed, or be parted by the matches that it has had.
	if opts.NULEndsLines && nulAt >= 0 || opts.SpansLines && ranges.Mapped() == nil {
		return ofStream(src, opts)
	}
	stream.Close()

	return &lineRanges{opts: opts, ranges: ranges, maxLine: src.MaxHeld(), nulAt: nulAt, cuts: opts.cuts(nulAt, ranges.Mapped() != nil)}
}

func ofStream(src source.Source, opts *Options) Framer {
	lines := lineStream{opts: opts, stream: src.Stream(), maxLine: src.MaxHeld(), nulAt: -1}
	if opts.SpansLines {
		return &spanStream{lines}
	}
	return new(lines)
}

func errTooLong(maxLine int) error {
	return fmt.Errorf("a line is longer than %d bytes; raise --max-line-length, or search a plain file", maxLine)
}
