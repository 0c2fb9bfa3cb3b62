package archive

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strconv"
	"strings"
)

const arMagic = "!<arch>\n"

var (
	errArCut    = errors.New("the ar archive is cut short")
	errArHeader = errors.New("an ar header is damaged")
)

// An arReader reads the GNU and BSD forms of ar, and so Debian's packages. bsdtar 3.6 is no help here:
// it leaves every member that GNU ar wrote out of its tar stream, and still ends with status 0.
type arReader struct {
	bodies
	// longNames is GNU's table of the names that do not fit a header.
	longNames string
}

// NewAr returns the archive that a stream holds.
func NewAr(stream io.Reader) Archive {
	return &arReader{bodies: bodies{input: bufio.NewReaderSize(stream, 32<<10), body: int64(len(arMagic)), errCut: errArCut}}
}

func (*arReader) Warning() string { return "" }
func (*arReader) Close()          {}

func (a *arReader) Next() (Member, error) {
	for {
		field, err := a.readHeader()
		if err != nil {
			return nil, err
		}
		name, err := a.nameOf(field)
		if err != nil {
			return nil, err
		}
		isIndex := name == "" || name == "/SYM64" || strings.HasPrefix(name, "__.SYMDEF")
		if !isIndex {
			return &streamedMember{name: name, size: a.body, text: &a.bodies}, nil
		}
	}
}

// readHeader moves to the next body, and returns the name field of its header.
func (a *arReader) readHeader() (field string, err error) {
	var header [60]byte
	err = a.skipBody()
	if err != nil {
		return "", err
	}
	n, err := a.readFull(header[:])
	if n == 0 && errors.Is(err, errArCut) {
		return "", io.EOF
	}
	if err != nil {
		return "", err
	}
	size, err := strconv.ParseUint(string(bytes.TrimSpace(header[48:58])), 10, 62)
	if err != nil || string(header[58:]) != "`\n" {
		return "", errArHeader
	}
	a.body, a.padding = int64(size), int64(size%2)
	return strings.TrimRight(string(header[:16]), " "), nil
}

// nameOf returns the name that a field stands for, or "" if the body is not a file.
func (a *arReader) nameOf(field string) (string, error) {
	const longestTable = 16 << 20
	offset, offsetErr := strconv.Atoi(strings.TrimPrefix(field, "/"))
	length, lengthErr := strconv.Atoi(strings.TrimPrefix(field, "#1/"))
	switch {
	case field == "//":
		table, err := io.ReadAll(io.LimitReader(&a.bodies, longestTable))
		a.longNames = string(table)
		return "", err
	case strings.HasPrefix(field, "/") && offsetErr == nil && 0 <= offset && offset < len(a.longNames):
		field, _, _ = strings.Cut(a.longNames[offset:], "\n")
	case strings.HasPrefix(field, "#1/") && lengthErr == nil:
		name, err := io.ReadAll(io.LimitReader(&a.bodies, int64(min(length, longestTable))))
		return beforeNUL(name), err
	}
	return strings.TrimSuffix(beforeNUL([]byte(field)), "/"), nil
}
