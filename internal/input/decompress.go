package input

import (
	"bufio"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/mikelolasagasti/xz"
	"github.com/pierrec/lz4/v4"
)

// maxWindow is the most history that a stream may ask its decoder to keep. It is the zstd
// command's own limit, and twice what xz -9 needs.
const maxWindow = 128 << 20

type format struct {
	name       string
	signatures []signature
	open       func(*bufio.Reader) (io.Reader, error)
}

var formats = []format{
	{"gzip", []signature{{exact: "\x1f\x8b\x08"}}, openGzip},
	{"zstd", []signature{{exact: "\x28\xb5\x2f\xfd"}, {"\x50\x2a\x4d\x18", "\x5f\x2a\x4d\x18"}}, openZstd},
	{"xz", []signature{{exact: "\xfd7zXZ\x00"}}, openXZ},
	{"bzip2", []signature{{"BZh11AY&SY", "BZh91AY&SY"}, {"BZh1\x17rE8P\x90", "BZh9\x17rE8P\x90"}}, openBzip2},
	{"lz4", []signature{{exact: "\x04\x22\x4d\x18"}, {exact: "\x02\x21\x4c\x18"}}, openLZ4},
}

func openZstd(r *bufio.Reader) (io.Reader, error) {
	decoder, err := zstd.NewReader(r, zstd.WithDecoderMaxWindow(maxWindow), zstd.WithDecoderConcurrency(1), zstd.WithDecoderLowmem(false))
	if err != nil {
		return nil, err
	}
	return decoder.IOReadCloser(), nil
}

func openXZ(r *bufio.Reader) (io.Reader, error)    { return xz.NewReader(r, maxWindow) }
func openBzip2(r *bufio.Reader) (io.Reader, error) { return bzip2.NewReader(r), nil }
func openLZ4(r *bufio.Reader) (io.Reader, error)   { return lz4.NewReader(r), nil }

func openGzip(r *bufio.Reader) (io.Reader, error) {
	member, err := gzip.NewReader(r)
	if err != nil {
		return nil, err
	}
	member.Multistream(false)
	return &gzipMembers{source: r, member: member}, nil
}

// gzipMembers reads one member after another. Like gzip itself, and unlike the package, it passes
// over the zeros that some writers pad with.
type gzipMembers struct {
	source *bufio.Reader
	member *gzip.Reader
	ended  bool
}

func (g *gzipMembers) Read(p []byte) (int, error) {
	for g.ended {
		b, err := g.source.ReadByte()
		if err != nil {
			return 0, err
		}
		if b != 0 {
			if err := errors.Join(g.source.UnreadByte(), g.member.Reset(g.source)); err != nil {
				return 0, cutShort(err)
			}
			g.member.Multistream(false)
			g.ended = false
		}
	}
	n, err := g.member.Read(p)
	if g.ended = errors.Is(err, io.EOF); g.ended {
		return n, nil
	}
	return n, err
}

// cutShort is for an error met where the data cannot end.
func cutShort(err error) error {
	if errors.Is(err, io.EOF) {
		return io.ErrUnexpectedEOF
	}
	return err
}

// A decompressor runs a format's decoder and words its errors.
type decompressor struct {
	format  *format
	decoder io.Reader
}

func (d *decompressor) start(source io.Reader) io.Reader {
	decoder, err := d.format.open(bufio.NewReaderSize(source, 64<<10))
	if d.decoder = decoder; err != nil {
		d.decoder = failedReader{cutShort(err)}
	}
	return d
}

func (d *decompressor) Read(p []byte) (int, error) {
	n, err := d.decoder.Read(p)
	switch {
	case err == nil || err == io.EOF: // a wrapped EOF is a failure
		return n, err
	case errors.Is(err, xz.ErrMemlimit) || errors.Is(err, zstd.ErrWindowSizeExceeded) || errors.Is(err, zstd.ErrDecoderSizeExceeded):
		return n, fmt.Errorf("the %s data needs a window of over %d MiB; decompress it into a pipe", d.format.name, maxWindow>>20)
	case errors.Is(cutShort(err), io.ErrUnexpectedEOF) || errors.Is(err, xz.ErrBuf):
		return n, fmt.Errorf("the %s data is cut short", d.format.name)
	}
	return n, fmt.Errorf("cannot read the %s data: %w", d.format.name, err)
}

func (d *decompressor) close() {
	if closer, ok := d.decoder.(io.Closer); ok {
		_ = closer.Close()
	}
}
