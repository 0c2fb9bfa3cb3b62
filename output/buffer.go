package output

import (
	"io"
	"strconv"
)

// flushSize is how many bytes are gathered before a write. Benchmark: frequent-print.
const flushSize = 64 << 10

// A buffer gathers output and writes it in whole lines, unless a line is longer than the buffer. The
// text of lines is always copied through it, so the writer never sees a mapped file.
type buffer struct {
	w       io.Writer
	lender  lender
	pending []byte
	written int64
	err     error
}

func (b *buffer) string(s string) {
	if s != "" { // Most styles are empty.
		b.pending = append(b.pending, s...)
	}
}

func (b *buffer) styled(s style, text string) {
	b.string(s.on)
	b.string(text)
	b.string(s.off)
}

func (b *buffer) byte(c byte) { b.pending = append(b.pending, c) }

func (b *buffer) number(n int64) { b.pending = strconv.AppendInt(b.pending, n, 10) }

func (b *buffer) text(text []byte) {
	for ; len(text) > flushSize; text = text[flushSize:] {
		b.pending = append(b.pending, text[:flushSize]...)
		b.write()
	}
	b.pending = append(b.pending, text...)
}

// part prints text[s.start:s.end]. A short part is moved as one 16-byte word, together with whatever
// follows it.
func (b *buffer) part(text []byte, s span) {
	const word = 16
	from, to := text[s.start:], b.pending[len(b.pending):cap(b.pending)]
	if s.end-s.start > word || len(from) < word || len(to) < word {
		b.text(text[s.start:s.end])
		return
	}
	*(*[word]byte)(to) = [word]byte(from)
	b.pending = b.pending[:len(b.pending)+s.end-s.start]
}

// pass prints bytes that are safe to hand to the writer without a copy.
func (b *buffer) pass(formatted []byte) {
	if len(formatted) < flushSize/4 {
		b.pending = append(b.pending, formatted...)
		b.writeIfOver(flushSize)
		return
	}
	b.write()
	b.send(formatted)
}

// endLine ends a line of output with the byte c.
func (b *buffer) endLine(c byte) {
	b.byte(c)
	b.writeIfOver(flushSize)
}

// spill keeps a line with very many matches from filling the memory.
func (b *buffer) spill() { b.writeIfOver(4 * flushSize) }

func (b *buffer) writeIfOver(size int) {
	if len(b.pending) > size {
		b.write()
	}
}

func (b *buffer) write() {
	b.send(b.pending)
	b.Discard()
}

func (b *buffer) send(p []byte) {
	if len(p) > 0 && b.err == nil {
		_, b.err = b.w.Write(p)
	}
	b.written += int64(len(p))
}

// Flush writes what is buffered, and returns the first write error so far.
func (b *buffer) Flush() error {
	b.write()
	return b.err
}

// A lender is a writer that offers its own memory to print into, as a bufio.Writer does.
type lender interface{ AvailableBuffer() []byte }

// Discard drops what is buffered.
func (b *buffer) Discard() {
	if b.lender != nil {
		b.pending = b.lender.AvailableBuffer()
	}
	b.pending = b.pending[:0]
}

// borrow prints into the writer's memory from now on, if it has any to lend.
func (b *buffer) borrow() {
	if len(b.pending) == 0 {
		b.lender, _ = b.w.(lender)
		b.Discard()
	}
}

// position returns how many bytes have been printed in all.
func (b *buffer) position() int64 { return b.written + int64(len(b.pending)) }
