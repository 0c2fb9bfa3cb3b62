package input

import (
	"reflect"
	"runtime/debug"
	"sync/atomic"
	"time"

	"golang.org/x/exp/mmap"
)

// A mapping is a whole file in the address space.
type mapping struct {
	reader *mmap.ReaderAt
	bytes  []byte
	// The file is read, not mapped, up to readUntil. backOff is how far that was last put ahead.
	readUntil, backOff atomic.Int64
	touched            atomic.Uint32 // keeps the compiler from dropping loads
}

// newMapping returns nil if the first size bytes of the file cannot be had in place.
func newMapping(path string, size int64) *mapping {
	reader, err := mmap.Open(path)
	if err != nil {
		return nil
	}
	m := &mapping{reader: reader, bytes: mappedBytes(reader)}
	if int64(len(m.bytes)) < size {
		m.close()
		return nil
	}
	return m
}

// mappedBytes returns the memory behind reader, which the package offers only by copy. It returns
// nil if the package keeps it some other way, and then the file is read.
func mappedBytes(reader *mmap.ReaderAt) []byte {
	field := reflect.ValueOf(reader).Elem().FieldByName("data")
	if !field.IsValid() || field.Type() != reflect.TypeFor[[]byte]() {
		return nil
	}
	return field.Bytes()
}

func (m *mapping) close() {
	if m != nil {
		_ = m.reader.Close()
	}
}

// isFast reports whether a chunk is better searched in place than read.
//
// It is if the page cache holds it in large pages, which one fault maps. With small pages the
// faults cost several times a copy. One file can have both, so each chunk is timed, and after a
// slow one a stretch is read without asking, twice as long each time.
func (m *mapping) isFast(base int64, size int) bool {
	const (
		faultAround  = 64 << 10 // Linux maps this much at one fault
		faultless    = 5 * time.Microsecond
		firstBackOff = 2 << 20
		maxBackOff   = 128 << 20
	)
	if base < m.readUntil.Load() {
		return false
	}
	chunk := m.bytes[base:][:size]
	m.touched.Store(uint32(chunk[size-1]))
	start := time.Now()
	for i := size - 1 - faultAround; i > 0; i -= faultAround {
		m.touched.Store(uint32(chunk[i]))
	}
	if time.Since(start) < faultless {
		m.backOff.Store(0)
	} else if base >= m.readUntil.Load() {
		m.backOff.Store(min(max(2*m.backOff.Load(), firstBackOff), maxBackOff))
		m.readUntil.Store(base + m.backOff.Load())
	}
	return true // its faults are paid for
}

// Guard runs use, which may touch mapped blocks. If the file has shrunk from under them, use is
// abandoned and Guard returns an error.
func Guard(use func()) (err error) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		if cause := recover(); cause != nil {
			if _, isFault := cause.(interface{ Addr() uintptr }); !isFault {
				panic(cause)
			}
			err = errTruncated
		}
	}()
	use()
	return nil
}
