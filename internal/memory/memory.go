// Package memory lends buffers and lists from outside the collected heap.
//
// A page fault can cost as much as searching 100 KB, and a search is often over before the heap has
// stopped growing. So memory is taken a large page at a time, and what is given back is used again.
//
// Start reading at Get and Put. Grow and its relatives build lists on those.
package memory

import (
	"math/bits"
	"sync"
	"unsafe"
)

const (
	smallestBits, largestBits = 12, 21
	// Largest is the size of a large page.
	Largest = 1 << largestBits
	// A buffer from Borrow is kept for reuse if it has at most 1<<keptBits bytes.
	keptBits = 24
)

var pool struct {
	sync.Mutex
	// spare holds a stack of buffers for each size. The top one is the likeliest to be in a cache.
	spare [keptBits + 1][][]byte
	fresh []byte
}

func classOf(size int) int { return max(bits.Len(uint(size-1)), smallestBits) }

// Get returns a buffer of at least size bytes, which may hold anything. size must be at most Largest.
func Get(size int) []byte {
	class := classOf(size)
	pool.Lock()
	defer pool.Unlock()
	spare := takeSpare(class)
	if spare != nil {
		return spare
	}
	size = 1 << class
	if size == Largest {
		return largePage()
	}
	if size > len(pool.fresh) {
		recycleFresh()
		pool.fresh = largePage()
	}
	buffer := pool.fresh[:size:size]
	pool.fresh = pool.fresh[size:]
	return buffer
}

func takeSpare(class int) []byte {
	spare := pool.spare[class]
	if len(spare) == 0 {
		return nil
	}
	pool.spare[class] = spare[:len(spare)-1]
	return spare[len(spare)-1]
}

// recycleFresh makes spare buffers of what is left of the page.
func recycleFresh() {
	for len(pool.fresh) > 0 {
		class := bits.Len(uint(len(pool.fresh))) - 1
		pool.spare[class] = append(pool.spare[class], pool.fresh[:1<<class:1<<class])
		pool.fresh = pool.fresh[1<<class:]
	}
}

// Put takes back what Get returned, which must not be used afterwards.
func Put(buffer []byte) {
	class := classOf(cap(buffer))
	pool.Lock()
	defer pool.Unlock()
	pool.spare[class] = append(pool.spare[class], buffer[:cap(buffer)])
}

// Grow returns a list with room for more elements, which must hold no pointers. The given list must be
// nil or come from Grow, and must not be used afterwards.
func Grow[T any](list []T, more int) []T {
	if len(list)+more <= cap(list) {
		return list
	}
	var larger []T
	wanted, size := max(len(list)+more, 2*cap(list)), int(unsafe.Sizeof(*new(T)))
	if wanted*size > Largest {
		larger = make([]T, wanted)
	} else {
		buffer := Get(wanted * size)
		larger = unsafe.Slice((*T)(unsafe.Pointer(&buffer[0])), len(buffer)/size)
	}
	larger = larger[:copy(larger, list)]
	Free(list)
	return larger
}

// Append is the built-in function, for a list that is nil or came from Grow.
func Append[T any](list []T, element T) []T {
	if len(list) == cap(list) {
		list = Grow(list, 1)
	}
	return append(list, element)
}

// Size returns the bytes that a list takes.
func Size[T any](list []T) int { return cap(list) * int(unsafe.Sizeof(*new(T))) }

// Free takes back a list that is nil or came from Grow.
func Free[T any](list []T) {
	size := Size(list)
	if size > 0 && size <= Largest {
		Put(unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(list))), 1<<classOf(size)))
	}
}
