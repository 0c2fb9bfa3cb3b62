package archive

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"

	"bmgrep/internal/source/decompress"
)

const localMagic, descriptorMagic, endMagic = "PK\x03\x04", "PK\x07\x08", "PK\x05\x06"

// isZip reports whether a file starts as a zip does. An archive that was meant to be split has a mark
// in front.
func isZip(head []byte) bool {
	starts := func(magic string) bool { return bytes.HasPrefix(head, []byte(magic)) }
	return starts(localMagic) || starts(endMagic+"\x00\x00") || starts(descriptorMagic+localMagic) || starts("PK00"+localMagic)
}

// A Store is the bytes of a zip, which is read from its end.
type Store interface {
	io.ReaderAt
	Size() int64
}

type zipReader struct {
	// preamble, if not nil, is what stands before the zip, such as a script that launches it.
	preamble Member
	files    []*zip.File
	pool     *decompress.Pool
}

func (*zipReader) Warning() string { return "" }
func (*zipReader) Close()          {}

func (z *zipReader) Next() (Member, error) {
	if z.preamble != nil {
		defer func() { z.preamble = nil }()
		return z.preamble, nil
	}
	for len(z.files) > 0 {
		file := z.files[0]
		z.files = z.files[1:]
		if isSearched(&file.FileHeader) {
			return &zipMember{header: &file.FileHeader, openRaw: file.OpenRaw, pool: z.pool}, nil
		}
	}
	return nil, io.EOF
}

// isSearched reports whether a member is neither a directory nor a symbolic link. Other modes do not
// count, since a member that was zipped from a pipe is marked as a pipe.
func isSearched(h *zip.FileHeader) bool {
	return h.Mode()&fs.ModeSymlink == 0 && !(h.Mode().IsDir() && h.UncompressedSize64 == 0)
}

type zipMember struct {
	header  *zip.FileHeader
	openRaw func() (io.Reader, error)
	pool    *decompress.Pool
	// codePage, if not nil, is that of a name that is not in UTF-8.
	codePage encoding.Encoding
}

// SetNameEncoding says what the name of a zip's member is in, if it is not in UTF-8. An encoding of wide
// characters is ignored, since it can only be that of the texts.
func SetNameEncoding(member Member, e encoding.Encoding) {
	m, isZipped := member.(*zipMember)
	if !isZipped || e == nil {
		return
	}
	ascii, _ := e.NewDecoder().String("name")
	if ascii == "name" {
		m.codePage = e
	}
}

func (m *zipMember) Size() int64       { return int64(m.header.UncompressedSize64) }
func (*zipMember) Detach() (int, bool) { return 0, true }

// Name decodes the name from its code page, by default 437, unless it is marked as UTF-8 or is valid as such.
// Many writers leave out the mark.
func (m *zipMember) Name() string {
	const isUTF8, unicodePath = 1 << 11, 0x7075
	name := m.header.Name
	field := extraField(m.header.Extra, unicodePath)
	switch {
	case len(field) > 5 && binary.LittleEndian.Uint32(field[1:]) == crc32.ChecksumIEEE([]byte(name)):
		name = string(field[5:])
	case m.header.Flags&isUTF8 == 0 && !utf8.ValidString(name):
		name, _ = cmp.Or[encoding.Encoding](m.codePage, charmap.CodePage437).NewDecoder().String(name)
	}
	return strings.ReplaceAll(name, "\x00", "\ufffd") // A NUL would end the name under -Z.
}

func extraField(extra []byte, id uint16) []byte {
	for len(extra) >= 4 {
		end := min(4+int(binary.LittleEndian.Uint16(extra[2:])), len(extra))
		if binary.LittleEndian.Uint16(extra) == id {
			return extra[4:end]
		}
		extra = extra[end:]
	}
	return nil
}

func (m *zipMember) Open() (io.ReadCloser, error) {
	const isEncrypted = 1
	format := decompress.ZipMethod(m.header.Method, m.Size())
	switch {
	case m.header.Flags&isEncrypted != 0:
		return nil, errors.New("the member is encrypted")
	case format == nil && m.header.Method != zip.Store:
		return nil, fmt.Errorf("the member is compressed by method %d, which is not supported", m.header.Method)
	}
	raw, err := m.openRaw()
	if err != nil {
		return nil, errors.New("the member's header is damaged")
	}
	text := io.NopCloser(raw)
	if format != nil && m.header.CompressedSize64 > 0 {
		text = decompress.NewReader(format, raw, nil, m.pool)
	}
	return &checkedReader{ReadCloser: text, header: m.header}, nil
}

// A checkedReader fails at the end of a text that is not the one that was zipped.
type checkedReader struct {
	io.ReadCloser
	header *zip.FileHeader
	size   uint64
	crc    uint32
}

func (r *checkedReader) Read(p []byte) (int, error) {
	n, err := r.ReadCloser.Read(p)
	r.size += uint64(n)
	r.crc = crc32.Update(r.crc, crc32.IEEETable, p[:n])
	switch {
	case !errors.Is(err, io.EOF):
	case r.size < r.header.UncompressedSize64:
		err = errors.New("the member is cut short")
	case r.crc != r.header.CRC32 || r.size > r.header.UncompressedSize64:
		err = errors.New("the member is damaged: its checksum is wrong")
	}
	return n, err
}
