package archive

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"math"

	"bmgrep/internal/source/decompress"
)

var errNoDirectory = errors.New("the zip archive is cut short, or its directory is damaged")

// A salvage reads a zip that has no central directory. It finds each member by its local header, and
// ends with an error.
type salvage struct {
	store Store
	at    int64
	pool  *decompress.Pool
	err   error
}

func newSalvage(store Store, pool *decompress.Pool, err error) Archive {
	return &salvage{store: store, pool: pool, err: err}
}

func (*salvage) Warning() string { return "" }
func (*salvage) Close()          {}

// bytesAt returns size bytes from an offset, with zeros for any that cannot be read.
func (s *salvage) bytesAt(offset int64, size int) []byte {
	data := make([]byte, size)
	_, _ = s.store.ReadAt(data, offset)
	return data
}

func (s *salvage) Next() (Member, error) {
	for {
		header := s.readHeader()
		if header == nil {
			return nil, s.err
		}
		size := int64(min(header.CompressedSize64, uint64(s.store.Size()-s.at)))
		raw := io.NewSectionReader(s.store, s.at, size)
		s.at += size
		if isSearched(header) {
			return &zipMember{header, func() (io.Reader, error) { return raw, nil }, s.pool}, nil
		}
	}
}

// readHeader moves to the data of the next member. It returns nil if there is none.
func (s *salvage) readHeader() *zip.FileHeader {
	const fixedSize, longestDescriptor, hasDescriptor, zip64 = 30, 24, 8, 1
	gap := bytes.Index(s.bytesAt(s.at, longestDescriptor+len(localMagic)), []byte(localMagic))
	if gap < 0 {
		return nil
	}
	fixed := s.bytesAt(s.at+int64(gap), fixedSize)
	short, long := binary.LittleEndian.Uint16, binary.LittleEndian.Uint32
	nameSize, extraSize := int(short(fixed[26:])), int(short(fixed[28:]))
	rest := s.bytesAt(s.at+int64(gap+fixedSize), nameSize+extraSize)
	s.at += int64(gap + fixedSize + len(rest))
	if s.at > s.store.Size() {
		return nil
	}
	h := &zip.FileHeader{
		Name: string(rest[:nameSize]), Extra: rest[nameSize:], Flags: short(fixed[6:]), Method: short(fixed[8:]),
		CRC32: long(fixed[14:]), CompressedSize64: uint64(long(fixed[18:])), UncompressedSize64: uint64(long(fixed[22:])),
	}
	sizes := extraField(h.Extra, zip64)
	if len(sizes) >= 16 {
		h.UncompressedSize64, h.CompressedSize64 = binary.LittleEndian.Uint64(sizes), binary.LittleEndian.Uint64(sizes[8:])
	}
	if h.Flags&hasDescriptor != 0 {
		s.findDescriptor(h, sizes != nil)
	}
	return h
}

// findDescriptor finds the sizes of a member that was written to a pipe. They are in a data descriptor
// after the member, and the right descriptor is the one that states its own distance.
func (s *salvage) findDescriptor(h *zip.FileHeader, isWide bool) {
	const step, longest = 32 << 10, 24
	for from := s.at; from < s.store.Size(); from += step {
		data := s.bytesAt(from, step+longest)
		for i := 0; i < step; i++ {
			distance := uint64(from + int64(i) - s.at)
			if string(data[i:i+4]) != descriptorMagic || binary.LittleEndian.Uint32(data[i+8:]) != uint32(distance) {
				continue
			}
			h.CRC32, h.CompressedSize64 = binary.LittleEndian.Uint32(data[i+4:]), distance
			h.UncompressedSize64 = uint64(binary.LittleEndian.Uint32(data[i+12:]))
			if isWide {
				h.UncompressedSize64 = binary.LittleEndian.Uint64(data[i+16:])
			}
			return
		}
	}
	h.CompressedSize64, h.UncompressedSize64 = math.MaxInt64, math.MaxInt64
}
