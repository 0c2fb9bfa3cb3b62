//go:build !linux

package osfile

// FileSystemOf takes an open descriptor.
func FileSystemOf(int) FileSystem { return Other }
