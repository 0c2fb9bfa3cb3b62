package decompress

import (
	"encoding/binary"
	"errors"
	"hash/crc32"
)

const xzMagic = "\xfd7zXZ\x00"

var errIndex = errors.New("its index does not agree with its blocks")

// An xzIndex sums up a list of blocks, so that two lists can be compared without keeping either.
type xzIndex struct {
	count uint64
	crc   uint32
}

func (x *xzIndex) add(stored, text uint64) {
	x.count++
	x.crc = crc32.Update(x.crc, crc32.IEEETable, binary.AppendUvarint(binary.AppendUvarint(nil, stored), text))
}

// decodeXZ decodes a stream. Blocks that state their sizes, as those of xz -T do, become tasks.
func decodeXZ(d *decoding) error {
	header, err := d.take(len(xzMagic) + 6)
	if err != nil {
		return err
	}
	flags := [2]byte(header[len(xzMagic):])
	if !endsInCRC(header[len(xzMagic):]) || flags[0] != 0 || flags[1] > 15 {
		return errHeader
	}
	check := xzCheck(flags[1])
	if check != 0 && check.start() == nil {
		d.warning = "warning: the xz data has an unknown kind of checksum, so damage would go unnoticed"
	}
	var blocks xzIndex
	for {
		if err := d.need(1); err != nil {
			return err
		}
		if d.data[0] == 0 {
			return checkXZEnd(d, blocks, flags)
		}
		block, err := readXZBlock(d, check)
		if err == nil {
			err = block.decode(d, &blocks)
		}
		if err != nil {
			return err
		}
	}
}

func endsInCRC(data []byte) bool {
	end := len(data) - 4
	return crc32.ChecksumIEEE(data[:end]) == binary.LittleEndian.Uint32(data[end:])
}

// checkXZEnd reads the index and the footer.
func checkXZEnd(d *decoding, blocks xzIndex, flags [2]byte) error {
	r := indexReader{decoding: d}
	start := d.offset
	var listed xzIndex
	r.number() // This skips the index indicator.
	for count := r.number(); listed.count < min(count, blocks.count+1) && r.err == nil; {
		listed.add(r.number(), r.number())
	}
	isPadded := true
	for (d.offset-start)%4 != 0 && r.err == nil {
		isPadded = r.number() == 0 && isPadded
	}
	if r.err != nil {
		return r.err
	}
	words := uint32((d.offset - start) / 4)
	end, err := d.take(4 + 12)
	if err != nil {
		return err
	}
	if listed != blocks || !isPadded || binary.LittleEndian.Uint32(end) != r.crc {
		return errIndex
	}
	footer := append(binary.LittleEndian.AppendUint32(nil, words), flags[:]...)
	if binary.LittleEndian.Uint32(end[4:]) != crc32.ChecksumIEEE(footer) || string(end[8:]) != string(footer)+"YZ" {
		return errHeader
	}
	return nil
}

// An indexReader reads the numbers of an index. It keeps its first error, and the checksum of what it
// has read.
type indexReader struct {
	*decoding
	crc uint32
	err error
}

func (r *indexReader) number() uint64 {
	for r.err == nil {
		number, size := xzNumber(r.data)
		switch {
		case size > 0:
			r.crc = crc32.Update(r.crc, crc32.IEEETable, r.data[:size])
			r.skip(size)
			return number
		case size < 0:
			r.err = errIndex
		default:
			r.err = r.needMore()
		}
	}
	return 0
}

// xzNumber is binary.Uvarint, except that a number must be in its shortest form and have at most 63
// bits.
func xzNumber(data []byte) (number uint64, size int) {
	number, size = binary.Uvarint(data)
	if size > 9 || size > 1 && data[size-1] == 0 {
		return 0, -1
	}
	return number, size
}
