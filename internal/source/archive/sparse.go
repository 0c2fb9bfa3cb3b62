package archive

import (
	"errors"
	"io"
	"strconv"
	"strings"
)

// maxPieces bounds the map of a sparse member.
const maxPieces = 1 << 20

var errSparseMap = errors.New("its map of holes is damaged, or has over a million pieces")

// A sparseMap says where in a member the stored bytes belong. The rest of the member is zeros. GNU tar
// has four ways of writing the map.
type sparseMap struct {
	isSparse, hasMapInBody bool
	sparseName             string
	fullSize               int64
	pieces                 []int64 // pieces holds the offset and the size of each piece.
}

func (m *sparseMap) setSparse(key, value string) (isValid bool) {
	m.isSparse = true
	switch key {
	case "name":
		m.sparseName = beforeNUL([]byte(value))
	case "major":
		m.hasMapInBody = value == "1"
	case "size", "realsize":
		size, err := strconv.ParseUint(value, 10, 62)
		m.fullSize = int64(size)
		return err == nil
	case "offset", "numbytes", "map":
		for digits := range strings.SplitSeq(value, ",") {
			number, err := strconv.ParseInt(digits, 10, 64)
			if err != nil || !m.add(number) {
				return false
			}
		}
	}
	return true
}

func (m *sparseMap) add(number int64) (isValid bool) {
	m.pieces = append(m.pieces, number)
	return number >= 0 && len(m.pieces) <= 2*maxPieces
}

// readOldMap reads the old GNU map: four pieces in the header, and 21 in each extension block.
func (m *sparseMap) readOldMap(header *tarHeader, t *tarReader) error {
	const fieldSize = 12
	m.isSparse, m.fullSize = true, tarNumber(header[483:495])
	fields, hasMore := header[386:482], header[482] != 0
	for {
		for ; len(fields) > 0 && fields[0] != 0; fields = fields[fieldSize:] {
			if !m.add(tarNumber(fields[:fieldSize])) {
				return errSparseMap
			}
		}
		if !hasMore {
			return nil
		}
		block := make([]byte, blockSize)
		if _, err := t.readFull(block); err != nil {
			return err
		}
		fields, hasMore = block[:504], block[504] != 0
	}
}

// readMapInBody reads the map of format 1.0: a count and then the pieces, one number a line, padded to
// a block.
func (m *sparseMap) readMapInBody(t *tarReader) error {
	count, err := t.line()
	for i := int64(0); i < 2*count && err == nil; i++ {
		var number int64
		number, err = t.line()
		if !m.add(number) {
			return errSparseMap
		}
	}
	if err == nil {
		_, err = io.CopyN(io.Discard, t, -t.offset&(blockSize-1))
	}
	if err != nil {
		return errSparseMap
	}
	return nil
}

func (m *sparseMap) sparseMember(name string, t *tarReader) Member {
	end, stored := int64(0), int64(0)
	for p := m.pieces; len(p) >= 2 && p[0] >= end && p[1] <= m.fullSize-p[0]; p = p[2:] {
		end, stored = p[0]+p[1], stored+p[1]
	}
	if stored != t.body || len(m.pieces)%2 != 0 || m.fullSize < 0 {
		return unreadable{name, errSparseMap}
	}
	return &streamedMember{name: name, size: m.fullSize, text: &sparseReader{stored: t, pieces: m.pieces, size: m.fullSize}}
}

type sparseReader struct {
	stored   io.Reader
	pieces   []int64
	at, size int64
}

func (r *sparseReader) Read(p []byte) (n int, err error) {
	for len(r.pieces) > 0 && r.at >= r.pieces[0]+r.pieces[1] {
		r.pieces = r.pieces[2:]
	}
	start, end := r.size, r.size
	if len(r.pieces) > 0 {
		start, end = min(r.pieces[0], r.size), r.pieces[0]+r.pieces[1]
	}
	switch {
	case r.at >= r.size:
		return 0, io.EOF
	case r.at < start:
		n = int(min(int64(len(p)), start-r.at))
		clear(p[:n])
	default:
		n, err = r.stored.Read(p[:min(int64(len(p)), end-r.at)])
	}
	r.at += int64(n)
	return n, err
}
