package decompress

import (
	"encoding/binary"

	"github.com/pierrec/lz4/v4"
)

const (
	lz4History = 64 << 10
	lz4Stored  = 1 << 31 // This bit of a block's size says that the block is not compressed.
)

// An lz4Frame is what the header says of the blocks.
type lz4Frame struct {
	largest int
	history int // A block can refer to this many bytes of the text before it.
	sumSize int // sumSize is the size of the checksum after each block.
	// size is that of the text so far, and statedSize that of the whole text, or 0 if it is not stated.
	size, statedSize uint64
}

// decodeLZ4 decodes a frame. One core decodes lz4 as fast as the others can search it.
func decodeLZ4(d *decoding) error {
	const independent, blockSums, hasSize, hasSum, hasDictionary = 0x20, 0x10, 8, 4, 1
	if err := d.need(6); err != nil {
		return err
	}
	flags, sizeCode := d.data[4], d.data[5]>>4
	header, err := d.take(7 + int(flags&hasSize) + 4*int(flags&hasDictionary))
	if err != nil {
		return err
	}
	last := len(header) - 1
	if flags>>6 != 1 || sizeCode&^3 != 4 || byte(xxh32Of(header[4:last])>>8) != header[last] {
		return errHeader
	}
	frame := lz4Frame{largest: 1 << (8 + 2*sizeCode), sumSize: int(flags&blockSums) / 4}
	if flags&hasSize != 0 {
		frame.statedSize = binary.LittleEndian.Uint64(header[6:])
	}
	if flags&independent == 0 {
		frame.history = lz4History
	}
	if flags&hasSum == 0 {
		return frame.decodeBlocks(d)
	}
	sum := new(xxh32)
	d.sumWith(sum)
	if err := frame.decodeBlocks(d); err != nil {
		return err
	}
	return d.expectSum32(sum.sum)
}

// decodeBlocks decodes the blocks of a frame, and skips the end mark.
func (f *lz4Frame) decodeBlocks(d *decoding) error {
	for history := 0; ; history = f.history {
		err := d.need(4)
		switch {
		case err != nil:
		case binary.LittleEndian.Uint32(d.data) != 0:
			err = f.decodeBlock(d, history)
		case f.statedSize != 0 && f.size != f.statedSize:
			return errSize
		default:
			return d.skipWord()
		}
		if err != nil {
			return err
		}
	}
}

func (f *lz4Frame) decodeBlock(d *decoding, history int) error {
	head, err := d.number(4)
	if err != nil {
		return err
	}
	size := int(head &^ lz4Stored)
	if size > lz4.CompressBlockBound(f.largest) {
		return errHeader
	}
	data, err := d.take(size + f.sumSize)
	if err == nil {
		err = d.makeRoom(f.largest, history)
	}
	if err != nil {
		return err
	}
	data, stated, room := data[:size], data[size:], d.text[d.end:][:f.largest]
	if f.sumSize > 0 && xxh32Of(data) != binary.LittleEndian.Uint32(stated) {
		return errChecksum
	}
	if head&lz4Stored == 0 {
		size, err = lz4.UncompressBlockWithDict(data, room, d.text[max(d.end-history, 0):d.end])
	} else {
		copy(room, data)
	}
	if err != nil || size > len(room) {
		return errDamaged
	}
	d.end, f.size = d.end+size, f.size+uint64(size)
	return nil
}

// decodeLegacyLZ4 decodes what lz4 -l writes. It ends with the data, or at a size that no block has.
func decodeLegacyLZ4(d *decoding) error {
	frame := lz4Frame{largest: 8 << 20}
	err := d.skipWord()
	for err == nil && d.need(1) == nil {
		if err := d.need(4); err != nil {
			return err
		}
		if binary.LittleEndian.Uint32(d.data) > uint32(lz4.CompressBlockBound(frame.largest)) {
			return nil
		}
		err = frame.decodeBlock(d, 0)
	}
	return err
}
