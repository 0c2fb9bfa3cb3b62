package osfile

import (
	"slices"
	"sync"
	"unsafe"

	"golang.org/x/sys/unix"
)

// A BatchReader opens, reads and closes several files of a RingDisk file system in one system call. It is not
// safe for concurrent use.
type BatchReader struct {
	ring    *ring
	results []int32
	names   []byte
	// beyond takes the byte after a file's text, if there is one.
	beyond [1]byte
}

// The requests for one file, in order. The second read proves that the first has reached the end, since
// io_uring may read short anywhere.
const (
	openRequest = iota
	readRequest
	readBeyondRequest
	closeRequest
	requestsPerFile
)

// abandoned maps each reader that has failed to its rooms. It keeps both from the collector for good, since the
// kernel may still be using their memory.
var abandoned sync.Map

// NewBatchReader returns a reader of up to a number of files at once, or nil if the system has no means for that.
func NewBatchReader(files int) *BatchReader {
	r := newRing(files*requestsPerFile, files)
	if r == nil {
		return nil
	}
	return &BatchReader{ring: r, results: make([]int32, files*requestsPerFile)}
}

// ReadWhole reads the file of each path into the room with the same index, which must not be empty or on the
// stack. It cuts each room down to the text, or sets it to nil if the file does not fit or cannot be read. If
// it reports false, neither the reader nor the memory of the rooms may be used again.
func (b *BatchReader) ReadWhole(paths []string, rooms [][]byte) (ok bool) {
	b.names = b.names[:0]
	for _, path := range paths {
		b.names = append(append(b.names, path...), 0)
	}
	name := b.names
	for i, path := range paths {
		b.addFile(int32(i), name, rooms[i])
		name = name[len(path)+1:]
	}
	if !b.ring.run(b.results) {
		abandoned.Store(b, slices.Clone(rooms))
		return false
	}
	for i := range paths {
		results := b.results[i*requestsPerFile:]
		if results[openRequest] == 0 && results[readRequest] >= 0 && results[readBeyondRequest] == 0 {
			rooms[i] = rooms[i][:results[readRequest]]
		} else {
			rooms[i] = nil
		}
	}
	return true
}

func (b *BatchReader) addFile(slot int32, name, room []byte) {
	const flags = unix.O_RDONLY | unix.O_NOCTTY | unix.O_NONBLOCK // A FIFO may have taken the file's place.
	b.ring.add(request{opcode: opOpen, flags: thenIfDone, fd: unix.AT_FDCWD, address: addressOf(name), openFlags: flags, slotPlusOne: uint32(slot + 1)})
	b.addRead(slot, room)
	b.addRead(slot, b.beyond[:])
	b.ring.add(request{opcode: opClose, slotPlusOne: uint32(slot + 1)})
}

func (b *BatchReader) addRead(slot int32, room []byte) {
	const filePosition = -1
	b.ring.add(request{opcode: opRead, flags: inSlot | thenAlways, fd: slot, offset: filePosition, address: addressOf(room), length: uint32(len(room))})
}

func addressOf(memory []byte) uint64 { return uint64(uintptr(unsafe.Pointer(&memory[0]))) }
