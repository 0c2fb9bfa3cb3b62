package archive

import (
	"bufio"
	"bytes"
	"errors"
	"io"

	"bmgrep/internal/memory"
)

// maxDetached is the size in bytes of the largest member that is copied, so that the list can go on.
// Benchmark: tar.
const maxDetached = 1 << 20

// bodies reads a stream of headers, each followed by a body of a known size.
type bodies struct {
	input  *bufio.Reader
	offset int64
	// body is how many bytes are left of the last member, and padding how many follow those.
	body, padding int64
	// err is what ended the reading. The end of the stream is given as errCut.
	err, errCut error
}

func (b *bodies) skipBody() error {
	b.body, b.padding = b.body+b.padding, 0
	for b.body > 0 && b.err == nil {
		n, err := b.input.Discard(int(min(b.body, 1<<30)))
		b.body -= int64(n)
		b.note(n, err)
	}
	if b.body == 0 {
		return nil
	}
	return b.err
}

// Read reads the body of the member.
func (b *bodies) Read(p []byte) (int, error) {
	switch {
	case b.body == 0:
		return 0, io.EOF
	case b.err != nil:
		return 0, b.err
	}
	n, err := b.input.Read(p[:min(int64(len(p)), b.body)])
	b.body -= int64(n)
	b.note(n, err)
	if b.body == 0 {
		return n, nil
	}
	return n, b.err
}

func (b *bodies) readFull(p []byte) (n int, err error) {
	for n < len(p) && b.err == nil {
		more, err := b.input.Read(p[n:])
		n += more
		b.note(more, err)
	}
	if n == len(p) {
		return n, nil
	}
	return n, b.err
}

// note counts what has been read, and keeps the error.
func (b *bodies) note(n int, err error) {
	b.offset += int64(n)
	b.err = err
	if errors.Is(err, io.EOF) {
		b.err = b.errCut
	}
}

// A streamedMember is a member that is read from the stream of its archive.
type streamedMember struct {
	name string
	size int64
	text io.Reader
	held []byte
	// modified is in seconds since 1970, or 0 if it is not known.
	modified int64
}

func (m *streamedMember) Name() string { return m.name }

func (m *streamedMember) Size() int64 { return m.size }

func (m *streamedMember) Detach() (int, bool) {
	if m.size > maxDetached {
		return 0, false
	}
	m.held = memory.Get(int(m.size) + 1)
	n, err := io.ReadFull(m.text, m.held[:m.size])
	m.text = bytes.NewReader(m.held[:n])
	if err != nil {
		m.text = io.MultiReader(m.text, failure{err})
	}
	return len(m.held), true
}

func (m *streamedMember) Open() (io.ReadCloser, error) { return m, nil }

func (m *streamedMember) Read(p []byte) (int, error) { return m.text.Read(p) }

func (m *streamedMember) Close() error {
	memory.Return(m.held)
	return nil
}

type failure struct{ err error }

func (f failure) Read([]byte) (int, error) { return 0, f.err }
