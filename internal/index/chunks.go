package index

import (
	"bufio"
	"cmp"
	"encoding/binary"
	"errors"
	"math/rand/v2"
	"os"
	"slices"

	"github.com/cespare/xxhash/v2"

	"bmgrep/internal/osfile"
)

// Every file of an index has this form, with numbers in little-endian order:
//
//	signature  8 bytes: "bmgidx", a NUL and the version
//	id         8 random bytes
//	chunks     each some bytes, and then 8 of checksum
//
// A checksum covers the chunk's bytes, its offset and the file's id, so a chunk is valid only where it was
// written. Files are never synced: one that a crash has torn fails its checksums, like any other damage.
//
// The version must change with the layout, and with anything that decides which bits a text sets. That
// includes the version of Unicode, so the header of a catalog names that too.
const (
	signature    = "bmgidx\x00\x01"
	prologueSize = len(signature) + 8
	checksumSize = 8
)

var (
	errDamaged = errors.New("is damaged")
	errVersion = errors.New("is in another version's format")
)

// A chunkRef is where the bytes of a chunk lie in its file.
type chunkRef struct{ offset, size int64 }

func checksum(id uint64, offset int64, chunk []byte) uint64 {
	return xxhash.Sum64(chunk) + id + uint64(offset)
}

// A chunkFile is a file of an index that is open for reading. It is read and not mapped, so a search
// holds only the chunks that it is using, and survives a file that is cut short.
type chunkFile struct {
	file *os.File
	id   uint64
	size int64
}

func openChunks(path string) (*chunkFile, error) {
	file, err := osfile.Open(path)
	if err != nil {
		return nil, err
	}
	var prologue [prologueSize]byte
	_, readErr := file.ReadAt(prologue[:], 0)
	info, err := file.Stat()
	version := len(signature) - 1
	switch {
	case err != nil || readErr != nil || string(prologue[:version]) != signature[:version]:
		err = errDamaged
	case prologue[version] != signature[version]:
		err = errVersion
	default:
		return &chunkFile{file, binary.LittleEndian.Uint64(prologue[len(signature):]), info.Size()}, nil
	}
	_ = file.Close()
	return nil, err
}

// read returns a chunk, in the memory of buffer if that is large enough.
func (f *chunkFile) read(ref chunkRef, buffer []byte) ([]byte, error) {
	if ref.offset < 0 || ref.size < 0 || ref.size > f.size || ref.offset > f.size-ref.size-checksumSize {
		return nil, errDamaged
	}
	stored := slices.Grow(buffer[:0], int(ref.size)+checksumSize)[:ref.size+checksumSize]
	_, err := f.file.ReadAt(stored, ref.offset)
	if err != nil || !f.isSound(ref.offset, stored) {
		return nil, errDamaged
	}
	return stored[:ref.size], nil
}

// isSound takes a chunk with its checksum.
func (f *chunkFile) isSound(offset int64, stored []byte) bool {
	size := len(stored) - checksumSize
	return binary.LittleEndian.Uint64(stored[size:]) == checksum(f.id, offset, stored[:size])
}

func (f *chunkFile) close() { _ = f.file.Close() }

// A chunkWriter writes a new file of an index. It keeps the first error for close.
type chunkWriter struct {
	file *os.File
	out  *bufio.Writer
	id   uint64
	size int64
}

func newID() uint64 { return rand.Uint64() }

func createChunks(path string, id uint64) (*chunkWriter, error) {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o600)
	if err != nil {
		return nil, err
	}
	w := &chunkWriter{file: file, out: bufio.NewWriterSize(file, 128<<10), id: id, size: int64(prologueSize)}
	_, _ = w.out.Write(binary.LittleEndian.AppendUint64([]byte(signature), id))
	return w, nil
}

func (w *chunkWriter) write(chunk []byte) chunkRef {
	ref := chunkRef{w.size, int64(len(chunk))}
	_, _ = w.out.Write(chunk)
	_, _ = w.out.Write(binary.LittleEndian.AppendUint64(w.out.AvailableBuffer(), checksum(w.id, ref.offset, chunk)))
	w.size += ref.size + checksumSize
	return ref
}

func (w *chunkWriter) close() error {
	err := w.out.Flush()
	return cmp.Or(err, w.file.Close())
}
