package osfile

import (
	"io/fs"
	"syscall"
)

// TypeOf returns the type of a file. Go calls most reparse points irregular. Of those, a junction is a link to a
// directory, and the rest are files or directories that a driver such as OneDrive's supplies.
func TypeOf(info fs.FileInfo) fs.FileMode {
	mode := info.Mode().Type()
	if mode&fs.ModeIrregular == 0 {
		return mode
	}
	data, hasAttributes := info.Sys().(*syscall.Win32FileAttributeData)
	isJunction := hasAttributes && data.FileAttributes&syscall.FILE_ATTRIBUTE_DIRECTORY != 0 && !mode.IsDir()
	if isJunction {
		return fs.ModeSymlink
	}
	return mode &^ fs.ModeIrregular
}
