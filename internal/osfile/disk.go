// Package osfile holds what the walk and the sources both need from the operating system.
//
// disk.go says what may be assumed of a file system. The longpath files open paths that are longer than
// the system takes in one call, so a deep tree can be searched without a descriptor for each level.
package osfile

// A FileSystem is a class of file systems. Each promises all that the one before does.
type FileSystem uint8

// The classes of file system.
const (
	// A PossiblyRemote file system may keep a call waiting for any time, as NFS and FUSE can.
	PossiblyRemote FileSystem = iota
	// A LocalDisk file system answers soon, so the Go scheduler need not be told of its calls.
	LocalDisk
	// A NativeDisk file system also lists true inode numbers, and reads short only at the end of a file.
	NativeDisk
	// A RingDisk file system also lets io_uring read from its cache without a helper thread. Through those
	// threads, a search of tmpfs takes over a quarter longer than with ordinary calls.
	RingDisk
)
