package osfile

import (
	"fmt"
	"runtime"
	"sync/atomic"
	"syscall"
	"unsafe"

	"golang.org/x/sys/unix"
)

// A ring is an io_uring that runs one batch of requests at a time. The structures and numbers in this file are
// those of <linux/io_uring.h>, and io_uring_setup(2) and io_uring_enter(2) describe them.
type ring struct {
	fd int
	// The kernel shares the memory of all these.
	requests                    []request
	completions                 []completion
	requestTail, completionTail *atomic.Uint32
	completionHead              *atomic.Uint32
	// added counts the requests since the last run.
	added uint32
}

// A request is a struct io_uring_sqe.
type request struct {
	opcode, flags uint8
	_             uint16
	fd            int32
	offset        int64
	address       uint64
	length        uint32
	openFlags     uint32
	tag           uint64
	_             uint32
	slotPlusOne   uint32
	_             [2]uint64
}

// A completion is a struct io_uring_cqe.
type completion struct {
	tag    uint64
	result int32
	_      uint32
}

// parameters is a struct io_uring_params. Its two inner structures hold offsets into the shared memory.
type parameters struct {
	requestCount, completionCount, flags, _, _, features uint32
	_                                                    [4]uint32
	requests                                             struct{ _, tail, _, _, _, _, indexes, _, _, _ uint32 }
	completions                                          struct{ head, tail, _, _, _, entries, _, _, _, _ uint32 }
}

const (
	opOpen, opClose, opRead = 18, 19, 22
	// A request with inSlot names its file by a slot of the ring, and not by a descriptor. The request after one
	// with thenIfDone waits for it, and is cancelled if it fails. The request after one with thenAlways only waits.
	inSlot, thenIfDone, thenAlways = 1 << 0, 1 << 2, 1 << 3
	// featureLinkedFile lets a request use a file that an earlier one in its batch opens.
	featureLinkedFile = 1 << 12
	registerFiles     = 2
	enterGetEvents    = 1
	requestsOffset    = 0x10000000
)

// newRing returns a ring with room for a number of requests and of open files, or nil if the system has none.
func newRing(requests, slots int) *ring {
	// A filter of system calls may answer an unusual one by killing the process, as Android's does.
	filtered, err := unix.PrctlRetInt(unix.PR_GET_SECCOMP, 0, 0, 0, 0)
	if filtered != 0 || err != nil || !isRecentKernel(kernelRelease()) {
		return nil
	}
	var p parameters
	fd, _, errno := unix.RawSyscall(unix.SYS_IO_URING_SETUP, uintptr(requests), uintptr(unsafe.Pointer(&p)), 0)
	if errno != 0 {
		return nil
	}
	r := &ring{fd: int(fd)}
	runtime.AddCleanup(r, func(fd int) { _ = unix.Close(fd) }, r.fd)
	if p.features&featureLinkedFile == 0 || !r.mapQueues(&p) || !r.addSlots(slots) {
		return nil
	}
	return r
}

// isRecentKernel reports whether a release of Linux is 6.18 or later, the oldest on which the ring has been
// measured. An older kernel may defer each close: in 6.1, io_uring/rsrc.c leaves it to a worker, for up to a second.
func isRecentKernel(release string) bool {
	var major, minor int
	_, _ = fmt.Sscanf(release, "%d.%d", &major, &minor)
	return major > 6 || major == 6 && minor >= 18
}

func kernelRelease() string {
	var name unix.Utsname
	_ = unix.Uname(&name)
	return unix.ByteSliceToString(name.Release[:])
}

func (r *ring) mapQueues(p *parameters) bool {
	indexesEnd := p.requests.indexes + 4*p.requestCount
	completionsEnd := p.completions.entries + uint32(unsafe.Sizeof(completion{}))*p.completionCount
	queues := r.share(0, max(indexesEnd, completionsEnd))
	requests := r.share(requestsOffset, uint32(unsafe.Sizeof(request{}))*p.requestCount)
	if queues == nil || requests == nil {
		return false
	}
	word := func(offset uint32) *atomic.Uint32 { return (*atomic.Uint32)(unsafe.Pointer(&queues[offset])) }
	r.requestTail, r.completionHead, r.completionTail = word(p.requests.tail), word(p.completions.head), word(p.completions.tail)
	r.requests = unsafe.Slice((*request)(unsafe.Pointer(&requests[0])), p.requestCount)
	r.completions = unsafe.Slice((*completion)(unsafe.Pointer(&queues[p.completions.entries])), p.completionCount)
	for i := range p.requestCount { // The requests are taken in the order in which they lie.
		word(p.requests.indexes + 4*i).Store(i)
	}
	return true
}

// share maps a part of the ring's memory for as long as the ring lives. It returns nil if that fails.
func (r *ring) share(offset int64, size uint32) []byte {
	memory, err := unix.Mmap(r.fd, offset, int(size), unix.PROT_READ|unix.PROT_WRITE, unix.MAP_SHARED|unix.MAP_POPULATE)
	if err != nil {
		return nil
	}
	runtime.AddCleanup(r, func(memory []byte) { _ = unix.Munmap(memory) }, memory)
	return memory
}

func (r *ring) addSlots(count int) bool {
	empty := make([]int32, count)
	for i := range empty {
		empty[i] = -1
	}
	_, _, errno := unix.RawSyscall6(unix.SYS_IO_URING_REGISTER, uintptr(r.fd), registerFiles, uintptr(unsafe.Pointer(&empty[0])), uintptr(count), 0, 0)
	return errno == 0
}

// add queues a request. Its result will have the index of how many were added before it.
func (r *ring) add(q request) {
	q.tag = uint64(r.added)
	r.requests[(r.requestTail.Load()+r.added)&uint32(len(r.requests)-1)] = q
	r.added++
}

// run carries out the requests that have been added, and fills in their results. If it reports false, some may
// still be under way, and neither the ring nor their memory may be used again.
func (r *ring) run(results []int32) (ok bool) {
	defer runtime.KeepAlive(r)
	count, head := r.added, r.completionHead.Load()
	r.added = 0
	r.requestTail.Add(count)
	taken, errno := r.enter(count, count)
	if errno != 0 || taken != count {
		return false
	}
	for r.completionTail.Load()-head < count { // A signal ends the wait early.
		_, errno = r.enter(0, count)
		if errno != 0 && errno != unix.EINTR {
			return false
		}
	}
	for i := range count {
		done := &r.completions[(head+i)&uint32(len(r.completions)-1)]
		results[done.tag] = done.result
	}
	r.completionHead.Add(count)
	return true
}

// enter hands the kernel some requests, and waits until there is a number of completions.
func (r *ring) enter(requests, completions uint32) (taken uint32, errno syscall.Errno) {
	n, _, errno := unix.RawSyscall6(unix.SYS_IO_URING_ENTER, uintptr(r.fd), uintptr(requests), uintptr(completions), enterGetEvents, 0, 0)
	return uint32(n), errno
}
