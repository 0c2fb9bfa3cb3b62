package decompress

import (
	"errors"
	"io"
	"math/bits"
	"unsafe"

	"bmgrep/internal/memory"
	"bmgrep/internal/source/decompress/bzip2"
)

// The data of a block is rarely more bytes than usualBzip2Block, and never more than largestBzip2Block.
const usualBzip2Block, largestBzip2Block = 1 << 20, 4 << 20

// bzip2Streams decodes one or more streams in a row. Its unit is a block, or the end of one stream
// together with the start of the next.
type bzip2Streams struct {
	sum uint32 // sum is the combined checksum of this stream's blocks so far.
}

func decodeBzip2(d *decoding) error {
	s := new(bzip2Streams)
	blocks := speculator{decoding: d, overlap: usualBzip2Block, find: bzip2.FindBlock, decodeUnit: s.decodeUnit}
	defer blocks.abandon()
	err := d.skipWord()
	for err == nil {
		if !blocks.adopt() {
			err = s.decodeUnit(d)
		}
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

// decodeUnit decodes one unit. It returns io.EOF after the last.
func (s *bzip2Streams) decodeUnit(d *decoding) error {
	if err := d.need((d.bit + 48 + 32 + 7) / 8); err != nil {
		return err
	}
	head := bzip2.Bits{Data: d.data, Bit: d.bit}
	magic, sum := head.Take(48), uint32(head.Take(32))
	d.skipTo(head.Bit)
	switch magic {
	case bzip2.BlockMagic:
		return s.decodeBlock(d, sum)
	case bzip2.EndMagic:
		return s.endStream(d, sum)
	}
	return errHeader
}

func (s *bzip2Streams) endStream(d *decoding, stated uint32) error {
	d.skipTo((d.bit + 7) &^ 7)
	d.expect(func() bool {
		sum := s.sum
		s.sum = 0
		return sum == stated
	})
	if !d.comesNext(byteRange{"BZh1", "BZh9"}) {
		return io.EOF
	}
	return d.skipWord()
}

func (s *bzip2Streams) decodeBlock(d *decoding, stated uint32) error {
	room, err := memory.Borrow(4*bzip2.Scratch + bzip2.Room)
	if err != nil {
		return err
	}
	defer memory.Return(room)
	block, err := readBzip2Block(d, (*[bzip2.Scratch]uint32)(unsafe.Pointer(&room[0])))
	if err != nil {
		return err
	}
	sum := new(bzip2.Checksum)
	d.sumWith(sum)
	if err := writeRuns(d, block.InverseBWT((*[bzip2.Room]byte)(room[4*bzip2.Scratch:]))); err != nil {
		return err
	}
	d.expect(func() bool {
		s.sum = bits.RotateLeft32(s.sum, 1) ^ stated
		return sum.Sum32() == stated
	})
	return nil
}

// readBzip2Block reads a block, and starts again with more data for as long as there is too little.
func readBzip2Block(d *decoding, scratch *[bzip2.Scratch]uint32) (*bzip2.Block, error) {
	for size := usualBzip2Block; ; size = 2 * len(d.data) {
		d.tryFill(size)
		data := bzip2.Bits{Data: d.data, Bit: d.bit}
		block, err := bzip2.Read(&data, scratch)
		switch {
		case err == nil:
			d.skipTo(data.Bit)
			return block, nil
		case !errors.Is(err, io.ErrUnexpectedEOF):
			return nil, err
		case len(d.data) > largestBzip2Block:
			return nil, errDamaged
		}
		if err := d.needMore(); err != nil {
			return nil, err
		}
	}
}

func writeRuns(d *decoding, unsorted []byte) error {
	for len(unsorted) > 0 {
		plain, more, rest := bzip2.NextRun(unsorted)
		if err := d.makeRoom(len(plain)+more, 0); err != nil {
			return err
		}
		d.end += copy(d.text[d.end:], plain)
		for range more {
			d.text[d.end] = plain[len(plain)-1]
			d.end++
		}
		unsorted = rest
	}
	return nil
}
