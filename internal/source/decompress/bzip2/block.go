// Package bzip2 decodes one block of a bzip2 stream from a slice, so that several blocks can be decoded
// at once.
//
// Start reading at Read, which undoes the Huffman and move-to-front stages. inversebwt.go and runs.go
// undo the other two.
package bzip2

import (
	"errors"
	"io"
)

const (
	// MaxSize is the most bytes in a block before its runs are written out.
	MaxSize = 900_000
	// Scratch is how many words of memory it takes to decode a block.
	Scratch = 1 << 20

	groupSize, maxTables = 50, 6
)

var (
	errDamaged    = errors.New("a block does not decode")
	errRandomised = errors.New("it has a randomised block, as only bzip2 before 0.9.5 wrote")
)

// A Block is the Burrows-Wheeler transform of some bytes: the last column of their sorted rotations.
type Block struct {
	column *[Scratch]uint32 // Each word of column holds one byte.
	size   int
	origin int // origin is the row of the unrotated bytes.
	counts [256]uint32
}

// Read reads a block, starting just after its checksum. If the data ends too soon, the error is
// io.ErrUnexpectedEOF.
func Read(b *Bits, scratch *[Scratch]uint32) (*Block, error) {
	block := &Block{column: scratch}
	err := block.read(b)
	if b.hasOverrun() {
		return nil, io.ErrUnexpectedEOF
	}
	return block, err
}

func (k *Block) read(b *Bits) error {
	if b.flag() {
		return errRandomised
	}
	k.origin = b.number(24)
	used := readUsed(b)
	tableCount := b.number(3)
	if len(used) == 0 || tableCount < 2 || tableCount > maxTables {
		return errDamaged
	}
	selectors, isValid := readSelectors(b, tableCount)
	var tables [maxTables]table
	for i := range tableCount {
		isValid = isValid && tables[i].read(b, len(used)+2)
	}
	isValid = isValid && k.readColumn(b, used, selectors, &tables)
	if !isValid || k.origin >= k.size {
		return errDamaged
	}
	return nil
}

// readUsed returns the bytes that occur in the block.
func readUsed(b *Bits) (used []byte) {
	rows := b.number(16)
	for value := range 256 {
		if rows<<(value/16)&0x8000 != 0 && b.flag() {
			used = append(used, byte(value))
		}
	}
	return used
}

// readSelectors returns the table for each group of symbols.
func readSelectors(b *Bits, tableCount int) (selectors []byte, isValid bool) {
	recent := moveToFront{0, 1, 2, 3, 4, 5}
	selectors = make([]byte, b.number(15))
	for i := range selectors {
		rank := 0
		for rank < tableCount && b.flag() {
			rank++
		}
		if rank == tableCount {
			return nil, false
		}
		selectors[i] = recent.use(uint8(rank))
	}
	return selectors, true
}

// readColumn undoes the Huffman codes, the runs of zeros and the move-to-front transform. Symbols 0 and
// 1 are RUNA and RUNB, the digits 1 and 2 of the length of a run. The last symbol ends the block, and
// any other is a rank plus one.
func (k *Block) readColumn(b *Bits, used, selectors []byte, tables *[maxTables]table) (isValid bool) {
	var recent moveToFront
	copy(recent[:], used)
	size, digit := 0, 1
	for _, selector := range selectors {
		var group [groupSize]uint16
		for _, symbol := range tables[selector].decode(b, group[:], len(used)+1) {
			switch {
			case int(symbol) > len(used):
				k.size = size
				return int(symbol) == len(used)+1 && size <= MaxSize
			case symbol > 1:
				value := recent.use(uint8(symbol - 1))
				k.column[size] = uint32(value)
				k.counts[value]++
				size, digit = size+1, 1
			case size+digit<<symbol > MaxSize:
				return false
			default:
				size, digit = k.repeat(size, digit<<symbol, recent[0]), 2*digit
			}
		}
		if size > MaxSize {
			return false
		}
	}
	return false
}

func (k *Block) repeat(size, count int, value byte) int {
	k.counts[value] += uint32(count)
	for at, v := size, uint32(value); at < size+count; at += 4 {
		*(*[4]uint32)(k.column[at:]) = [4]uint32{v, v, v, v}
	}
	return size + count
}
