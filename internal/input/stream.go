package input

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"time"
	"unicode/utf8"

	"bmgrep/internal/char"
)

const (
	// pieceSize exceeds any line that a chunk holds whole, so a line is cut at the same places
	// however its bytes arrive.
	pieceSize = 2 * blockSize
	// startGrace is how long a pipe is given to fill the binary window before it counts as slow.
	startGrace = 20 * time.Millisecond
	// worthSearching is how much is taken from a pipe before it is searched, if that much is there.
	worthSearching = 64 << 10
)

// A Stream cuts what a reader gives into blocks, one after another.
type Stream struct {
	opts    *Options
	source  io.Reader
	ready   func(time.Duration) bool // nil if reading never waits for a writer
	onClose func()
	step    int // the most to read at once
	maxLine int
	oneLine bool // stop after the first line

	buffer *buffer
	data   []byte // read into the buffer and not yet delivered
	offset int64  // of data[0]
	// lead is how many bytes of data repeat the last piece. It is 0 at the start of a line.
	lead    int
	verdict Verdict
	err     error // what ended the reading
	// stored counts the bytes taken from the file since the last block.
	stored countingReader
}

func (s *Stream) start(stored io.Reader, opts *Options) {
	s.opts, s.step, s.maxLine, s.stored.Reader = opts, blockSize, opts.MaxLine, stored
	s.source = &s.stored
}

type countingReader struct {
	io.Reader
	count int
}

func (r *countingReader) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	r.count += n
	return n, err
}

// Next returns the next block. Its lines are good even if there is an error, which ends the stream.
func (s *Stream) Next() (Block, error) {
	if s.offset < binaryWindow {
		s.fillStart()
	}
	if s.opts.NoLines {
		return s.nextOverlapping()
	}
	if isWhole := s.offset == 0 && errors.Is(s.err, io.EOF); isWhole && len(s.data) <= min(blockSize, s.maxLine) && !s.oneLine {
		return s.deliver(Block{Data: s.data, Size: len(s.data), unjudged: s.opts.DetectBinary})
	}
	for searched := 0; ; {
		s.judge()
		end := s.endOfLines(searched)
		switch {
		case s.mayCut() && (s.lead > 0 || end == 0):
			if block, ok := s.piece(); ok {
				return s.deliver(block)
			}
		case end > 0:
			return s.deliver(Block{Data: s.data[:end], Size: end, Last: s.oneLine})
		case len(s.data) > s.maxLine:
			s.err = fmt.Errorf("a line is longer than %d bytes; raise --max-line-length, or use -c, -l or -o, which do not hold lines", s.maxLine)
		}
		if s.err != nil {
			// A last line without a terminator is a line, unless an error cut it short.
			if !errors.Is(s.err, io.EOF) {
				s.data = nil
			}
			return s.deliver(Block{Data: s.data, Size: len(s.data)})
		}
		searched = len(s.data)
		s.fill()
	}
}

// endOfLines returns how much of data is whole lines that may be delivered together, given that
// the first searched bytes hold no terminator.
func (s *Stream) endOfLines(searched int) int {
	first := bytes.IndexByte(s.data[searched:], s.opts.Terminator)
	if first < 0 {
		return 0
	}
	first += searched
	limit := s.maxLine
	if s.mayCut() {
		limit = pieceSize + s.opts.Overlap
	}
	if first > limit {
		return 0
	}
	if s.oneLine {
		return first + 1
	}
	// No line that ends within limit+1 bytes is too long.
	for end := first + 1; ; {
		rest := s.data[end:]
		n := char.LineStart(rest, min(len(rest)-1, limit)+1, s.opts.Terminator)
		if end += n; n == 0 || len(rest) <= limit {
			return end
		}
	}
}

func (s *Stream) mayCut() bool { return s.opts.mayCut(s.verdict.Binary) }

