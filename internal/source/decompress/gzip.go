package decompress

import (
	"bytes"
	"hash/crc32"
)

// decodeGzip decodes members (RFC 1952). Short members are decoded several at once, and so are the
// blocks of a long member.
func decodeGzip(d *decoding) error {
	members := speculator{decoding: d, overlap: 1 << 20, work: func(g *speculation) {
		g.decodeUnits(findMember, func(d *decoding) error { return decodeMember(d, func() {}) })
	}}
	defer members.abandon()
	for lastSize := int64(maxStretch); d.comesNext(byteRange{"\x1f\x8b", "\x1f\x8b"}); {
		areShort := lastSize < int64(members.overlap)
		if areShort && members.adopt() {
			continue
		}
		start := d.offset
		if err := decodeMember(d, members.abandon); err != nil {
			return err
		}
		lastSize = d.offset - start
	}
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

// decodeMember decodes one member. It calls onLong if the member turns out to be long.
func decodeMember(d *decoding, onLong func()) error {
	if err := skipGzipHeader(d); err != nil {
		return err
	}
	sum := new(gzipSum)
	d.sumWith(sum)
	if err := inflateStream(d, onLong); err != nil {
		return err
	}
	trailer, err := d.number(8)
	if err == nil {
		d.expect(func() bool { return trailer == uint64(sum.size)<<32|uint64(sum.crc) })
	}
	return err
}

type gzipSum struct{ crc, size uint32 }

func (s *gzipSum) Write(text []byte) (int, error) {
	s.crc = crc32.Update(s.crc, crc32.IEEETable, text)
	s.size += uint32(len(text))
	return len(text), nil
}

func skipGzipHeader(d *decoding) error {
	const hasCRC, hasExtra, hasName, hasComment, reserved = 2, 4, 8, 16, 0xe0
	fixed, err := d.take(10)
	if err != nil {
		return err
	}
	flags := fixed[3]
	if string(fixed[:3]) != "\x1f\x8b\x08" || flags&reserved != 0 {
		return errHeader
	}
	var extra uint64
	if flags&hasExtra != 0 {
		extra, err = d.number(2)
	}
	if err == nil {
		err = d.drop(int64(extra))
	}
	for _, field := range [...]byte{hasName, hasComment} {
		if err == nil && flags&field != 0 {
			err = skipString(d)
		}
	}
	if err == nil && flags&hasCRC != 0 {
		err = d.drop(2)
	}
	return err
}

func skipString(d *decoding) error {
	for {
		if err := d.need(1); err != nil {
			return err
		}
		end := bytes.IndexByte(d.data, 0)
		if end >= 0 {
			d.skip(end + 1)
			return nil
		}
		d.skip(len(d.data))
	}
}
