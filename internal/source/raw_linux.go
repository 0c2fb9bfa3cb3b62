//go:build amd64 || arm64

package source

import (
	"strings"
	"syscall"
	"unsafe"

	"golang.org/x/sys/unix"
)

// These calls are for regular files on local disks. They do not tell the Go scheduler that they might
// block. If told, the scheduler keeps handing the worker's core to another thread, and its monitor
// never gets to sleep.

func result(n, _ uintptr, errno syscall.Errno) (int, error) {
	if errno != 0 {
		return 0, errno
	}
	return int(n), nil
}

// rawOpen fails on a path of 256 bytes or more.
func rawOpen(path string, flags int) (int, error) {
	var name [256]byte
	if copy(name[:], path) == len(name) || strings.IndexByte(path, 0) >= 0 {
		return 0, unix.ENAMETOOLONG
	}
	dir := unix.AT_FDCWD
	return result(syscall.RawSyscall(unix.SYS_OPENAT, uintptr(dir), uintptr(unsafe.Pointer(&name)), uintptr(flags|unix.O_CLOEXEC|unix.O_NOCTTY)))
}

func rawStat(fd int, stat *syscall.Stat_t) error {
	_, err := result(syscall.RawSyscall(unix.SYS_FSTAT, uintptr(fd), uintptr(unsafe.Pointer(stat)), 0))
	return err
}

func rawRead(fd int, p []byte) (int, error) {
	return result(syscall.RawSyscall(unix.SYS_READ, uintptr(fd), uintptr(unsafe.Pointer(unsafe.SliceData(p))), uintptr(len(p))))
}

func rawReadAt(fd int, p []byte, offset int64) (int, error) {
	return result(syscall.RawSyscall6(unix.SYS_PREAD64, uintptr(fd), uintptr(unsafe.Pointer(unsafe.SliceData(p))), uintptr(len(p)), uintptr(offset), 0, 0))
}

func rawClose(fd int) { _, _, _ = syscall.RawSyscall(unix.SYS_CLOSE, uintptr(fd), 0, 0) }
