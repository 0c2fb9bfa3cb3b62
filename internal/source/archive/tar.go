package archive

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"bmgrep/internal/memory"
)

// maxDetached is the size in bytes of the largest member that is copied, so that the list can go on.
// Benchmark: tar.
const maxDetached = 1 << 20

var errTarCut = errors.New("the tar archive is cut short")

// A tarReader reads ustar, pax and GNU archives. archive/tar is not used because it imports os/user,
// which links the C library and so adds a third to every start.
type tarReader struct {
	input  *bufio.Reader
	offset int64
	// body is how many bytes are left of the last member, and padding how many follow those.
	body, padding int64
	// zeros counts the blocks of zeros since the last member. Two are the end mark.
	zeros int
	// lost is the stretch without a header that was last given, if no header has come since.
	lost *lostBlocks
	err  error
}

// NewTar returns the archive that a stream holds, and any that are joined to it.
func NewTar(stream io.Reader) Archive { return &tarReader{input: bufio.NewReaderSize(stream, 32<<10)} }

func (*tarReader) Close() {}

func (t *tarReader) Warning() string {
	if t.zeros > 0 || t.lost != nil {
		return ""
	}
	return "warning: the tar archive has no end mark, so it may be cut short"
}

func (t *tarReader) Next() (Member, error) {
	var extensions tarExtensions
	for {
		header, err := t.nextHeader()
		switch {
		case errors.Is(err, errTarHeader):
			t.lost = &lostBlocks{tar: t, startsAtHeader: t.zeros == 0, err: fmt.Errorf("%w, at byte %d", err, t.offset-int64(t.zeros)*blockSize)}
			t.zeros = 0
			return t.lost, nil
		case errors.Is(err, io.EOF) && extensions.isPending:
			return nil, errTarCut
		case err != nil:
			return nil, err
		}
		member, err := t.enter(header, &extensions)
		if member != nil || err != nil {
			return member, err
		}
	}
}

// nextHeader returns the next header. At damage it returns errTarHeader, and leaves the block unread.
func (t *tarReader) nextHeader() (*tarHeader, error) {
	if t.lost != nil {
		_, _ = io.Copy(io.Discard, t.lost)
	}
	if err := t.skipBody(); err != nil {
		return nil, err
	}
	for header := new(tarHeader); ; t.zeros++ {
		if t.isAtDamage() {
			return nil, errTarHeader
		}
		n, err := t.readFull(header[:])
		switch {
		case errors.Is(err, errTarCut) && (n == 0 || t.zeros > 0):
			return nil, io.EOF
		case err != nil:
			return nil, err
		case *header != tarHeader{}:
			t.zeros, t.lost = 0, nil
			return header, nil
		}
	}
}

// peekBlock returns the next block, or nil if there is no whole one.
func (t *tarReader) peekBlock() *tarHeader {
	if t.err != nil {
		return nil
	}
	block, err := t.input.Peek(blockSize)
	if err != nil {
		t.input.Reset(io.MultiReader(bytes.NewReader(bytes.Clone(block)), failure{err})) // Peek forgets its error.
		return nil
	}
	return (*tarHeader)(block)
}

// isAtDamage reports whether the next block is no header, or follows one that has been zeroed.
func (t *tarReader) isAtDamage() bool {
	block := t.peekBlock()
	return block != nil && *block != tarHeader{} && (t.zeros == 1 || !block.isValid())
}

// lostBlocks is what lies between a damaged header and the next sound one. It ends in an error.
type lostBlocks struct {
	tar            *tarReader
	block          tarHeader
	rest           []byte
	startsAtHeader bool
	err            error
}

func (*lostBlocks) Name() string                   { return "" }
func (*lostBlocks) Size() int64                    { return -1 }
func (*lostBlocks) Detach() (int, bool)            { return 0, false }
func (l *lostBlocks) Open() (io.ReadCloser, error) { return io.NopCloser(l), nil }

