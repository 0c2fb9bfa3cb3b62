//go:build !windows

package osfile

import "io/fs"

// TypeOf returns the type of a file.
func TypeOf(info fs.FileInfo) fs.FileMode { return info.Mode().Type() }
