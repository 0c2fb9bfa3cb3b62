package source

import (
	"fmt"
	"runtime"
	"sync"

	"bmgrep/internal/memory"
)

// A Loan is the memory that some bytes of a text are in.
type Loan struct {
	// Stored is how many bytes of the file they account for.
	Stored int
	// Mapped says that they may only be touched inside Guard.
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

// Release gives the memory back. It may be repeated.
func (l *Loan) Release() {
	l.buffer.release()
	l.buffer = nil
}

const cacheLine = 64

// A buffer is memory to read into.
type buffer struct{ bytes []byte }

// usualSize has room for a block, after what was left of the one before.
const usualSize = 2 * BlockSize

// spare holds buffers of the usual size, each near the core whose cache it is in.
var spare sync.Pool

func newBuffer() *buffer {
	b, ok := spare.Get().(*buffer)
	if !ok {
		b = &buffer{bytes: memory.Get(usualSize)}
		runtime.AddCleanup(b, memory.Put, b.bytes) // for when spare drops it
	}
	return b
}

// roomFor returns the place for the bytes from an offset of a file on, which keeps them where they
// are within a cache line. Some AMD processors copy six times slower to a place just past that.
func (b *buffer) roomFor(offset int64) []byte { return b.bytes[offset%cacheLine:] }

// grown returns a buffer with the same contents and room for a size. b may be nil. It is not to be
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
