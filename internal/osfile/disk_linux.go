package osfile

import "golang.org/x/sys/unix"

// FileSystemOf returns the class of the file system that an open descriptor is on.
func FileSystemOf(fd int) FileSystem {
	const zfsMagic = 0x2fc12fc1
	var info unix.Statfs_t
	if unix.Fstatfs(fd, &info) != nil {
		return PossiblyRemote
	}
	switch uint32(info.Type) {
	case unix.EXT4_SUPER_MAGIC, unix.XFS_SUPER_MAGIC, unix.BTRFS_SUPER_MAGIC:
		return RingDisk
	case unix.TMPFS_MAGIC:
		return NativeDisk
	case unix.OVERLAYFS_SUPER_MAGIC, unix.F2FS_SUPER_MAGIC, unix.BCACHEFS_SUPER_MAGIC, unix.RAMFS_MAGIC, zfsMagic:
		return LocalDisk
	}
	return PossiblyRemote
}
