//go:build amd64 || arm64

package osfile

import (
	"syscall"
	"unsafe"

	"golang.org/x/sys/unix"
)

// statIn neither allocates nor tells the Go scheduler, since it is called for every file of a tree.
func statIn(dir int, name string, stat *unix.Stat_t) error {
	var terminated [unix.NAME_MAX + 1]byte
	if copy(terminated[:], name) == len(terminated) {
		return unix.ENAMETOOLONG
	}
	_, _, errno := syscall.RawSyscall6(unix.SYS_NEWFSTATAT, uintptr(dir), uintptr(unsafe.Pointer(&terminated)), uintptr(unsafe.Pointer(stat)), unix.AT_SYMLINK_NOFOLLOW, 0, 0)
	if errno != 0 {
		return errno
	}
	return nil
}
