package input

import (
	"fmt"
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

// spare holds the buffers not in use. The last to come back is the likeliest to be in a cache.
var spare struct {
	sync.Mutex
	buffers []*buffer
}

// newBuffer returns a buffer of at least this size.
func newBuffer(size int) (*buffer, error) {
	if size <= bufferSize {
		spare.Lock()
		defer spare.Unlock()
		if last := len(spare.buffers) - 1; last >= 0 {
			b := spare.buffers[last]
			spare.buffers = spare.buffers[:last]
			return b, nil
		}
	}
	memory, free, err := allocate(max(size, bufferSize))
	if err != nil {
		return nil, fmt.Errorf("no memory for a line of %d bytes: %w", size, err)
	}
	return &buffer{memory, free}, nil
}

func (b *buffer) release() {
	switch {
	case b == nil:
	case len(b.bytes) > bufferSize:
		b.free()
	default:
		spare.Lock()
		defer spare.Unlock()
		spare.buffers = append(spare.buffers, b)
	}
}
