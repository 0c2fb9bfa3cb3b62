// Package framer cuts a text into blocks of whole lines, and a long line into overlapping windows. It
// takes a source and gives blocks.
//
// Start reading at Block. ranges.go frames a file that any worker can read at any place, and stream.go
// one that can only be read in order.
package framer

import (
	"bytes"
	"fmt"
	"time"

	"bmgrep/internal/source"
)

// A Framer gives the blocks of one text.
type Framer interface {
	// Frame fills in block i, and returns how many blocks follow. If that is Unknown, the blocks must
	// be asked for in order, one at a time. An error ends the text, but the block is still valid.
	Frame(i int, block *Block, checker *CutChecker) (following int, err error)
}

// Unknown is how many blocks follow a block of a stream.
const Unknown = -1

// A CutChecker tells a framer where the pattern allows a cut. Each worker has its own.
type CutChecker struct {
	// AllMatchesEndIn reports whether every match that could be under way at the start of a text ends
	// in it. A line is cut only where that is so. If the function is nil, a line may be cut anywhere.
	AllMatchesEndIn func(text []byte) bool
	// Split is as in matcher.Splitter. It is used only for Options.SpansLines. If it is nil, a text is one block.
	Split func(text []byte, startsRecord bool) int
}

func (g *CutChecker) allMatchesEndIn(text []byte) bool {
	return g.AllMatchesEndIn == nil || g.AllMatchesEndIn(text)
}

// A Block is some whole lines followed by a window. Either may be empty. Only the last line of the text
// may lack its terminator.
type Block struct {
	Lines  []byte
	Window Window
	// NULAt is the offset of a NUL that has been seen in the head of the text, or -1.
	NULAt int64
	// Start is the offset of Lines in the text. It is set only for Options.SpansLines.
	Start int64
	// Carried is for a framer that wraps another, to pass on what it has learnt from the blocks before.
	Carried int64
	// Mapping is the whole text, if that is mapped. A long line that came in windows is printed from it.
	Mapping []byte
	Loan    source.Loan
}

// A Window is a part of a long line. It owns the matches that start in Data[From:To]. The bytes around
// that range let those matches be seen whole and in context. Data has no terminator.
type Window struct {
	Data     []byte
	From, To int
	// EndsLine says that the line ends with Data. To is then len(Data)+1, so that an empty match there
	// is owned too.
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

	// SpansLines says that matches may span lines, so a block can end only where Split allows.
	SpansLines bool
	// Uncut then names what lies between two such places, for the error if that is too long to hold.
	Uncut string
	// Silence, if not 0, is how long a stream may pause before its lines so far are a block, whatever Split says.
	Silence time.Duration

	Cut Cut
	// LongLine is the longest line that is never cut, and Overlap is how far a window sees past its
	// end. Both are in bytes.
	LongLine, Overlap int
	// Head is how many bytes at the start of a text are checked for a NUL.
	Head int
	// NULEndsLines makes every NUL of the text a terminator, if the head has one.
	NULEndsLines bool
}

// LongLine is the usual Options.LongLine, in bytes.
const LongLine = 512 << 10

// Cut says which long lines come in windows.
type Cut int

// The rules for cutting. Each cuts in all the cases of the one before.
const (
	NeverCut    Cut = iota
	CutIfNUL        // Lines are cut if the head has a NUL, since none of them will then be printed.
	CutIfMapped     // Lines are cut if the text is mapped, since a whole line can then be printed later.
	AlwaysCut
)

func (o *Options) cuts(nulAt int64, isMapped bool) bool {
	return o.Cut == AlwaysCut || o.Cut >= CutIfMapped && isMapped || o.Cut >= CutIfNUL && nulAt >= 0
}

// findNUL returns the offset of the first NUL in the head of a text, or -1. data is the text from an
// offset on.
func (o *Options) findNUL(data []byte, offset int64) int64 {
	inHead := min(int64(len(data)), max(int64(o.Head)-offset, 0))
	i := bytes.IndexByte(data[:inHead], 0)
	if i < 0 {
		return -1
	}
	return offset + int64(i)
}

// ChangesLinesOf reports whether the blocks of a text would have terminators where the text has none.
func (o *Options) ChangesLinesOf(text []byte) bool { return o.NULEndsLines && o.findNUL(text, 0) >= 0 }

// New returns the framer that suits a source.
func New(src source.Source, opts *Options) Framer {
	stream, ranges := src.Stream(), src.Ranges()
	stream.FillTo(opts.Head)
	if ranges == nil {
		return ofStream(src, opts)
	}
	nulAt := opts.findNUL(stream.Bytes(), 0)
	// Only the bytes of a stream can be changed. And a match that spans lines can have any length,
	// which only a mapping holds for free.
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
