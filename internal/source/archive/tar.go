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
	// hasEnded says that the last block was an end mark, and isLost that it was not a valid header.
	hasEnded, isLost bool
	err              error
}

// NewTar returns the archive that a stream holds, and any that are joined to it.
func NewTar(stream io.Reader) Archive { return &tarReader{input: bufio.NewReaderSize(stream, 32<<10)} }

func (*tarReader) Close() {}

func (t *tarReader) Warning() string {
	if t.hasEnded || t.isLost {
		return ""
	}
	return "warning: the tar archive has no end mark, so it may be cut short"
}

func (t *tarReader) Next() (Member, error) {
	var extensions tarExtensions
	for {
		header, err := t.nextHeader()
		isDamaged := errors.Is(err, errTarHeader)
		switch {
		case isDamaged:
			return unreadable{err: fmt.Errorf("%w, at byte %d", err, t.offset-blockSize)}, nil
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

// nextHeader returns the next header. It reports damage once, and then passes over blocks until one is
// a header again.
func (t *tarReader) nextHeader() (*tarHeader, error) {
	if err := t.skipBody(); err != nil {
		return nil, err
	}
	for header := new(tarHeader); ; {
		n, err := t.readFull(header[:])
		switch {
		case errors.Is(err, errTarCut) && (n == 0 || t.hasEnded):
			return nil, io.EOF
		case err != nil:
			return nil, err
		case *header == tarHeader{}:
			t.hasEnded = true
		case header.isValid():
			t.hasEnded, t.isLost = false, false
			return header, nil
		case !t.isLost && !t.hasEnded:
			t.isLost = true
			return nil, errTarHeader
		}
	}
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
