package source

import (
	"bytes"
	"io"
	"time"

	"golang.org/x/text/encoding"

	"bmgrep/internal/source/ansi"
	"bmgrep/internal/source/archive"
	"bmgrep/internal/source/decompress"
)

// marks are the byte-order marks. That of UTF-32LE starts with that of UTF-16LE, so it comes first.
var marks = []struct{ bytes, encoding string }{
	{"\xef\xbb\xbf", "utf8"},
	{"\xff\xfe\x00\x00", "utf32le"},
	{"\x00\x00\xfe\xff", "utf32be"},
	{"\xff\xfe", "utf16le"},
	{"\xfe\xff", "utf16be"},
}

// startsWith reads no more than it takes to tell, so that a slow stream's first line is not held up.
func (s *Stream) startsWith(mark string) bool {
	for s.err == nil && len(s.data) < len(mark) && string(s.data) == mark[:len(s.data)] {
		s.Fill()
	}
	return len(s.data) >= len(mark) && string(s.data[:len(mark)]) == mark
}

// A form is how a text is stored.
type form struct {
	// isRewritten says that it is compressed, or that parts of it are left out.
	isRewritten bool
	mark        int               // the length of its byte-order mark
	encoding    encoding.Encoding // nil for UTF-8
	wide        *utf16Order       // set if that is UTF-16
}

// unwrap puts in front of the stream whatever it takes to get UTF-8 out of it.
func (s *Stream) unwrap(mayDecompress bool, opts *Options) form {
	f := form{isRewritten: mayDecompress && s.decompress(opts.Crew)}
	if opts.Archives && s.findArchive() {
		return f
	}
	f.encoding, f.mark = s.findEncoding(opts)
	f.wide, s.isWide = f.encoding.(*utf16Order)
	if f.mark > 0 {
		s.data = s.data[:copy(s.data, s.data[f.mark:])]
	}
	if f.encoding != nil {
		s.restart(newDecodingReader(s.fromStart(), f.encoding.NewDecoder()))
	}
	if opts.StripsEscapes {
		s.restart(newDecodingReader(s.fromStart(), new(ansi.Stripper)))
		f.isRewritten = true
	}
	return f
}

// findEncoding also returns the length of the byte-order mark.
func (s *Stream) findEncoding(opts *Options) (_ encoding.Encoding, mark int) {
	if opts.Raw {
		return opts.Encoding, 0
	}
	for _, m := range marks {
		if !s.startsWith(m.bytes) {
			continue
		}
		e, _ := LookupEncoding(m.encoding)
		if isText(s.sample()[len(m.bytes):], e, opts.NULLines) {
			return e, len(m.bytes)
		}
	}
	if !opts.GuessesUTF16 {
		return opts.Encoding, 0
	}
	order := certainUTF16(s.sample())
	if order != nil {
		return order, 0
	}
	return nil, 0
}

// decompress reports whether the stream is in one of the formats, and if so starts decoding it.
func (s *Stream) decompress(crew *decompress.Crew) bool {
	format, needsMore := decompress.Recognise(s.data)
	for needsMore && s.err == nil {
		s.Fill()
		format, needsMore = decompress.Recognise(s.data)
	}
	if format == nil {
		return false
	}
	s.decoder = s.newDecoder(format, crew)
	s.restart(s.decoder)
	if s.MayStall() {
		s.ready = s.decoder.Ready
	}
	return true
}

// newDecoder starts with what has been read.
func (s *Stream) newDecoder(format *decompress.Format, crew *decompress.Crew) *decompress.Reader {
	head, rest, ready := bytes.NewReader(bytes.Clone(s.data)), s.rest(), s.ready
	if ready != nil {
		isLater := ready
		ready = func(timeout time.Duration) bool { return head.Len() > 0 || isLater(timeout) }
	}
	return decompress.NewReader(format, io.MultiReader(head, rest), ready, crew)
}

// findArchive does not hold up a slow stream that starts with a line of text.
func (s *Stream) findArchive() bool {
	isText := func() bool { return bytes.IndexByte(s.data, '\n') >= 0 && bytes.IndexByte(s.data, 0) < 0 }
	for s.err == nil && len(s.data) < archive.HeadSize && !isText() {
		s.Fill()
	}
	s.holds = archive.KindOf(s.data)
	return s.holds != archive.None
}

// archive takes over the reading, if the stream holds one.
func (s *Stream) archive(opts *Options) archive.Archive {
	if s.holds == archive.None {
		return nil
	}
	stream := s.fromStart()
	s.buffer.release()
	s.buffer, s.data = nil, nil
	if s.holds == archive.Zip {
		return archive.NewSpooledZip(stream, opts.Crew)
	}
	return archive.NewTar(stream)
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
