package source

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"time"

	"golang.org/x/text/encoding"

	"bmgrep/internal/source/ansi"
	"bmgrep/internal/source/archive"
	"bmgrep/internal/source/charset"
	"bmgrep/internal/source/convert"
	"bmgrep/internal/source/decompress"
)

type byteOrderMark struct{ bytes, encoding string }

// marks lists the byte-order marks. The mark of UTF-32LE starts with that of UTF-16LE, so it comes
// first.
var marks = []byteOrderMark{
	{"\xef\xbb\xbf", "utf8"},
	{"\xff\xfe\x00\x00", "utf32le"},
	{"\x00\x00\xfe\xff", "utf32be"},
	{"\xff\xfe", "utf16le"},
	{"\xfe\xff", "utf16be"},
}

// startsWith reports whether the stream starts with a mark. It reads no more than it takes to tell, so
// the first line of a slow stream is not held up.
func (s *Stream) startsWith(mark string) bool {
	for s.err == nil && len(s.data) < len(mark) && string(s.data) == mark[:len(s.data)] {
		s.Fill()
	}
	return len(s.data) >= len(mark) && string(s.data[:len(mark)]) == mark
}

// A form is how a text is stored.
type form struct {
	// isRewritten says that the text is compressed, or that parts of it are left out.
	isRewritten bool
	mark        int               // mark is the size of the byte-order mark.
	encoding    encoding.Encoding // encoding is nil for UTF-8.
	utf16       *charset.UTF16    // utf16 is set if the encoding is UTF-16.
}

// isStored reports whether the text is the bytes after the mark.
func (f *form) isStored() bool { return !f.isRewritten && f.encoding == nil }

// unwrap stacks on the stream whatever decoders it takes to get UTF-8 out of it.
func (s *Stream) unwrap(input Input, opts *Options) (f form) {
	name, wanted := input.Name(), input.wanted(opts)
	for input.Decompress && s.decompress(opts.Pool) {
		f.isRewritten, s.isSeekable, name = true, false, convert.Decompressed(name)
	}
	if wanted != 0 && s.findContainer(name, wanted) {
		// A document is a zip too, but its parts have markup in the middle of phrases.
		if opts.NotesUnread && s.foreign == nil && unreadKind(s.data, name) == UnreadDocument {
			s.unread = UnreadDocument
		}
		return f
	}
	f.encoding, f.mark = s.findEncoding(input.Encoding, opts)
	if wanted != 0 && f.encoding == nil {
		s.checkSuffix(name, wanted)
	}
	if opts.NotesUnread {
		s.unread = unreadKind(s.data, name)
	}
	f.utf16, _ = f.encoding.(*charset.UTF16)
	if f.mark > 0 {
		s.data = s.data[:copy(s.data, s.data[f.mark:])]
	}
	if f.encoding != nil {
		s.restart(newDecodingReader(s.fromStart(), f.encoding.NewDecoder()))
	}
	if input.StripsEscapes {
		s.restart(newDecodingReader(s.fromStart(), new(ansi.Stripper)))
		f.isRewritten = true
	}
	s.form = f
	return f
}

// findEncoding returns the encoding of the text, or nil for UTF-8, and the size of its byte-order mark.
func (s *Stream) findEncoding(stated encoding.Encoding, opts *Options) (_ encoding.Encoding, mark int) {
	if opts.Raw {
		return stated, 0
	}
	for _, m := range marks {
		if !s.startsWith(m.bytes) {
			continue
		}
		e, _ := charset.Lookup(m.encoding)
		if charset.IsText(s.sample()[len(m.bytes):], e, opts.NULLines) {
			return e, len(m.bytes)
		}
	}
	if !opts.GuessesUTF16 {
		return stated, 0
	}
	order := charset.DetectUTF16(s.sample())
	if order != nil {
		return order, 0
	}
	return nil, 0
}

