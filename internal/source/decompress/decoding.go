package decompress

import (
	"bytes"
	"errors"
	"io"

	"bmgrep/internal/memory"
)

// A decoding is the state that a format's function works on.
type decoding struct {
	input
	output
	pool    *Pool   // pool is nil if the decoding may not hand out work.
	tasks   []*task // The text of these tasks comes before any of the decoding's own.
	warning string
}

var errCancelled = errors.New("the text is no longer wanted")

// run sends all the text that decode makes, and then its error.
func (d *decoding) run(decode func(*decoding) error) {
	err := decode(d)
	d.flush()
	d.drainTasks()
	last := chunk{memory: d.text}
	if err != nil {
		last.then = func() error { return err }
	}
	d.emit(last)
	memory.Return(d.buffer)
}

// need reads until size bytes of data are held. Before it waits for a writer, it sends all the text so
// far.
func (d *decoding) need(size int) error {
	for !d.tryFill(size) && d.err == nil && !d.isCancelled {
		d.flush()
		d.drainTasks()
		d.emit(chunk{stalls: true})
		if !d.isCancelled {
			d.read(size)
		}
	}
	switch {
	case d.isCancelled:
		return errCancelled
	case len(d.data) >= size:
		return nil
	case errors.Is(d.err, io.EOF):
		return io.ErrUnexpectedEOF
	}
	return d.err
}

func (d *decoding) needMore() error { return d.need(len(d.data) + 1) }

// take returns the next bytes, which are valid until more are read.
func (d *decoding) take(size int) ([]byte, error) {
	if err := d.need(size); err != nil {
		return nil, err
	}
	taken := d.data[:size]
	d.skip(size)
	return taken, nil
}

// number reads a little-endian number of size bytes.
func (d *decoding) number(size int) (number uint64, err error) {
	data, err := d.take(size)
	for i, b := range data {
		number |= uint64(b) << (8 * i)
	}
	return number, err
}

// skipWord skips four bytes.
func (d *decoding) skipWord() error {
	_, err := d.take(4)
	return err
}

// dropZeros skips zero bytes, and returns how many there were.
func (d *decoding) dropZeros() (count int) {
	for d.need(1) == nil && d.data[0] == 0 {
		n := len(d.data) - len(bytes.TrimLeft(d.data, "\x00"))
		d.skip(n)
		count += n
	}
	return count
}

// endsTapeBlock reports whether the data has just ended with some zeros that fill a block of a tape, as they do
// when bsdtar writes to a pipe.
func (d *decoding) endsTapeBlock(zeros int) bool {
	const record, block = 512, 20 * 512
	return len(d.data) == 0 && d.offset%record == 0 && zeros < block
}

// comesNext reports whether the data goes on with a signature. It reads no more than it takes to tell.
func (d *decoding) comesNext(s signature) bool {
	for len(d.data) < s.size() && s.fits(d.data) {
		if d.needMore() != nil {
			return false
		}
	}
	return s.fits(d.data)
}
