package memory

import "golang.org/x/sys/unix"

func askForLargePages(memory []byte) { _ = unix.Madvise(memory, unix.MADV_HUGEPAGE) }

// Enlarge returns memory from Allocate at a larger size, without a copy or a second lot of pages.
func Enlarge(memory []byte, size int) ([]byte, error) {
	return unix.Mremap(memory, size, unix.MREMAP_MAYMOVE)
}
