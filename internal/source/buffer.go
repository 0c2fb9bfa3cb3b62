package source

import (
	"fmt"
	"runtime"
	"sync"
)

// A Loan is the memory that some bytes of a text are in.
type Loan struct {
	// Stored is how many bytes of the file they account for.
	Stored int
	// Mapped says that they may only be touched inside Guard.
	Mapped bool

	buffer *buffer
	size   int
}

// Size returns about how much memory is held.
func (l *Loan) Size() int {
	if l.buffer == nil {
		return 0
	}
	return l.size
}

// Release gives the memory back. It may be repeated.
func (l *Loan) Release() {
	l.buffer.release()
	l.buffer = nil
}

// bufferSize has room for a block, and for looking two more ahead. Pages that are never touched
// cost nothing.
const bufferSize = 3*BlockSize + 16<<10

// A buffer is memory for one block, outside the collected heap. Those of the usual size are reused.
type buffer struct {
	bytes   []byte
	cleanup runtime.Cleanup // frees one that the pool has dropped
}

// spare holds the buffers not in use, each near the core whose cache it is in.
var spare sync.Pool

const cacheLine = 64

// newBuffer returns a buffer with room for this many bytes.
func newBuffer(size int) (*buffer, error) {
	b, ok := spare.Get().(*buffer)
	if !ok {
		memory, err := allocate(bufferSize)
		if err != nil {
			return nil, fmt.Errorf("no memory to read into: %w", err)
		}
		b = &buffer{bytes: memory}
		b.cleanup = runtime.AddCleanup(b, free, memory)
	}
	return b, b.grow(size)
}

// roomFor returns the place for the bytes from an offset of a file on, which keeps them where they
// are within a cache line. Some AMD processors copy six times slower to a place just past that.
func (b *buffer) roomFor(offset int64) []byte { return b.bytes[offset%cacheLine:] }

// grow keeps the contents, but may move them.
func (b *buffer) grow(size int) error {
	if size += cacheLine; size <= len(b.bytes) {
		return nil
	}
	larger, err := remap(b.bytes, size)
	if err != nil {
		return fmt.Errorf("no memory for a line of over %d bytes: %w", len(b.bytes), err)
	}
	b.cleanup.Stop()
	b.bytes = larger
	return nil
}

func (b *buffer) release() {
	switch {
	case b == nil:
	case len(b.bytes) > bufferSize:
		free(b.bytes)
	default:
		spare.Put(b)
	}
}
