package source

import "golang.org/x/sys/unix"

// growPipe lets the writer of a pipe run further ahead, so that the two ends take turns less often.
func (h handle) growPipe() { _, _ = unix.FcntlInt(uintptr(h.fd), unix.F_SETPIPE_SZ, 1<<20) }
