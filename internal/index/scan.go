package index

import (
	"bytes"
	"errors"
	"io"
	"math"
	"math/bits"
	"slices"
	"unicode/utf8"

	"bmgrep/internal/char"
	"bmgrep/internal/osfile"
	"bmgrep/internal/source"
	"bmgrep/internal/source/ansi"
)

// Marks says in which ways a file is more than plain lines of UTF-8.
type Marks uint8

// The marks.
const (
	HasNUL Marks = 1 << iota
	NotUTF8
	// An Unusual file is a container, or has a byte-order mark, escape sequences, lines that end in a bare
	// CR, or a FASTA header.
	Unusual
	// decompressed says that the filter is of what the file holds, and not of its own bytes.
	decompressed
	// converted says that the filter is of the text of a document.
	converted
)

// facts is what a search must know of a text before it can do without reading it.
type facts struct {
	// longestLine is an upper bound. Both sizes are in bytes.
	textSize, longestLine int64
	marks                 Marks
}

// A scanner is one goroutine's means of making filters.
type scanner struct {
	opts     source.Options
	decoding source.Decoding
	bits     filter
	normal   []byte
}

func newScanner(opts *BuildOptions, r reading) *scanner {
	s := &scanner{decoding: source.Decoding{Decompress: r&decompresses != 0, Documents: r&readsDocuments != 0}}
	s.opts = source.Options{Access: source.NeverMap, BlockSize: source.BlockSize, LargeFile: math.MaxInt, Raw: true, NotesUnread: true, Pool: opts.pool}
	if s.decoding.Documents {
		s.opts.Runner = opts.Runner
	}
	return s
}

var errChanged = errors.New("the file has changed")

// scan reads the file at a path, which must have a stamp both before and after that. The filter is nil if the
// file is always to be read, and is valid until the next scan.
func (s *scanner) scan(path string, stamp osfile.Stamp) (filter, facts, error) {
	file, err := osfile.Open(path)
	if err != nil {
		return nil, facts{}, err
	}
	defer file.Close()
	isUnchanged := func() bool {
		now, isRegular := osfile.StampOf(int(file.Fd()))
		return isRegular && now == stamp
	}
	if !isUnchanged() {
		return nil, facts{}, errChanged
	}
	// The source is given the open file, so that the stamps are of the very file that it reads.
	s.opts.Stdin = file
	src, err := source.Input{Path: path, Stdin: true, Decoding: s.decoding}.Open(&s.opts)
	if err != nil {
		return nil, facts{}, err
	}
	defer src.Close()
	f, found := s.scanStream(src.Stream(), path, stamp.Size)
	if !isUnchanged() {
		return nil, facts{}, errChanged
	}
	return f, found, nil
}

func (s *scanner) scanStream(stream *source.Stream, path string, storedSize int64) (_ filter, found facts) {
	if stream.HasOtherReading(path) {
		return nil, found
	}
	found.marks = marksOfHead(stream)
	f := s.emptyFilter(storedSize, found.marks&(decompressed|converted) != 0)
	var window uint64
	var openLine int64
	for isLast := false; !isLast; {
		text := stream.Bytes()
		isLast = stream.Err() != nil
		if !isLast { // The last character may be incomplete.
			text = text[:char.Start(text, max(len(text)-utf8.UTFMax, 0))]
		}
		s.normal = appendNormal(s.normal[:0], text)
		window = f.add(window, s.normal)
		openLine = found.add(text, openLine)
		loan := stream.Take(len(text))
		loan.Release()
		stream.Fill()
	}
	if stream.Unread() != 0 { // The attachments of mail are met only now.
		found.marks |= Unusual
	}
	isSound := errors.Is(stream.Err(), io.EOF) && stream.Damage() == nil && stream.Warning() == ""
	f = f.shrunk(found.textSize)
	if !isSound || isTooLarge(f, found.textSize) {
		return nil, found
	}
	return f, found
}

// isTooLarge reports whether a text is so nearly random that its filter is not worth its space.
func isTooLarge(f filter, textSize int64) bool {
	const small = 8 << 10
	size := int64(8 * len(f))
	return size > small && size > textSize/4
}

// emptyFilter returns a filter with two bits or more for each byte that a text is likely to have.
func (s *scanner) emptyFilter(storedSize int64, isCompressed bool) filter {
	const likelyRatio = 16
	if isCompressed {
		storedSize *= likelyRatio
	}
	order := min(max(bits.Len64(uint64(2*storedSize)), minOrder), maxOrder)
	s.bits = slices.Grow(s.bits[:0], 1<<order/64)[:1<<order/64]
	clear(s.bits)
	return s.bits
}

func marksOfHead(stream *source.Stream) (marks Marks) {
	const sampleSize = 2 << 10
	head := stream.Bytes()
	head = head[:min(len(head), sampleSize)]
	if stream.Unread() != 0 || bytes.HasPrefix(head, []byte("\ufeff")) || bytes.HasPrefix(head, []byte(">")) || char.EndsLinesInCR(head) {
		marks |= Unusual
	}
	if stream.IsDecompressed() {
		marks |= decompressed
	}
	if stream.Document() != nil {
		marks |= converted
	}
	return marks
}

// add takes the next part of the text. openLine is the size of the unfinished line before it, and is returned
// for the next part.
func (f *facts) add(text []byte, openLine int64) int64 {
	if bytes.IndexByte(text, 0) >= 0 {
		f.marks |= HasNUL
	}
	if !utf8.Valid(text) {
		f.marks |= NotUTF8
	}
	if f.marks&HasNUL == 0 && ansi.IsIn(text) {
		f.marks |= Unusual
	}
	f.textSize += int64(len(text))
	f.longestLine = max(f.longestLine, openLine+int64(len(text)))
	lastEnd := bytes.LastIndexByte(text, '\n')
	if lastEnd < 0 {
		return openLine + int64(len(text))
	}
	return int64(len(text) - lastEnd)
}
