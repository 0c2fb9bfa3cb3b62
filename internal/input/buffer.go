package input

import (
	"fmt"
	"runtime"
	"sync"
)

// bufferSize has room for a piece of a long line and one more read. Pages that are never touched
// cost nothing.
const bufferSize = pieceSize + blockSize + 16<<10

// A buffer is memory for one block, outside the collected heap. Those of the usual size are reused.
type buffer struct {
	bytes []byte
	free  func()
}

// spare holds the buffers not in use, each near the core whose cache it is in.
var spare sync.Pool

// newBuffer returns a buffer of at least this size.
func newBuffer(size int) (*buffer, error) {
	if size <= bufferSize {
		if b, ok := spare.Get().(*buffer); ok {
			return b, nil
		}
	}
	memory, free, err := allocate(max(size, bufferSize))
	if err != nil {
		return nil, fmt.Errorf("no memory for a line of %d bytes: %w", size, err)
	}
	b := &buffer{memory, free}
	if size <= bufferSize {
		runtime.AddCleanup(b, func(free func()) { free() }, free)
	}
	return b, nil
}

func (b *buffer) release() {
	switch {
	case b == nil:
	case len(b.bytes) > bufferSize:
		b.free()
	default:
		spare.Put(b)
	}
}
