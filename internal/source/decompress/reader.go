// Package decompress gives the text of compressed data, on as many cores as its format allows. It takes
// a reader and gives a reader.
//
// Start reading at format.go, and then at a format such as gzip.go. Each format is a function that
// reads the input of a decoding and fills its output, as a coroutine of the Reader. It can hand work to
// the pool in two ways: as a task (task.go), where the data says how long a part is, and as a
// speculation (speculation.go), where the start of a part has to be guessed.
package decompress

import (
	"errors"
	"io"
	"iter"
	"sync/atomic"
	"time"
)

const (
	// aheadFrom is how many bytes of text it takes for decoding to get a goroutine of its own.
	// Benchmark: zstd.
	aheadFrom = 1 << 20
	// aheadChunks is how many chunks that goroutine may run ahead. Benchmark: zstd.
	aheadChunks = 32
)

// A Reader gives all the text that can be decoded, and then io.EOF or what went wrong. It waits for
// a writer only inside Read.
type Reader struct {
	format   *Format
	decoding decoding
	pull     func() (chunk, bool)
	stop     func()

	current chunk
	given   int64
	err     error

	ahead    chan chunk // ahead is nil unless a goroutine is pulling chunks.
	isClosed atomic.Bool
}

// NewReader returns a reader of data in a format. ready reports whether stored has bytes within a
// timeout, and is nil if stored never waits. With a nil pool, all the work is done inside Read.
func NewReader(f *Format, stored io.Reader, ready func(time.Duration) bool, pool *Pool) *Reader {
	r := &Reader{format: f, decoding: decoding{input: input{reader: stored, ready: ready}, pool: pool}}
	r.pull, r.stop = iter.Pull(func(yield func(chunk) bool) {
		r.decoding.send = yield
		r.decoding.run(f.decodeAll)
	})
	return r
}

func (r *Reader) Read(p []byte) (int, error) {
	for len(r.current.text) == 0 && r.err == nil {
		r.advance()
	}
	n := r.current.read(p)
	r.given += int64(n)
	return n, r.err
}

// Ready reports whether Read would return without waiting for a writer, waiting up to a time for that.
func (r *Reader) Ready(timeout time.Duration) bool {
	for len(r.current.text) == 0 && r.err == nil {
		if r.current.stalls && !r.decoding.ready(timeout) {
			return false
		}
		r.advance()
	}
	return true
}

// Warning returns what the user should know of data that has been read to io.EOF, or "".
func (r *Reader) Warning() string {
	if errors.Is(r.err, io.EOF) {
		return r.decoding.warning
	}
	return ""
}

func (r *Reader) advance() {
	done := r.current
	r.current = chunk{}
	if err := done.finish(); err != nil {
		r.err = r.format.describe(err)
		return
	}
	var hasMore bool
	r.current, hasMore = r.next(done.stalls)
	if !hasMore {
		r.err = io.EOF
	}
}

func (r *Reader) next(mayWait bool) (c chunk, hasMore bool) {
	if r.ahead == nil && !mayWait && r.given >= aheadFrom && r.decoding.pool != nil {
		r.runAhead()
	}
	if r.ahead == nil {
		return r.pull()
	}
	c, hasMore = <-r.ahead
	if c.stalls {
		r.ahead = nil
	}
	return c, hasMore
}

// runAhead pulls chunks on another goroutine, which ends before it would have to wait for a writer.
func (r *Reader) runAhead() {
	ahead := make(chan chunk, aheadChunks)
	r.ahead = ahead
	go func() {
		defer close(ahead)
		for hasMore := true; hasMore && !r.isClosed.Load(); {
			var c chunk
			c, hasMore = r.pull()
			if hasMore {
				ahead <- c
			}
			hasMore = hasMore && !c.stalls
		}
	}()
}

// Close stops the decoding and frees its memory. It never fails.
func (r *Reader) Close() error {
	r.isClosed.Store(true)
	r.current.discard()
	if r.ahead != nil {
		for c := range r.ahead {
			c.discard()
		}
	}
	r.stop()
	return nil
}