// sample returns the start of the text, from which its encoding is judged. On a slow stream it waits
// for no more than the first line.
func (s *Stream) sample() []byte {
	for s.err == nil && len(s.data) < charset.SampleSize && !s.isIdleAfterLine() {
		s.Fill()
	}
	return s.data[:min(len(s.data), charset.SampleSize)]
}

// isIdleAfterLine reports whether a pipe has delivered a whole line, in UTF-8 or UTF-16, and has no more ready.
func (s *Stream) isIdleAfterLine() bool {
	hasLineEnd := bytes.IndexByte(s.data, '\n') >= 0
	endsMidUnit := len(s.data)%2 == 1 && bytes.IndexByte(s.data, 0) >= 0
	return s.MayStall() && hasLineEnd && !endsMidUnit && !s.ready(0)
}

// maxLayers keeps a file that decompresses to itself from being read for ever.
const maxLayers = 8

// decompress reports whether the stream is in one of the formats, and if so starts decoding it.
func (s *Stream) decompress(pool *decompress.Pool) bool {
	format, needsMore := decompress.Recognise(s.data)
	for needsMore && s.err == nil {
		s.Fill()
		format, needsMore = decompress.Recognise(s.data)
	}
	if format == nil {
		return false
	}
	if s.layers == maxLayers {
		s.damage = fmt.Errorf("a file can be compressed %d times over at most", maxLayers)
		return false
	}
	decoder := s.newDecoder(format, pool)
	s.decoders, s.layers = append(s.decoders, decoder), s.layers+1
	s.restart(decoder)
	if s.MayStall() {
		s.ready = decoder.Ready
	}
	return true
}

// newDecoder returns a decoder of the whole stream, including what has already been read.
func (s *Stream) newDecoder(format *decompress.Format, pool *decompress.Pool) *decompress.Reader {
	head, rest, ready := bytes.NewReader(bytes.Clone(s.data)), s.rest(), s.ready
	if ready != nil {
		isLater := ready
		ready = func(timeout time.Duration) bool { return head.Len() > 0 || isLater(timeout) }
	}
	return decompress.NewReader(format, io.MultiReader(head, rest), ready, pool)
}

// archive returns the archive in the stream, or nil. The archive takes over the reading.
func (s *Stream) archive(opts *Options) archive.Archive {
	if s.archiveKind == archive.None {
		return nil
	}
	stream := s.fromStart()
	s.buffer.release()
	s.buffer, s.data = nil, nil
	switch s.archiveKind {
	case archive.Zip:
		return archive.NewSpooledZip(stream, opts.Pool)
	case archive.Ar:
		return archive.NewAr(stream)
	case archive.Cpio:
		return archive.NewCpio(stream)
	case archive.Rpm:
		return archive.NewRpm(stream, opts.Pool)
	default:
		return archive.NewTar(stream)
	}
}

// fromStart returns a reader of what has been read and what is still to come.
func (s *Stream) fromStart() io.Reader {
	return io.MultiReader(bytes.NewReader(bytes.Clone(s.data)), s.rest())
}

func (s *Stream) rest() io.Reader {
	if s.err != nil {
		return failedReader{s.err}
	}
	return s.reader
}

func (s *Stream) restart(r io.Reader) { s.reader, s.data, s.err = r, s.data[:0], nil }

type failedReader struct{ err error }

func (r failedReader) Read([]byte) (int, error) { return 0, r.err }

// IsDecompressed reports whether the text is what a compressed file holds.
func (s *Stream) IsDecompressed() bool { return s.layers > 0 }

// HasOtherReading reports whether decompressing a raw stream, or detecting its encoding, could give another
// text or an error. It must be called before anything is taken.
func (s *Stream) HasOtherReading(name string) bool {
	sample := s.sample()
	compression, _ := decompress.Recognise(s.data)
	promisesMore := !s.IsDecompressed() && convert.ClassBySuffix(name) == convert.Compressed
	hasWideMark := slices.ContainsFunc(marks[1:], func(m byteOrderMark) bool { return s.startsWith(m.bytes) })
	return compression != nil || promisesMore || hasWideMark || charset.DetectUTF16(sample) != nil
}
