//go:build !linux

package osfile

// FileSystemOf returns the class of the file system that an open descriptor is on.
func FileSystemOf(int) FileSystem { return PossiblyRemote }
