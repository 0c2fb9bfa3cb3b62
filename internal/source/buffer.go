package source

import (
	"fmt"
	"runtime"
	"sync"

	"bmgrep/internal/memory"
)

// A Loan is the memory that holds some bytes of a text. Its holder must release it.
type Loan struct {
	// Stored is how many bytes of the file the text accounts for.
	Stored int
	// Mapped says that the bytes may be touched only inside Guard.
	Mapped bool

	buffer *buffer
}

// Size returns how much memory is held.
func (l *Loan) Size() int {
	if l.buffer == nil {
		return 0
	}
	return len(l.buffer.bytes)
}

// Release gives the memory back. It may be called more than once.
func (l *Loan) Release() {
	l.buffer.release()
	l.buffer = nil
}

const cacheLine = 64

// A buffer is memory to read into.
type buffer struct{ bytes []byte }

// usualSize has room for a block after what was left over from the block before.
const usualSize = 2 * BlockSize

// spare holds buffers of the usual size. A sync.Pool keeps each near the core whose cache it is in.
var spare sync.Pool

func newBuffer() *buffer {
	b, ok := spare.Get().(*buffer)
	if !ok {
		b = &buffer{bytes: memory.Get(usualSize)}
		// The memory is not the collector's, so it is put back if the pool drops the buffer.
		runtime.AddCleanup(b, memory.Put, b.bytes)
	}
	return b
}

// roomFor returns the room for the bytes from an offset of a file on. Each byte keeps its position
// within a cache line, because some AMD processors copy six times slower to a place just past that.
func (b *buffer) roomFor(offset int64) []byte { return b.bytes[offset%cacheLine:] }

// grown returns a buffer with the same contents and room for size bytes. b may be nil. b must not be
// used afterwards, unless there is an error.
func (b *buffer) grown(size int) (_ *buffer, err error) {
	if b == nil {
		b = newBuffer()
	}
	size += cacheLine
	if size <= len(b.bytes) {
		return b, nil
	}
	larger := new(buffer)
	switch {
	case size <= memory.Largest:
		larger.bytes = memory.Get(size)
	case len(b.bytes) <= memory.Largest:
		larger.bytes, err = memory.Allocate(size)
	default:
		larger.bytes, err = memory.Enlarge(b.bytes, size)
	}
	if err != nil {
		return b, fmt.Errorf("no memory for a line of over %d bytes: %w", len(b.bytes), err)
	}
	if len(b.bytes) <= memory.Largest {
		copy(larger.bytes, b.bytes)
		b.release()
	}
	return larger, nil
}

func (b *buffer) release() {
	switch {
	case b == nil:
	case len(b.bytes) == usualSize:
		spare.Put(b)
	case len(b.bytes) <= memory.Largest:
		memory.Put(b.bytes)
	default:
		memory.Release(b.bytes)
	}
}
