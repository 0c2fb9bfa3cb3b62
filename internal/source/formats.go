package source

import (
	"bufio"
	"compress/bzip2"
	"errors"
	"io"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/mikelolasagasti/xz"
	"github.com/pierrec/lz4/v4"
)

// maxWindow is the most history that a stream may ask its decoder to keep. It is the zstd
// command's own limit, and twice what xz -9 needs.
const maxWindow = 128 << 20

// A format is a kind of compression.
type format struct {
	name       string
	signatures []signature
	newDecoder func() decoder
}

// A decoder decompresses one stream after another in the same memory.
type decoder interface {
	io.Reader
	start(r *bufio.Reader) error
}

var formats = []format{
	{"gzip", []signature{{exact: "\x1f\x8b\x08"}}, func() decoder { return new(gzipDecoder) }},
	{"zstd", []signature{{exact: "\x28\xb5\x2f\xfd"}, {"\x50\x2a\x4d\x18", "\x5f\x2a\x4d\x18"}}, func() decoder { return new(zstdDecoder) }},
	{"xz", []signature{{exact: "\xfd7zXZ\x00"}}, func() decoder { return new(xzDecoder) }},
	{"bzip2", []signature{{"BZh11AY&SY", "BZh91AY&SY"}, {"BZh1\x17rE8P\x90", "BZh9\x17rE8P\x90"}}, func() decoder { return new(bzip2Decoder) }},
	{"lz4", []signature{{exact: "\x04\x22\x4d\x18"}, {exact: "\x02\x21\x4c\x18"}}, func() decoder { return lz4Decoder{lz4.NewReader(nil)} }},
}

type zstdDecoder struct{ *zstd.Decoder }

func (d *zstdDecoder) start(r *bufio.Reader) (err error) {
	if d.Decoder != nil {
		return d.Reset(r)
	}
	// With a concurrency of 1 it starts no goroutine, so it need not be closed.
	d.Decoder, err = zstd.NewReader(r, zstd.WithDecoderMaxWindow(maxWindow), zstd.WithDecoderConcurrency(1), zstd.WithDecoderLowmem(false))
	return err
}

type xzDecoder struct{ *xz.Reader }

func (d *xzDecoder) start(r *bufio.Reader) (err error) {
	if d.Reader != nil {
		return d.Reset(r)
	}
	d.Reader, err = xz.NewReader(r, maxWindow)
	return err
}

// The standard package cannot start again in the same memory.
type bzip2Decoder struct{ io.Reader }

func (d *bzip2Decoder) start(r *bufio.Reader) error {
	d.Reader = bzip2.NewReader(r)
	return nil
}

type lz4Decoder struct{ *lz4.Reader }

func (d lz4Decoder) start(r *bufio.Reader) error {
	d.Reset(r)
	return nil
}

// gzipDecoder reads one member after another. Like gzip itself, and unlike the package, it passes
// over the zeros that some writers pad with.
type gzipDecoder struct {
	input  *bufio.Reader
	member gzip.Reader
	ended  bool
}

func (g *gzipDecoder) start(r *bufio.Reader) error {
	err := g.member.Reset(r)
	g.member.Multistream(false)
	g.input, g.ended = r, false
	return err
}

func (g *gzipDecoder) Read(p []byte) (int, error) {
	if g.ended {
		if err := skipZeros(g.input); err != nil {
			return 0, err
		}
		if err := g.start(g.input); err != nil {
			return 0, cutShort(err)
		}
	}
	n, err := g.member.Read(p)
	g.ended = errors.Is(err, io.EOF)
	if g.ended {
		return n, nil
	}
	return n, err
}

func skipZeros(r *bufio.Reader) error {
	for {
		b, err := r.ReadByte()
		if err != nil {
			return err
		}
		if b != 0 {
			return r.UnreadByte()
		}
	}
}