// piece returns the next piece of a long line, if enough of it has arrived.
func (s *Stream) piece() (Block, bool) {
	to := s.lead + pieceSize
	full := to + s.opts.Overlap
	end := bytes.IndexByte(s.data[:min(len(s.data), full+1)], s.opts.Terminator)
	switch {
	case end >= 0:
		return Block{Data: s.data[:end], Size: end + 1, Piece: &Piece{s.lead, end + 1, true}, Last: s.oneLine}, true
	case len(s.data) > full:
		return Block{Data: s.data[:full], Size: to - utf8.UTFMax, Piece: &Piece{s.lead, to, false}}, true
	case s.lead > 0 && errors.Is(s.err, io.EOF):
		return Block{Data: s.data, Size: len(s.data), Piece: &Piece{s.lead, len(s.data) + 1, true}}, true
	}
	return Block{}, false
}

func (s *Stream) nextOverlapping() (Block, error) {
	for len(s.data) <= s.opts.Overlap && s.err == nil {
		s.fill()
	}
	size := len(s.data)
	if s.err == nil {
		size -= s.opts.Overlap
	}
	return s.deliver(Block{Data: s.data, Size: size})
}

// deliver gives the buffer to the block, and carries what follows its Size over to a new one.
func (s *Stream) deliver(block Block) (Block, error) {
	block.Offset, block.Verdict, block.Stored, block.buffer = s.offset, s.verdict, s.stored.count, s.buffer
	rest := s.data[block.Size:]
	s.offset += int64(block.Size)
	s.buffer, s.data, s.stored.count, s.lead = nil, nil, 0, 0
	if block.Piece != nil && !block.Piece.EndsLine {
		s.lead = utf8.UTFMax
	}
	if block.Last {
		return block, nil
	}
	if len(rest) > 0 && s.reserve(len(rest)+blockSize) {
		s.data = append(s.data, rest...)
	}
	block.Last = s.err != nil && len(s.data) == 0
	if block.Last && !errors.Is(s.err, io.EOF) {
		return block, s.err
	}
	return block, nil
}

// reserve makes room for data to grow to a size. If it cannot, that ends the stream.
func (s *Stream) reserve(size int) bool {
	var err error
	if s.buffer == nil {
		s.buffer, err = newBuffer(size)
	} else {
		err = s.buffer.grow(size)
	}
	if err != nil {
		s.err = err
		return false
	}
	s.data = s.buffer.roomFor(s.offset)[:len(s.data)]
	return true
}

// fill reads up to a step more. It waits for the first bytes only.
func (s *Stream) fill() {
	have := len(s.data)
	if doubling := max(min(have, s.maxLine-have), 0); cap(s.data)-have < s.step && !s.reserve(have+doubling+s.step) {
		return
	}
	for full := have + s.step; s.err == nil && len(s.data) < full; {
		var n int
		n, s.err = s.source.Read(s.data[len(s.data):full])
		s.data = s.data[:len(s.data)+n]
		if s.ready != nil && n > 0 && (len(s.data)-have >= worthSearching || !s.ready(0)) {
			return
		}
	}
}

// fillStart reads the binary window, unless the stream is slow, and returns how much data holds.
func (s *Stream) fillStart() int {
	var deadline time.Time
	if s.ready != nil && s.offset == 0 && s.opts.DetectBinary {
		deadline = time.Now().Add(startGrace)
	}
	for s.err == nil && s.offset+int64(len(s.data)) < binaryWindow &&
		(s.ready == nil || time.Now().Before(deadline) && s.ready(max(time.Until(deadline), 0))) {
		s.fill()
	}
	return len(s.data)
}

// judge notes whether data has a NUL inside the binary window.
func (s *Stream) judge() Verdict {
	if s.opts.DetectBinary && !s.verdict.Binary && s.offset < binaryWindow {
		s.verdict = judge(s.data, s.offset)
	}
	return s.verdict
}

// Close frees the stream's memory.
func (s *Stream) Close() {
	s.buffer.release()
	s.buffer, s.data = nil, nil
	if s.onClose != nil {
		s.onClose()
	}
}
