// Package disk says what may be assumed of the file system that a file is on.
package osfile

// A FileSystem is a class of file systems. Each promises all that the one before does.
type FileSystem uint8

// The kinds.
const (
	// Other may keep a call waiting for any time, as NFS and FUSE can.
	Other FileSystem = iota
	// Local answers soon, so the Go scheduler need not be told of its calls.
	Local
	// Plain also lists true inode numbers, and reads short only at the end of a file.
	Plain
)
