//go:build unix

package memory

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

// Allocate gets memory straight from the system, so that running out is an error and not a crash,
// and so that it goes back the moment it is released.
func Allocate(size int) ([]byte, error) {
	memory, err := unix.Mmap(-1, 0, size, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_ANON|unix.MAP_PRIVATE)
	if err == nil {
		askForLargePages(memory)
	}
	return memory, err
}

// Release gives back what Allocate or Enlarge returned.
func Release(memory []byte) { _ = unix.Munmap(memory) }

// reserved is address space for the next large pages. It is guarded by the pool's lock.
var reserved []byte

func largePage() []byte {
	const pagesAtOnce = 8
	if len(reserved) < Largest {
		memory, err := Allocate((pagesAtOnce + 1) * Largest)
		if err != nil {
			return make([]byte, Largest)
		}
		reserved = memory[-uintptr(unsafe.Pointer(&memory[0]))%Largest:]
	}
	page := reserved[:Largest:Largest]
	reserved = reserved[Largest:]
	return page
}
