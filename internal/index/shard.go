package index

import (
	"encoding/binary"
	"fmt"
	"math/bits"
	"path/filepath"
	"slices"
)

// A shard holds the filters of some files, all of one order, as the columns of a matrix of bits. It is a file
// of chunks, each with the same number of whole rows. Bit b of column c is bit b*columns + c of the chunks'
// bytes together, counting from the low bit of each byte. A shard is never changed.
type shard struct {
	id             uint64
	order, columns int64
}

const (
	// A shard holds at most maxShardSize bytes and maxColumns files, which bounds the memory of a build.
	maxShardSize = 1 << maxOrder / 8
	maxColumns   = 16 << 10
	// A chunk has about this many bits, unless 8 rows are more.
	chunkBits = 8 << 10
)

// capacityOf returns how many filters of an order fill a shard.
func capacityOf(order int64) int64 { return min(int64(8*maxShardSize)>>order, maxColumns) }

func (s *shard) hasValidShape() bool {
	return minOrder <= s.order && s.order <= maxOrder && 0 < s.columns && s.columns <= capacityOf(s.order)
}

func (s *shard) name() string { return fmt.Sprintf("%016x", s.id) }

// rowsPerChunk returns a power of two that makes a chunk a whole number of bytes.
func (s *shard) rowsPerChunk() int64 {
	rows := int64(8)
	for rows < 1<<s.order && rows*s.columns < chunkBits {
		rows *= 2
	}
	return rows
}

func (s *shard) chunkSize() int64 { return s.rowsPerChunk() * s.columns / 8 }

func (s *shard) chunk(number int64) chunkRef {
	return chunkRef{int64(prologueSize) + number*(s.chunkSize()+checksumSize), s.chunkSize()}
}

// write writes the shard in the directory of an index. filters holds the columns one after another, and matrix
// is scratch memory of maxShardSize bytes.
func (s *shard) write(dir string, filters filter, matrix []byte) error {
	matrix = matrix[:8*len(filters)]
	clear(matrix)
	words, columns := len(filters)/int(s.columns), int(s.columns)
	// The same word of every filter is taken together, so that the rows being written stay in the cache.
	for word := range words {
		for column := range columns {
			for rest := filters[column*words+word]; rest != 0; rest &= rest - 1 {
				bit := uint((64*word+bits.TrailingZeros64(rest))*columns + column)
				matrix[bit/8] |= 1 << (bit % 8)
			}
		}
	}
	w, err := createChunks(filepath.Join(dir, s.name()), s.id)
	if err != nil {
		return err
	}
	for chunk := range slices.Chunk(matrix, int(s.chunkSize())) {
		w.write(chunk)
	}
	return w.close()
}

// A shardReader reads the rows of a shard. It keeps the first error.
type shardReader struct {
	*shard
	file   *chunkFile
	buffer []byte
	err    error
}

func (s *shard) open(dir string) (*shardReader, error) {
	file, err := openChunks(filepath.Join(dir, s.name()))
	if err != nil {
		return nil, errDamaged
	}
	if file.id != s.id {
		file.close()
		return nil, errDamaged
	}
	return &shardReader{shard: s, file: file}, nil
}

// intersect removes from a set the columns that lack the bit of a hash.
func (r *shardReader) intersect(set columnSet, hash uint64) {
	row, perChunk := int64(hash)&(1<<r.order-1), r.rowsPerChunk()
	if r.err == nil {
		r.buffer, r.err = r.file.read(r.chunk(row/perChunk), r.buffer)
	}
	if r.err != nil {
		return
	}
	first := row % perChunk * r.columns
	for i := range set {
		set[i] &= wordAt(r.buffer, first+64*int64(i))
	}
	set[len(set)-1] &= ^uint64(0) >> (-r.columns & 63)
}

// wordAt returns the 64 bits that start at a bit of some bytes, with zeros for those past the end.
func wordAt(bytes []byte, bit int64) uint64 {
	var padded [9]byte
	copy(padded[:], bytes[bit/8:])
	return binary.LittleEndian.Uint64(padded[:])>>(bit%8) | uint64(padded[8])<<(64-bit%8)
}

// load returns the whole matrix of a shard, in the memory of buffer if that is large enough.
func (s *shard) load(dir string, buffer []byte) (matrix []byte, err error) {
	r, err := s.open(dir)
	if err != nil {
		return buffer, err
	}
	defer r.file.close()
	stride := s.chunkSize() + checksumSize
	size := (1 << s.order) / s.rowsPerChunk() * stride
	stored := slices.Grow(buffer[:0], int(size))[:size]
	_, err = r.file.file.ReadAt(stored, int64(prologueSize))
	matrix = stored[:0]
	for at := int64(0); at < size; at += stride {
		if err != nil || !r.file.isSound(int64(prologueSize)+at, stored[at:at+stride]) {
			return stored, errDamaged
		}
		matrix = append(matrix, stored[at:at+stride-checksumSize]...)
	}
	return matrix, nil
}

// filterIn returns one column of the shard's matrix.
func (s *shard) filterIn(matrix []byte, column int64) filter {
	f := make(filter, 1<<s.order/64)
	for row := range int64(1) << s.order {
		bit := row*s.columns + column
		f[row/64] |= uint64(matrix[bit/8]>>(bit%8)&1) << (row % 64)
	}
	return f
}
