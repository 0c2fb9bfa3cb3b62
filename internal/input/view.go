package input

import (
	"bytes"
	"io"
)

// A view is the file's bytes from base on, in the mapping or read into a buffer.
type view struct {
	*chunks
	base  int64
	bytes []byte
	read  bool
}

// lookAhead is how much is read past a chunk in the hope of finishing its last line.
const lookAhead = 2048

// view returns a view of size bytes or more, which can be extended by up to room.
func (c *chunks) view(block *Block, base int64, size, room int) (view, error) {
	v := view{chunks: c, base: base}
	if !block.Mapped {
		var err error
		if block.buffer, err = newBuffer(size + room); err != nil {
			return v, err
		}
		v.bytes, v.read = block.buffer.roomFor(base)[:0], true
	}
	err := v.extend(size + min(room, lookAhead))
	return v, err
}

// extend grows the view to this size, or to the end of the file.
func (v *view) extend(size int) error {
	size = int(min(int64(size), v.end-v.base))
	if !v.read {
		v.bytes = v.mapping.bytes[v.base:][:size]
		return nil
	}
	n, err := io.ReadFull(v.readerAt(v.base+int64(len(v.bytes))), v.bytes[len(v.bytes):size])
	v.bytes = v.bytes[:len(v.bytes)+n]
	return err
}

// lineEnd returns the position after the first terminator in [from, limit), or -1.
func (v *view) lineEnd(from int, terminator byte, limit int) (int, error) {
	limit = int(min(int64(limit), v.end-v.base))
	for step := 8 * lookAhead; from < limit; step = min(2*step, blockSize) {
		if from >= len(v.bytes) {
			if err := v.extend(from + min(step, limit-from)); err != nil {
				return -1, err
			}
		}
		if i := bytes.IndexByte(v.bytes[from:], terminator); i >= 0 {
			return from + i + 1, nil
		}
		from = len(v.bytes)
	}
	return -1, nil
}
