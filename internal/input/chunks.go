package input

import (
	"bytes"
	"io"
	"math"

	"bmgrep/internal/char"
)

// chunks divides a regular file at multiples of blockSize. A chunk's block has the lines that start
// inside it, so each can be found without knowing about the others.
type chunks struct {
	opts       *Options
	handle     handle
	mapping    *mapping
	start, end int64 // of the text in the file
	verdict    Verdict
}

func newChunks(f *File, path string, verdict Verdict, opts *Options) *chunks {
	c := &chunks{opts: opts, handle: f.handle, start: f.textAt, end: f.Size, verdict: verdict}
	if opts.Access != NeverMap {
		c.mapping = newMapping(f.handle.mappablePath(path), f.Size)
	}
	return c
}

func (c *chunks) count() int { return int((c.end-1)/blockSize - c.start/blockSize + 1) }

func (c *chunks) block(i int) (block Block, err error) {
	base := (c.start/blockSize + int64(i)) * blockSize
	from, to := max(base, c.start), min(base+blockSize, c.end)
	block = Block{Offset: from - c.start, Verdict: c.verdict, Last: to == c.end, Stored: int(to - from)}
	if fault := Guard(func() { err = c.load(&block, from, to) }); fault != nil {
		err = fault
	}
	if err != nil {
		block.Release()
	}
	return block, err
}

func (c *chunks) load(block *Block, from, to int64) error {
	block.Mapped = c.mapping != nil && (c.opts.Access == AlwaysMap || c.mapping.stripes.isFast(from))
	if c.opts.NoLines {
		v, err := c.view(block, from, int(to-from), c.opts.Overlap)
		if err == nil {
			err = v.extend(int(to-from) + c.opts.Overlap)
		}
		block.Data, block.Size = v.bytes, int(to-from)
		return err
	}

	// A line starts in [from, to) if a terminator lies in [from-1, to-1).
	base := max(from-1, c.start)
	last := int(to - 1 - base)
	v, err := c.view(block, base, last+1, blockSize)
	if err != nil {
		return err
	}
	first := 0
	if from > c.start {
		if first = bytes.IndexByte(v.bytes[:last], c.opts.Terminator) + 1; first == 0 {
			return nil
		}
	}
	end, err := v.lineEnd(last, c.opts.Terminator, last+blockSize)
	if end < 0 && err == nil && c.mapping != nil && !c.opts.mayCut(c.verdict.Binary) {
		// A mapping holds a line of any length for nothing.
		block.Release()
		block.Mapped, v = true, view{chunks: c, base: base}
		end, err = v.lineEnd(last, c.opts.Terminator, math.MaxInt)
		if end < 0 && err == nil && len(v.bytes)-last > blockSize {
			end = len(v.bytes)
		}
	}
	if err != nil {
		return err
	}
	// A line that is long, or that the file may yet add to, is left to a stream.
	if end < 0 {
		end = char.LineStart(v.bytes, last, c.opts.Terminator)
		block.Tail = c.tail(base + int64(end))
	}
	block.Data, block.Offset, block.Size = v.bytes[first:end], base+int64(first)-c.start, end-first
	return nil
}

// tail returns a stream of the one line that starts at a position in the file.
func (c *chunks) tail(position int64) *Stream {
	s := new(Stream)
	s.start(c.readerAt(position), c.opts)
	s.offset, s.verdict, s.oneLine, s.maxLine = position-c.start, c.verdict, true, max(s.maxLine, largeFile)
	return s
}

func (c *chunks) readerAt(position int64) io.Reader {
	return &positionReader{handle: c.handle, position: position, end: c.end}
}
