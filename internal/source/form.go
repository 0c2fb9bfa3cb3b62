package source

import (
	"bytes"
	"io"
	"slices"

	"golang.org/x/text/encoding"
)

// marks are the byte-order marks. That of UTF-32LE starts with that of UTF-16LE, so it comes first.
var marks = []struct {
	bytes    signature
	encoding string
}{
	{signature{exact: "\xef\xbb\xbf"}, "utf8"},
	{signature{exact: "\xff\xfe\x00\x00"}, "utf32le"},
	{signature{exact: "\x00\x00\xfe\xff"}, "utf32be"},
	{signature{exact: "\xff\xfe"}, "utf16le"},
	{signature{exact: "\xfe\xff"}, "utf16be"},
}

// A signature is the bytes that a form starts with.
type signature struct {
	exact string
	upTo  string // if not empty, each byte may be anything from exact's up to this one's
}

// fits reports whether head agrees with the signature as far as both go.
func (sig signature) fits(head []byte) bool {
	high := sig.exact
	if sig.upTo != "" {
		high = sig.upTo
	}
	for i := range min(len(head), len(sig.exact)) {
		if head[i] < sig.exact[i] || head[i] > high[i] {
			return false
		}
	}
	return true
}

// startsWith reads no more than it takes to tell, so that a slow stream's first line is not held up.
func (s *Stream) startsWith(sig signature) bool {
	for s.err == nil && len(s.data) < len(sig.exact) && sig.fits(s.data) {
		s.Fill()
	}
	return len(s.data) >= len(sig.exact) && sig.fits(s.data)
}

// A form is how a text is stored.
type form struct {
	isCompressed bool
	mark         int               // the length of its byte-order mark
	encoding     encoding.Encoding // nil for UTF-8
	wide         *utf16Order       // set if that is UTF-16
}

// unwrap puts in front of the stream whatever it takes to get UTF-8 out of it.
func (s *Stream) unwrap(decompress bool, opts *Options) form {
	f := form{isCompressed: decompress && s.decompress(), encoding: opts.Encoding}
	for i := 0; !opts.Raw && f.mark == 0 && i < len(marks); i++ {
		if s.startsWith(marks[i].bytes) {
			f.mark = len(marks[i].bytes.exact)
			f.encoding, _ = LookupEncoding(marks[i].encoding)
			s.data = s.data[:copy(s.data, s.data[f.mark:])]
		}
	}
	if f.encoding != nil {
		s.restart(newDecodingReader(s.fromStart(), f.encoding))
	}
	f.wide, _ = f.encoding.(*utf16Order)
	return f
}

// decompress reports whether the stream is in one of the formats, and if so starts decoding it.
func (s *Stream) decompress() bool {
	for i := range formats {
		if slices.ContainsFunc(formats[i].signatures, s.startsWith) {
			s.decoder = newDecompressor(&formats[i], s.fromStart())
			s.restart(s.decoder)
			return true
		}
	}
	return false
}

// fromStart returns a reader of what has been read and what is still to come.
func (s *Stream) fromStart() io.Reader {
	rest := s.reader
	if s.err != nil {
		rest = failedReader{s.err}
	}
	return io.MultiReader(bytes.NewReader(bytes.Clone(s.data)), rest)
}

func (s *Stream) restart(r io.Reader) { s.reader, s.data, s.err = r, s.data[:0], nil }

type failedReader struct{ err error }

func (r failedReader) Read([]byte) (int, error) { return 0, r.err }
