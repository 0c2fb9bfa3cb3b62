package source

import "golang.org/x/sys/unix"

// growPipe lets the writer of a pipe run further ahead, so that the two ends take turns less often.
func (h handle) growPipe() { _, _ = unix.FcntlInt(uintptr(h.fd), unix.F_SETPIPE_SZ, 1<<20) }

// remap returns memory from allocate at a larger size, without a copy or a second lot of pages.
func remap(memory []byte, size int) ([]byte, error) {
	larger, err := unix.Mremap(memory, size, unix.MREMAP_MAYMOVE)
	_ = unix.Madvise(larger, unix.MADV_HUGEPAGE)
	return larger, err
}