// Read leaves out the damaged header, and the zeros that pad a block, so that a text does not look binary.
func (l *lostBlocks) Read(p []byte) (int, error) {
	for len(l.rest) == 0 {
		next := l.tar.peekBlock()
		if next == nil || next.isValid() {
			return 0, l.err
		}
		_, _ = l.tar.readFull(l.block[:])
		l.rest = bytes.TrimRight(l.block[:], "\x00")
		if l.startsAtHeader && bytes.IndexByte(l.rest, 0) >= 0 {
			l.rest = nil
		}
		l.startsAtHeader = false
	}
	n := copy(p, l.rest)
	l.rest = l.rest[n:]
	return n, nil
}

// enter starts on the body that follows a header. It returns a member only if the body is a regular
// file.
func (t *tarReader) enter(header *tarHeader, extensions *tarExtensions) (Member, error) {
	size, kind := header.size(), header.kind()
	if strings.IndexByte(extensionKinds, kind) >= 0 {
		t.startBody(size)
		return nil, extensions.read(kind, t)
	}
	about := *extensions
	*extensions = tarExtensions{}
	if about.hasSize {
		size = about.size
	}
	name := cmp.Or(about.sparseName, about.name, header.name())
	if strings.IndexByte(bodilessKinds, kind) >= 0 {
		return nil, nil
	}
	if kind == oldSparseKind {
		about.err = cmp.Or(about.err, about.readOldMap(header, t))
	}
	t.startBody(size)
	if about.hasMapInBody {
		about.err = cmp.Or(about.err, about.readMapInBody(t))
	}
	switch {
	case about.err != nil:
		return unreadable{name, about.err}, nil
	case strings.IndexByte(unsearchedKinds, kind) >= 0 || strings.HasSuffix(name, "/"):
		return nil, nil
	case about.isSparse:
		return about.sparseMember(name, t), nil
	}
	return &tarMember{name: name, size: size, text: t}, nil
}

func (t *tarReader) startBody(size int64) { t.body, t.padding = size, -size&(blockSize-1) }

func (t *tarReader) skipBody() error {
	t.body, t.padding = t.body+t.padding, 0
	for t.body > 0 && t.err == nil {
		n, err := t.input.Discard(int(min(t.body, 1<<30)))
		t.body -= int64(n)
		t.note(n, err)
	}
	if t.body == 0 {
		return nil
	}
	return t.err
}

// Read reads the body of the member.
func (t *tarReader) Read(p []byte) (int, error) {
	switch {
	case t.body == 0:
		return 0, io.EOF
	case t.err != nil:
		return 0, t.err
	}
	n, err := t.input.Read(p[:min(int64(len(p)), t.body)])
	t.body -= int64(n)
	t.note(n, err)
	if t.body == 0 {
		return n, nil
	}
	return n, t.err
}

func (t *tarReader) readFull(p []byte) (n int, err error) {
	for n < len(p) && t.err == nil {
		more, err := t.input.Read(p[n:])
		n += more
		t.note(more, err)
	}
	if n == len(p) {
		return n, nil
	}
	return n, t.err
}

// note counts what has been read, and keeps the error.
func (t *tarReader) note(n int, err error) {
	t.offset += int64(n)
	t.err = err
	if errors.Is(err, io.EOF) {
		t.err = errTarCut
	}
}

// line reads a number that ends in a newline.
func (t *tarReader) line() (int64, error) {
	var digits []byte
	for b := make([]byte, 1); len(digits) < 20; digits = append(digits, b[0]) {
		_, err := io.ReadFull(t, b)
		if err != nil || b[0] == '\n' {
			break
		}
	}
	return strconv.ParseInt(string(digits), 10, 64)
}

type tarMember struct {
	name string
	size int64
	text io.Reader
	held []byte
}

func (m *tarMember) Name() string { return m.name }
func (m *tarMember) Size() int64  { return m.size }

func (m *tarMember) Detach() (int, bool) {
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

func (m *tarMember) Open() (io.ReadCloser, error) { return m, nil }
func (m *tarMember) Read(p []byte) (int, error)   { return m.text.Read(p) }

func (m *tarMember) Close() error {
	memory.Return(m.held)
	return nil
}

type failure struct{ err error }

func (f failure) Read([]byte) (int, error) { return 0, f.err }
