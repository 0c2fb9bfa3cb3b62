package decompress

import (
	"io"
	"time"

	"bmgrep/internal/memory"
	"bmgrep/internal/source/decompress/lzma"
)

const (
	readSize = 128 << 10
	// pipeGrace is how long a pipe is given to bring more, before work stops for it.
	pipeGrace = 2 * time.Millisecond
)

// An input is the data that has been read and not yet decoded.
type input struct {
	reader io.Reader
	ready  func(time.Duration) bool
	err    error // err is what ended the reading.

	buffer []byte
	data   []byte // data has lzma.Margin more bytes in its capacity.
	offset int64  // offset is that of data[0] in the whole input.
	bit    int    // bit is how many bits of data[0] have been consumed.
}

// position returns how many bits have been consumed in all.
func (in *input) position() int64 { return 8*in.offset + int64(in.bit) }

func (in *input) skip(size int) {
	in.data = in.data[size:]
	in.offset += int64(size)
}

// skipTo goes to a bit of the data.
func (in *input) skipTo(bit int) {
	in.skip(bit / 8)
	in.bit = bit % 8
}

// tryFill reads as far as it can without waiting, and reports whether size bytes are then held.
func (in *input) tryFill(size int) bool {
	for len(in.data) < size && in.err == nil && (in.ready == nil || in.ready(pipeGrace)) {
		in.read(size)
	}
	return len(in.data) >= size
}

// read reads once, with room for at least size bytes in all.
func (in *input) read(size int) {
	size = max(size, len(in.data)+readSize)
	if cap(in.data) < size+lzma.Margin {
		in.err = in.compact(size + lzma.Margin)
	}
	if in.err == nil {
		var n int
		n, in.err = in.reader.Read(in.data[len(in.data):size])
		in.data = in.data[:len(in.data)+n]
	}
}

// compact moves the data to the start of a buffer with enough room that it seldom has to move again.
func (in *input) compact(size int) (err error) {
	size += 2 * len(in.data)
	buffer := in.buffer
	if len(buffer) < size {
		buffer, err = memory.Borrow(size)
		if err != nil {
			return err
		}
		defer memory.Return(in.buffer)
	}
	in.buffer, in.data = buffer, buffer[:copy(buffer, in.data)]
	return nil
}

// copyOf returns an input of data[from:to] alone.
func (in *input) copyOf(from, to int) (input, error) {
	buffer, err := memory.Borrow(to - from + lzma.Margin)
	size := copy(buffer, in.data[from:to])
	return input{err: io.EOF, buffer: buffer, data: buffer[:size], offset: in.offset + int64(from)}, err
}
