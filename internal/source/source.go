// Package source gives the text of a file: mapped or read, decompressed and decoded. It takes a path,
// and gives a stream, or ranges that any worker can read. It knows nothing of lines or patterns.
//
// Start reading at Input.Open. file.go decides how a file is read, and form.go stacks the decoders that its
// first bytes call for. converted.go reads documents and what takes another program, and preload.go reads the
// small files of a tree with less work. The decoders
// are in the packages below this one.
package source

import (
	"errors"
	"io/fs"
	"os"

	"bmgrep/internal/source/archive"
	"bmgrep/internal/source/decompress"
)

// A Source is an open text.
type Source interface {
	// Size returns the size of the file as it is stored, or -1 if it is not a regular file.
	Size() int64
	// Stream returns the text from its start.
	Stream() *Stream
	// Ranges returns the same text in ranges, or nil if it can only be read in order.
	Ranges() Ranges
	// Archive returns the members that are to be read in place of the text, or nil. It is called once.
	Archive() archive.Archive
	// MaxHeld returns the most bytes in a row that may be read into memory.
	MaxHeld() int
	// Leave says that no more of the text is wanted, and may be called during a read. It stops a
	// command. It positions standard input for its next reader: at an offset in the text, or at the end
	// if the offset is negative.
	Leave(offset int64)
	// Close frees what the source holds. Neither it nor its mapped bytes may be used afterwards.
	Close()
}

// Options says how files are read.
type Options struct {
	Access Access
	// BlockSize is how many bytes are read at once, and the size of a range.
	BlockSize int
	// LargeFile is the size from which a file comes in ranges.
	LargeFile int
	// MaxHeld is the most bytes in a row to read into memory. A plain file gets LargeFile at least.
	MaxHeld int
	// Raw leaves byte-order marks alone.
	Raw bool
	// GuessesUTF16 detects UTF-16 in files that have neither a mark nor an Encoding. NULLines says that
	// NULs are normal in text.
	GuessesUTF16, NULLines bool
	// NotesUnread has each stream tell whether it is a container that was not opened.
	NotesUnread bool
	// Runner starts other programs. It may be nil unless archives, documents or commands are asked for.
	Runner *Runner
	// Pool has the cores that decompression may use beside that of the reader.
	Pool *decompress.Pool
	// Stdin is the standard input.
	Stdin *os.File
	// Output, if not nil, is the regular file being written, which must not be read as well.
	Output fs.FileInfo
}

// The usual sizes, in bytes.
const (
	BlockSize = 256 << 10 // A block fits the second-level cache. Benchmarks: rare, frequent-print.
	LargeFile = 2 << 20
	// headSize is how much of a large file is read to tell its form.
	headSize = 32 << 10
)

// Access is how the bytes of a regular file are reached.
type Access int

// The kinds of access.
const (
	Adaptive Access = iota // Large files are mapped wherever that proves fast.
	AlwaysMap
	NeverMap
)

var (
	errTruncated = errors.New("file was truncated during the search")
	errIsOutput  = errors.New("input file is also the output")
)
