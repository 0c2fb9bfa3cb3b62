package decompress

import (
	"errors"
	"fmt"
	"io"
)

// maxWindow is the most history that a stream may ask its decoder to keep. It is the zstd
// command's own limit, and twice what xz -9 needs.
const maxWindow = 128 << 20

var (
	errDamaged  = errors.New("a block does not decode")
	errHeader   = errors.New("a header is damaged")
	errChecksum = errors.New("its checksum is wrong")
	errJunk     = errors.New("other bytes follow it")
	errWindow   = errors.New("the window is too large")
	errSize     = errors.New("its text is not of the stated size")
)

// A Format is a kind of compression.
type Format struct {
	name       string
	signatures []signature
	// decode decodes at least one stream.
	decode   func(*decoding) error
	trailing trailing
}

// trailing says what a format's own tool allows after a stream, other than another stream.
type trailing int

const (
	nothing trailing = iota // Even then, zeros may fill the last block of a tape.
	padding                 // Zeros may follow, in fours.
	anything
	unread // The container says where the data ends, so what follows is not read.
)

var formats = [...]Format{
	{"gzip", []signature{byteRange{"\x1f\x8b\x08", "\x1f\x8b\x08"}}, decodeGzip, anything},
	{"zstd", []signature{&zstdStart, &skippableStart}, decodeZstd, nothing},
	{"xz", []signature{byteRange{xzMagic, xzMagic}}, decodeXZ, padding},
	{"bzip2", []signature{byteRange{"BZh11AY&SY", "BZh91AY&SY"}, byteRange{"BZh1\x17rE8P\x90", "BZh9\x17rE8P\x90"}}, decodeBzip2, anything},
	{"lz4", []signature{byteRange{"\x04\x22\x4d\x18", "\x04\x22\x4d\x18"}}, decodeLZ4, nothing},
	{"lz4", []signature{byteRange{"\x02\x21\x4c\x18", "\x02\x21\x4c\x18"}}, decodeLegacyLZ4, nothing},
	{"compress", []signature{byteRange{"\x1f\x9d\x89", "\x1f\x9d\x90"}, byteRange{"\x1f\x9d\x09", "\x1f\x9d\x10"}}, decodeLZW, nothing},
	{"lzip", []signature{byteRange{"LZIP\x01", "LZIP\x01"}}, decodeLzip, anything},
	{"lzma", []signature{lzmaStart{}}, decodeLZMA, nothing},
}

// A signature is what a format starts with.
type signature interface {
	size() int
	// fits reports whether head agrees with it as far as both go.
	fits(head []byte) bool
}

// A byteRange is a signature in which byte i lies between low[i] and high[i].
type byteRange struct{ low, high string }

func (s byteRange) size() int { return len(s.low) }

func (s byteRange) fits(head []byte) bool {
	for i := range min(len(head), len(s.low)) {
		if head[i] < s.low[i] || head[i] > s.high[i] {
			return false
		}
	}
	return true
}

// Recognise returns the format of data that starts with head. If there is none, it reports whether more
// of the data might change that.
func Recognise(head []byte) (f *Format, needsMore bool) {
	for i := range formats {
		for _, s := range formats[i].signatures {
			fits := s.fits(head)
			if fits && len(head) >= s.size() {
				return &formats[i], false
			}
			needsMore = needsMore || fits
		}
	}
	return nil, needsMore
}

// ZipMethod returns the format of a zip member whose text has a size, or nil if it is not known.
func ZipMethod(method uint16, size int64) *Format {
	switch method {
	case 8:
		return &Format{name: "deflate", decode: decodeDeflate, trailing: unread}
	case 9:
		return &Format{name: "deflate64", decode: decodeDeflate64, trailing: unread}
	case 12:
		return &Format{name: "bzip2", decode: decodeBzip2, trailing: unread}
	case 14:
		return &Format{name: "lzma", decode: func(d *decoding) error { return decodeZipLZMA(d, size) }, trailing: unread}
	case 93:
		return &Format{name: "zstd", decode: decodeZstd, trailing: unread}
	case 95:
		return &Format{name: "xz", decode: decodeXZ, trailing: unread}
	}
	return nil
}

// decodeAll decodes one stream after another, as cat may have joined them.
func (f *Format) decodeAll(d *decoding) (err error) {
	for f != nil && err == nil {
		err = f.decode(d)
		if err == nil {
			f, err = f.following(d)
		}
	}
	return err
}

// following returns the format of the next stream, or nil if there is none.
func (f *Format) following(d *decoding) (*Format, error) {
	if f.trailing == unread {
		return nil, nil
	}
	zeros := d.dropZeros()
	isAllowed := zeros == 0 || f.trailing == anything || f.trailing == padding && zeros%4 == 0 || d.endsTapeBlock(zeros)
	if !isAllowed {
		return nil, errJunk
	}
	next, needsMore := Recognise(d.data)
	for needsMore && d.needMore() == nil {
		next, needsMore = Recognise(d.data)
	}
	switch {
	case next != nil:
		return next, nil
	case len(d.data) == 0 && errors.Is(d.err, io.EOF):
		return nil, nil
	case len(d.data) == 0 || len(f.signatures) > 0 && f.signatures[0].fits(d.data):
		return nil, d.needMore()
	case f.trailing == anything:
		d.warning = fmt.Sprintf("warning: the bytes after the %s data were passed over", f.name)
		return nil, nil
	}
	return nil, errJunk
}

func (f *Format) describe(err error) error {
	switch {
	case errors.Is(err, errWindow):
		return fmt.Errorf("the %s data needs a window of over %d MiB; decompress it into a pipe", f.name, maxWindow>>20)
	case errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF):
		return fmt.Errorf("the %s data is cut short", f.name)
	}
	return fmt.Errorf("cannot read the %s data: %w", f.name, err)
}
