package osfile

import (
	"errors"

	"golang.org/x/sys/unix"
)

// StampIn returns the stamp of a name in an open directory of a LocalDisk file system, if that is a regular file.
func StampIn(dir int, name string) (_ Stamp, ok bool) {
	var stat unix.Stat_t
	err := statIn(dir, name, &stat)
	return stampOf(&stat), err == nil && stat.Mode&unix.S_IFMT == unix.S_IFREG
}

// StampOf returns the stamp of an open file, if that is a regular one.
func StampOf(fd int) (_ Stamp, ok bool) {
	var stat unix.Stat_t
	err := unix.Fstat(fd, &stat)
	return stampOf(&stat), err == nil && stat.Mode&unix.S_IFMT == unix.S_IFREG
}

func stampOf(stat *unix.Stat_t) Stamp {
	device := uint64(stat.Dev) //nolint:unconvert // The type differs between processors.
	return Stamp{Device: device, Inode: stat.Ino, Size: stat.Size, Modified: stat.Mtim.Nano(), Changed: stat.Ctim.Nano()}
}

// Lock waits until no other process holds the lock of an open file, and holds it until the file is closed.
func Lock(fd int) error {
	for {
		err := unix.Flock(fd, unix.LOCK_EX)
		if !errors.Is(err, unix.EINTR) {
			return err
		}
	}
}

// IsOverlay reports whether an open directory is on overlayfs, whose files have the times of its layers.
func IsOverlay(dir int) bool {
	var info unix.Statfs_t
	return unix.Fstatfs(dir, &info) == nil && uint32(info.Type) == unix.OVERLAYFS_SUPER_MAGIC
}

// KeepsOwnTimes reports whether a name in an open directory is on a layer that sets its own change times. An image
// such as squashfs or erofs has no birth times, and repeats the modification time, which its maker chose.
func KeepsOwnTimes(dir int, name string) bool {
	var stat unix.Statx_t
	err := unix.Statx(dir, name, unix.AT_SYMLINK_NOFOLLOW, unix.STATX_BTIME|unix.STATX_CTIME|unix.STATX_MTIME, &stat)
	return err == nil && (stat.Mask&unix.STATX_BTIME != 0 || stat.Ctime != stat.Mtime)
}
