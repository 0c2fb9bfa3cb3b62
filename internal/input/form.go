package input

import (
	"bytes"
	"io"
	"slices"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// marks are the byte-order marks. That of UTF-32LE starts with that of UTF-16LE, so it comes first.
var marks = []struct {
	bytes    signature
	encoding encoding.Encoding
}{
	{signature{exact: "\xef\xbb\xbf"}, nil},
	{signature{exact: "\xff\xfe\x00\x00"}, utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{signature{exact: "\x00\x00\xfe\xff"}, utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{signature{exact: "\xff\xfe"}, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
	{signature{exact: "\xfe\xff"}, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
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
		s.fill()
	}
	return len(s.data) >= len(sig.exact) && sig.fits(s.data)
}

// detectForm puts in front of the stream whatever it takes to get UTF-8 out of it. It returns the
// length of the mark that it dropped, and whether the rest is searched as it is stored.
func (s *Stream) detectForm(decompress bool) (mark int, isPlain bool) {
	isPlain = true
	for i := 0; decompress && isPlain && i < len(formats); i++ {
		if slices.ContainsFunc(formats[i].signatures, s.startsWith) {
			d := &decompressor{format: &formats[i]}
			s.wrap(d.start)
			s.onClose, isPlain = d.close, false
		}
	}
	textEncoding := s.opts.Encoding
	for i := 0; !s.opts.Raw && mark == 0 && i < len(marks); i++ {
		if s.startsWith(marks[i].bytes) {
			mark, textEncoding = len(marks[i].bytes.exact), marks[i].encoding
			s.data = s.data[:copy(s.data, s.data[mark:])]
		}
	}
	if textEncoding != nil {
		s.wrap(textEncoding.NewDecoder().Reader)
		isPlain = false
	}
	return mark, isPlain
}

// wrap starts the stream again, seen through a filter.
func (s *Stream) wrap(filter func(io.Reader) io.Reader) {
	rest := s.source
	if s.err != nil {
		rest = failedReader{s.err}
	}
	s.source = filter(io.MultiReader(bytes.NewReader(bytes.Clone(s.data)), rest))
	s.data, s.err = s.data[:0], nil
}

type failedReader struct{ err error }

func (r failedReader) Read([]byte) (int, error) { return 0, r.err }
