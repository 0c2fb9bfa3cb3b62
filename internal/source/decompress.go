package source

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
	"sync"

	"github.com/klauspost/compress/zstd"
	"github.com/mikelolasagasti/xz"
)

// A decompressor runs a format's decoder and words its errors.
type decompressor struct {
	format  *format
	decoder decoder
	input   *bufio.Reader
	err     error
}

// idle holds the decompressors that are not in use. A new one takes the place of an idle one, so
// there are never more than were once in use at the same time.
var idle struct {
	sync.Mutex
	list []*decompressor
}

func newDecompressor(f *format, r io.Reader) *decompressor {
	d := takeIdle(f)
	if d.format != f {
		d.format, d.decoder = f, f.newDecoder()
	}
	d.input.Reset(r)
	d.err = cutShort(d.decoder.start(d.input))
	return d
}

// takeIdle prefers a decompressor of the format.
func takeIdle(f *format) *decompressor {
	idle.Lock()
	defer idle.Unlock()
	if len(idle.list) == 0 {
		return &decompressor{input: bufio.NewReaderSize(nil, 64<<10)}
	}
	i := max(slices.IndexFunc(idle.list, func(d *decompressor) bool { return d.format == f }), 0)
	d := idle.list[i]
	idle.list = slices.Delete(idle.list, i, i+1)
	return d
}

func (d *decompressor) release() {
	if d.err != io.EOF { //nolint:errorlint // a wrapped EOF is a failure
		d.format, d.decoder = nil, nil // no state of a stream that was given up may reach the next
	}
	d.input.Reset(nil)
	idle.Lock()
	defer idle.Unlock()
	idle.list = append(idle.list, d)
}

func (d *decompressor) Read(p []byte) (n int, err error) {
	if d.err == nil {
		n, d.err = d.decoder.Read(p)
	}
	return n, d.describe(d.err)
}

func (d *decompressor) describe(err error) error {
	isOneOf := func(causes ...error) bool {
		return slices.ContainsFunc(causes, func(cause error) bool { return errors.Is(err, cause) })
	}
	switch {
	case err == nil || err == io.EOF: //nolint:errorlint // as above
		return err
	case isOneOf(xz.ErrMemlimit, zstd.ErrWindowSizeExceeded, zstd.ErrDecoderSizeExceeded):
		return fmt.Errorf("the %s data needs a window of over %d MiB; decompress it into a pipe", d.format.name, maxWindow>>20)
	case isOneOf(io.EOF, io.ErrUnexpectedEOF, xz.ErrBuf):
		return fmt.Errorf("the %s data is cut short", d.format.name)
	}
	return fmt.Errorf("cannot read the %s data: %w", d.format.name, err)
}

// cutShort is for an error met where the data cannot end.
func cutShort(err error) error {
	if errors.Is(err, io.EOF) {
		return io.ErrUnexpectedEOF
	}
	return err
}
