// Package input turns a file into blocks of whole lines. It maps or reads, decompresses and decodes.
package input

import (
	"bytes"
	"errors"
	"io/fs"

	"golang.org/x/text/encoding"
)

// Options says how files are read.
type Options struct {
	Terminator byte
	Access     Access
	// MaxLine is the longest line of a stream that is held in memory.
	MaxLine int
	// Cut says when a long line may come in pieces, which then share Overlap bytes.
	Cut     Cut
	Overlap int
	// NoLines makes blocks end anywhere, each sharing Overlap bytes with the next.
	NoLines bool
	// DetectBinary looks for a NUL at the start of each file.
	DetectBinary bool
	// Raw leaves byte-order marks alone.
	Raw bool
	// Encoding is that of files without a mark, or nil for UTF-8.
	Encoding encoding.Encoding
	// Output, if not nil, is the regular file being written, which must not be read as well.
	Output fs.FileInfo
}

// Access is how the bytes of a regular file are reached.
type Access int

// The kinds of access.
const (
	Adaptive Access = iota // map large files for as long as that proves fast
	AlwaysMap
	NeverMap
)

// Cut says whether a line may be delivered in pieces, because it will never be printed whole.
type Cut int

// The rules for cutting.
const (
	NeverCut Cut = iota
	CutIfBinary
	AlwaysCut
)

func (o *Options) mayCut(binary bool) bool {
	return o.Cut == AlwaysCut || o.Cut == CutIfBinary && binary
}

const (
	// blockSize is how much is read and searched at once. It fits the second-level cache.
	blockSize = 256 << 10
	// binaryWindow is how much of a file's start decides whether it is binary.
	binaryWindow = 32 << 10
	// largeFile is the size from which a file is searched in parallel, and worth mapping.
	largeFile = 2 << 20
)

// A Source names something to read.
type Source struct {
	Path  string
	Stdin bool
	// MayBlock says that it is not a regular file, so that opening it may wait for a writer.
	MayBlock   bool
	Decompress bool
	// Inode, if not 0, says that it is a regular file on a local disk, and which.
	Inode uint64
}

// A Block is a run of whole lines, of which only a file's last may lack its terminator.
type Block struct {
	Data []byte
	// Offset is that of Data[0] in the text: decompressed, decoded, and without its mark.
	Offset int64
	// Piece is set if Data is instead part of one long line.
	Piece *Piece
	// Verdict may be missing until Judge is called.
	Verdict
	// Mapped says that Data may only be touched inside Guard.
	Mapped bool
	// Last says that no block follows from the same source.
	Last bool
	// Tail, if not nil, has lines that come between this block and the next.
	Tail *Stream
	// Size is how many bytes of text the block accounts for, Stored how many bytes of the file.
	Size, Stored int

	buffer   *buffer
	unjudged bool
}

// A Verdict says whether a NUL has been seen at the start of a file, and where.
type Verdict struct {
	Binary bool
	NULAt  int64
}

// judge looks at data, which has an offset inside the binary window.
func judge(data []byte, offset int64) Verdict {
	i := bytes.IndexByte(data[:min(len(data), binaryWindow-int(offset))], 0)
	return Verdict{i >= 0, offset + int64(i)}
}

// Judge completes the verdict. It is put off for a block that is a whole file, because there it
// matters only if a line is selected.
func (b *Block) Judge() {
	if b.unjudged {
		b.Verdict, b.unjudged = judge(b.Data, 0), false
	}
}

// A Piece is part of a long line. It answers for the matches that start in Data[From:To]; the
// bytes around those let such matches be seen whole and in context.
type Piece struct {
	From, To int
	EndsLine bool
}

// IsFollowed reports whether more text may come after the block.
func (b *Block) IsFollowed() bool { return !b.Last || b.Tail != nil }

// Release gives up the block's memory. Data must not be used afterwards.
func (b *Block) Release() {
	b.buffer.release()
	b.buffer, b.Data = nil, nil
}

// Footprint returns about how much memory the block holds.
func (b *Block) Footprint() int {
	if b.buffer == nil {
		return 0
	}
	return max(len(b.Data), blockSize)
}

var (
	errTruncated = errors.New("file was truncated during the search")
	errIsOutput  = errors.New("input file is also the output")
)
