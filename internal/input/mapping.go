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
	// stripes says for each stripe whether it is fast, slow, or untried.
	stripes []atomic.Int32
	// slowRun is how many stripes were last taken for slow on the evidence of one.
	slowRun atomic.Int32
	touched atomic.Uint32 // keeps the compiler from dropping loads
}

const (
	// stripeSize is that of the largest page in the page cache.
	stripeSize = 2 << 20
	// worthTrying is the least size of a file that is likely to have such pages.
	worthTrying = 16 << 20
)

const (
	untried = iota
	fast
	slow
)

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
	m.stripes = make([]atomic.Int32, (size-1)/stripeSize+1)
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

// isFast reports whether the chunk at a position is better searched in place than read.
//
// It is if the page cache holds it in a large page, which one fault maps. With small pages the
// faults cost several times a copy. One file can have both, so each stripe is timed.
func (m *mapping) isFast(position int64) bool {
	if len(m.bytes) < worthTrying {
		return false
	}
	stripe := int(position / stripeSize)
	m.try(stripe)
	if position%stripeSize == 0 { // one worker takes the fault, before several can meet at it
		m.try(stripe + 1)
	}
	return m.stripes[stripe].Load() == fast
}

// try touches a stripe twice, and sees whether the second touch faults too. Trying has its own cost,
// so after a slow stripe more are taken for slow, twice as many each time.
func (m *mapping) try(stripe int) {
	const faultless, maxSlowRun = 2 * time.Microsecond, 64
	if stripe == len(m.stripes) || !m.stripes[stripe].CompareAndSwap(untried, slow) {
		return
	}
	bytes := m.bytes[stripe*stripeSize:]
	m.touched.Store(uint32(bytes[0]))
	start := time.Now()
	m.touched.Store(uint32(bytes[min(len(bytes), stripeSize)/2]))
	if time.Since(start) < faultless {
		m.stripes[stripe].Store(fast)
		m.slowRun.Store(0)
		return
	}
	run := min(max(2*m.slowRun.Load(), 1), maxSlowRun)
	m.slowRun.Store(run)
	for i := stripe + 1; i < min(stripe+int(run), len(m.stripes)); i++ {
		m.stripes[i].CompareAndSwap(untried, slow)
	}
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
