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
)

var errTarCut = errors.New("the tar archive is cut short")

// A tarReader reads ustar, pax and GNU archives. archive/tar is not used because it imports os/user,
// which links the C library and so adds a third to every start.
type tarReader struct {
	bodies
	// zeros counts the blocks of zeros since the last member. Two are the end mark.
	zeros int
	// lost is the stretch without a header that was last given, if no header has come since.
	lost *lostBlocks
}

// NewTar returns the archive that a stream holds, and any that are joined to it.
func NewTar(stream io.Reader) Archive {
	return &tarReader{bodies: bodies{input: bufio.NewReaderSize(stream, 32<<10), errCut: errTarCut}}
}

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
	return &streamedMember{name: name, size: size, text: t, modified: header.modified()}, nil
}

func (t *tarReader) startBody(size int64) { t.body, t.padding = size, -size&(blockSize-1) }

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
