package source

import (
	"cmp"
	"io"
	"slices"
	"sync/atomic"
	"time"

	"bmgrep/internal/source/archive"
	"bmgrep/internal/source/convert"
	"bmgrep/internal/source/decompress"
	"bmgrep/internal/source/document"
)

const (
	// A pipe or a command is given this long to bring the head of its text before it counts as slow.
	pipeGrace, commandGrace = 20 * time.Millisecond, time.Second
	// worthSearching is how many bytes are taken from a pipe at once, if that many are there.
	// Benchmark: pipe.
	worthSearching = 64 << 10
	// maxGrowth is the most bytes that a buffer grows by at once.
	maxGrowth = 32 << 20
)

// A Stream holds the bytes that have been read and not yet taken, as a bufio.Reader does. Whoever takes
// the bytes takes their memory too, so they are not copied.
type Stream struct {
	reader io.Reader
	ready  func(time.Duration) bool // ready is nil if reading never waits for a writer.
	grace  time.Duration

	step        int // step is the most bytes to read at once.
	archiveKind archive.Kind
	warning     string
	form        form
	// isSeekable says that the end of the text can be looked at without reading all of it.
	isSeekable bool
	// Each of the decoders reads the one before it. layers counts them, and those that have been released.
	decoders []*decompress.Reader
	layers   int
	// foreign is the text's format, if it has to be converted. document is set if the text is the result of that.
	foreign  *convert.Format
	document *document.Text
	damage   error
	unread   Unread

	buffer *buffer
	data   []byte
	offset int64 // offset is that of data[0] in the text.
	err    error
	// stored counts the bytes taken from the file since the last Take.
	stored countingReader
}

type countingReader struct {
	io.Reader
	count atomic.Int64 // A decoder may read on another goroutine.
}

func (r *countingReader) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	r.count.Add(int64(n))
	return n, err
}

func (s *Stream) start(stored io.Reader, step int) {
	s.stored.Reader, s.reader, s.step = stored, &s.stored, step
}

// adopt takes the whole text at once, and the buffer that it is in.
func (s *Stream) adopt(b *buffer, text []byte) {
	s.buffer, s.data, s.err = b, text, io.EOF
	s.stored.count.Store(int64(len(text)))
}

// Bytes returns what has been read and not taken. The slice is valid until the next Fill.
func (s *Stream) Bytes() []byte { return s.data }

// Offset returns how many bytes have been taken.
func (s *Stream) Offset() int64 { return s.offset }

// Err returns what ended the reading, or nil. At the end of the text it is io.EOF.
func (s *Stream) Err() error { return s.err }

// Warning returns what the user should know of a text that has been read to its end, or "".
func (s *Stream) Warning() string {
	if len(s.decoders) > 0 {
		return s.decoders[len(s.decoders)-1].Warning()
	}
	return s.warning
}

// Damage returns what is known to be wrong with a text that can still be searched, or nil.
func (s *Stream) Damage() error { return s.damage }

// Unread says whether the text is a container that was not opened. It needs Options.NotesUnread.
func (s *Stream) Unread() Unread {
	if s.document != nil && s.document.HasAttachments() {
		return UnreadArchive
	}
	return s.unread
}

// Document returns nil unless the text is that of a document.
func (s *Stream) Document() *document.Text { return s.document }

// IsUTF16 reports whether the text is decoded from UTF-16.
func (s *Stream) IsUTF16() bool { return s.form.utf16 != nil }

// IsStored reports whether the text is the bytes that were read, after any byte-order mark.
func (s *Stream) IsStored() bool { return s.form.isStored() && s.document == nil }

// HasMark reports whether a byte-order mark was taken from the start of the text.
func (s *Stream) HasMark() bool { return s.form.mark > 0 }

// IsSilentFor waits for more of the text, and reports whether none has come in time.
func (s *Stream) IsSilentFor(wait time.Duration) bool { return s.MayStall() && !s.ready(wait) }

// MayStall reports whether reading may have to wait for a writer.
func (s *Stream) MayStall() bool { return s.ready != nil }

// Fill reads up to one more step. It waits only for the first bytes.
func (s *Stream) Fill() {
	have := len(s.data)
	if cap(s.data)-have < s.step && !s.reserve(have+min(have, maxGrowth)+s.step) {
		return
	}
	for full := have + s.step; s.err == nil && len(s.data) < full; {
		var n int
		n, s.err = s.reader.Read(s.data[len(s.data):full])
		s.data = s.data[:len(s.data)+n]
		if len(s.data) > have && s.shouldPause(len(s.data)-have) {
			break
		}
	}
	if s.err != nil {
		s.releaseDecoder()
	}
}

func (s *Stream) shouldPause(arrived int) bool {
	return s.MayStall() && (arrived >= worthSearching || !s.ready(0))
}

// FillTo reads until size bytes are held, unless the text ends or is slow to come.
func (s *Stream) FillTo(size int) {
	isInTime := func() bool { return true }
	if s.MayStall() {
		deadline := time.Now().Add(s.grace)
		isInTime = func() bool { return time.Now().Before(deadline) && s.ready(max(time.Until(deadline), 0)) }
	}
	for s.err == nil && len(s.data) < size && isInTime() {
		s.Fill()
	}
}

// Step returns the most bytes that one Fill reads.
func (s *Stream) Step() int { return s.step }

// Take drops the first n bytes. The slice that Bytes last returned stays valid until the loan is
// released.
func (s *Stream) Take(n int) Loan {
	loan := Loan{buffer: s.buffer, Stored: int(s.stored.count.Swap(0))}
	rest := s.data[n:]
	s.offset += int64(n)
	s.buffer, s.data = nil, nil
	if len(rest) > 0 && s.reserve(len(rest)+s.step) {
		s.data = append(s.data, rest...)
	}
	return loan
}

// reserve makes room for data to grow to a size. If there is no memory, it ends the stream and returns
// false.
func (s *Stream) reserve(size int) bool {
	var err error
	s.buffer, err = s.buffer.grown(size)
	if err != nil {
		s.err = err
		return false
	}
	s.data = s.buffer.roomFor(s.offset)[:len(s.data)]
	return true
}

func (s *Stream) releaseDecoder() {
	for _, decoder := range slices.Backward(s.decoders) {
		s.warning = cmp.Or(s.warning, decoder.Warning())
		_ = decoder.Close()
	}
	s.decoders = nil
}

// Close frees the stream's memory. It may be called more than once.
func (s *Stream) Close() {
	s.buffer.release()
	s.buffer, s.data = nil, nil
	s.releaseDecoder()
}
