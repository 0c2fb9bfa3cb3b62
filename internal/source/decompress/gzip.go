package decompress

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"io"
)

// decodeGzip decodes members (RFC 1952). Short members, as bgzip writes them, are decoded several at once.
func decodeGzip(d *decoding) error {
	// bgzip ends a file with an empty member, so that a cut between two members shows.
	lacksEnd := new(bool)
	members := speculator{decoding: d, overlap: 1 << 20, find: findMember, decodeUnit: func(d *decoding) error { return decodeMember(d, lacksEnd) }}
	defer members.abandon()
	for lastSize := int64(maxStretch); d.comesNext(byteRange{"\x1f\x8b", "\x1f\x8b"}); {
		areShort := lastSize < int64(members.overlap)
		if areShort && members.adopt() {
			continue
		}
		if !areShort {
			members.abandon()
		}
		start := d.offset
		if err := decodeMember(d, lacksEnd); err != nil {
			return err
		}
		lastSize = d.offset - start
	}
	d.emit(chunk{then: func() error {
		if *lacksEnd {
			return io.ErrUnexpectedEOF
		}
		return nil
	}})
	return nil
}

func findMember(data []byte, from, to int) int {
	from = min((from+7)/8, len(data))
	i := bytes.Index(data[from:min(to/8+2, len(data))], []byte("\x1f\x8b\x08"))
	if i < 0 {
		return -1
	}
	return 8 * (from + i)
}

// decodeMember decodes one member. The reader of the
// text sets lacksEnd when it gets there, so a speculation that is dropped does not.
func decodeMember(d *decoding, lacksEnd *bool) error {
	header := gzipHeader{decoding: d}
	header.read()
	if header.err != nil {
		return header.err
	}
	isBGZF, sum := header.isBGZF, new(gzipSum)
	d.sumWith(sum)
	if err := decodeDeflate(d); err != nil {
		return err
	}
	trailer, err := d.number(8)
	if err == nil {
		d.expect(func() bool {
			*lacksEnd = isBGZF && sum.size > 0
			return trailer == uint64(sum.size)<<32|uint64(sum.crc)
		})
	}
	return err
}

type gzipSum struct{ crc, size uint32 }

func (s *gzipSum) Write(text []byte) (int, error) {
	s.crc = crc32.Update(s.crc, crc32.IEEETable, text)
	s.size += uint32(len(text))
	return len(text), nil
}

// A gzipHeader reads the header of a member. It keeps its first error, and the checksum of what it has read.
type gzipHeader struct {
	*decoding
	isBGZF bool
	crc    uint32
	err    error
}

func (h *gzipHeader) read() {
	const hasCRC, hasExtra, hasName, hasComment, reserved = 2, 4, 8, 16, 0xe0
	fixed := h.field(10)
	flags := fixed[3]
	h.require(string(fixed[:3]) == "\x1f\x8b\x08" && flags&reserved == 0)
	if flags&hasExtra != 0 {
		extra := h.field(int(binary.LittleEndian.Uint16(h.field(2))))
		h.isBGZF = bytes.HasPrefix(extra, []byte("BC\x02\x00"))
	}
	for _, hasString := range [...]byte{hasName, hasComment} {
		for isInside := flags&hasString != 0; isInside; {
			isInside = h.field(1)[0] != 0
		}
	}
	if flags&hasCRC != 0 {
		actual := uint16(h.crc)
		h.require(binary.LittleEndian.Uint16(h.field(2)) == actual)
	}
}

// field returns the next bytes, or zeros after an error.
func (h *gzipHeader) field(size int) (data []byte) {
	if h.err == nil {
		data, h.err = h.take(size)
	}
	if h.err != nil {
		return make([]byte, size)
	}
	h.crc = crc32.Update(h.crc, crc32.IEEETable, data)
	return data
}

func (h *gzipHeader) require(holds bool) {
	if !holds && h.err == nil {
		h.err = errHeader
	}
}
