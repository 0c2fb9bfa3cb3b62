package archive

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"io"
	"math"

	"bmgrep/internal/source/decompress"
)

// headerSize is the size of a local header without its name and extra fields.
const headerSize = 30

// A salvage reads a zip that has no central directory. It finds each member by its local header, and
// ends with an error.
type salvage struct {
	store Store
	at    int64
	pool  *decompress.Pool
	err   error
	// hasStarted says that any bytes before the first member have been given.
	hasStarted bool
}

func newSalvage(store Store, pool *decompress.Pool, err error) Archive {
	return &salvage{store: store, pool: pool, err: err}
}

func (*salvage) Warning() string { return "" }
func (*salvage) Close()          {}

func (s *salvage) Next() (Member, error) {
	if !s.hasStarted {
		s.hasStarted = true
		s.findHeader()
		if s.at > 0 && !isZip(bytesAt(s.store, 0, HeadSize)) {
			return nameless{io.NewSectionReader(s.store, 0, min(s.at, s.store.Size()))}, nil
		}
	}
	for {
		header := s.readHeader()
		if header == nil {
			return nil, s.err
		}
		size := int64(min(header.CompressedSize64, uint64(s.store.Size()-s.at)))
		raw := io.NewSectionReader(s.store, s.at, size)
		s.at += size
		if isSearched(header) {
			return &zipMember{header: header, openRaw: func() (io.Reader, error) { return raw, nil }, pool: s.pool}, nil
		}
	}
}

// readHeader moves to the data of the next member. It returns nil if there is none.
func (s *salvage) readHeader() *zip.FileHeader {
	const hasDescriptor, zip64 = 8, 1
	if !s.findHeader() {
		return nil
	}
	fixed := bytesAt(s.store, s.at, headerSize)
	short, long := binary.LittleEndian.Uint16, binary.LittleEndian.Uint32
	nameSize, extraSize := int(short(fixed[26:])), int(short(fixed[28:]))
	rest := bytesAt(s.store, s.at+headerSize, nameSize+extraSize)
	s.at += int64(headerSize + len(rest))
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

// findHeader moves to the next local header, past any directory or damage, and reports whether there is one.
func (s *salvage) findHeader() bool {
	const step = 4 << 10
	for ; s.at < s.store.Size(); s.at += step {
		i := indexHeader(bytesAt(s.store, s.at, step+headerSize))
		if i >= 0 {
			s.at += int64(i)
			return true
		}
	}
	return false
}

// indexHeader returns where the first likely local header starts, or -1.
func indexHeader(data []byte) int {
	const newestVersion, lastMethod = 63, 99
	for at := 0; ; at++ {
		i := bytes.Index(data[at:], []byte(localMagic))
		at += i
		if i < 0 || at+headerSize > len(data) {
			return -1
		}
		method, nameSize := binary.LittleEndian.Uint16(data[at+8:]), binary.LittleEndian.Uint16(data[at+26:])
		if data[at+4] <= newestVersion && method <= lastMethod && nameSize > 0 {
			return at
		}
	}
}

// findDescriptor finds the sizes of a member that was written to a pipe. They are in a data descriptor
// after the member, and the right descriptor is the one that states its own distance.
func (s *salvage) findDescriptor(h *zip.FileHeader, isWide bool) {
	const step, longest = 32 << 10, 24
	for from := s.at; from < s.store.Size(); from += step {
		data := bytesAt(s.store, from, step+longest)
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
