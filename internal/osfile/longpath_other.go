//go:build !unix

package osfile

import (
	"io/fs"
	"os"
)

// Open opens path for reading.
func Open(path string) (*os.File, error) { return os.Open(path) }

// Type returns the type of what path leads to.
func Type(path string) (fs.FileMode, error) {
	info, err := os.Stat(path)
	if err != nil {
		return 0, err
	}
	return TypeOf(info), nil
}

// HasInode reports whether a file may be the one with an inode number, which cannot be told here. info may be nil.
func HasInode(info fs.FileInfo, _ uint64) bool { return info != nil }
