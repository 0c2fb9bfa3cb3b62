package decompress

import (
	"io"

	"bmgrep/internal/memory"
)

// Text is decoded into buffers of textSize bytes, and sent in chunks of chunkSize. Benchmark: zstd.
const (
	textSize  = 512 << 10
	chunkSize = 256 << 10
)

// A chunk is some text, and what its reader has to do with it. The reader computes the checksums, so
// that they cost the decoder nothing.
type chunk struct {
	text []byte
	sum  io.Writer    // The text is written to sum as it is read.
	then func() error // then is called after the text has been read.
	// memory is free once this chunk and those before it have been read.
	memory []byte
	// stalls says that the next chunk has to wait for a writer.
	stalls bool
}

func (c *chunk) read(p []byte) int {
	n := copy(p, c.text)
	c.text = c.text[n:]
	if c.sum != nil {
		_, _ = c.sum.Write(p[:n])
	}
	return n
}

func (c *chunk) finish() error {
	c.discard()
	if c.then == nil {
		return nil
	}
	return c.then()
}

func (c *chunk) discard() { memory.Return(c.memory) }

// An output is the text that is being decoded. text[:sent] has been sent, so it may still be read but
// not written.
type output struct {
	text      []byte
	sent, end int
	sum       io.Writer
	// send takes a chunk, and reports whether more are wanted.
	send        func(chunk) bool
	isCancelled bool
	// produced counts the bytes that have been sent. If limit is not 0, decoding is cancelled beyond
	// it.
	produced, limit int64
}

func (o *output) emit(c chunk) {
	if o.isCancelled {
		c.discard()
		return
	}
	o.produced += int64(len(c.text))
	o.isCancelled = !o.send(c)
}

func (d *decoding) flush() {
	for d.sent < d.end {
		d.drainTasks()
		text := d.text[d.sent:min(d.sent+chunkSize, d.end)]
		d.sent += len(text)
		d.emit(chunk{text: text, sum: d.sum})
	}
}

// sumWith sets the checksum that the text from here on is added to.
func (d *decoding) sumWith(sum io.Writer) {
	d.flush()
	d.sum = sum
}

// expect has the reader test a condition once it has read the text so far. A failure is a wrong
// checksum.
func (d *decoding) expect(holds func() bool) {
	d.sumWith(nil)
	d.drainTasks()
	d.emit(chunk{then: func() error {
		if !holds() {
			return errChecksum
		}
		return nil
	}})
}

// expectSum32 reads a little-endian checksum from the data, and expects sum to return it.
func (d *decoding) expectSum32(sum func() uint32) error {
	stated, err := d.number(4)
	if err == nil {
		d.expect(func() bool { return sum() == uint32(stated) })
	}
	return err
}

// makeRoom makes sure that room bytes are free after the text, and that the last history bytes of the
// text stay before them.
func (d *decoding) makeRoom(room, history int) error {
	if len(d.text)-d.end >= room {
		return nil
	}
	text, err := memory.Borrow(max(textSize, history+room))
	if err != nil {
		return err
	}
	d.flush()
	old := d.text
	d.end = copy(text, old[max(d.end-history, 0):d.end])
	d.text, d.sent = text, d.end
	d.emit(chunk{memory: old})
	if d.isCancelled || d.limit > 0 && d.produced > d.limit {
		return errCancelled
	}
	return nil
}

func (d *decoding) write(text []byte) error {
	for len(text) > 0 {
		if err := d.makeRoom(1, 0); err != nil {
			return err
		}
		n := copy(d.text[d.end:], text)
		d.end, text = d.end+n, text[n:]
	}
	return nil
}
