package walk

import (
	"encoding/binary"
	"io/fs"
	"os"
	"slices"
	"strings"
	"syscall"
	"unsafe"

	"golang.org/x/sys/unix"

	"bmgrep/internal/osfile"
)

// appendListing appends the children of a directory. It calls the kernel itself, because os.File hides
// their inodes and allocates twice for each.
func (w *Walker) appendListing(children []child, path string) ([]child, error) {
	fd, err := osfile.OpenFD(path, unix.O_DIRECTORY)
	if err != nil {
		return children, err
	}
	defer unix.Close(fd)
	if w.listing == nil {
		w.listing = make([]byte, 32<<10)
	}
	kind, call := osfile.FileSystemOf(fd), syscall.Syscall
	// A raw call keeps the Go scheduler from handing this core to another thread meanwhile.
	if kind >= osfile.Local {
		call = syscall.RawSyscall
	}
	for {
		n, _, errno := call(unix.SYS_GETDENTS64, uintptr(fd), uintptr(unsafe.Pointer(&w.listing[0])), uintptr(len(w.listing)))
		switch {
		case errno == unix.EINTR:
		case errno != 0:
			return children, errno
		case n == 0:
			return children, nil
		default:
			children = appendChildren(children, path, w.listing[:n], kind)
		}
	}
}

// appendChildren reads records of struct linux_dirent64.
func appendChildren(children []child, dir string, records []byte, kind osfile.FileSystem) []child {
	const lengthAt, typeAt, nameAt, usualLength = 16, 18, 19, 32
	children = slices.Grow(children, len(records)/usualLength)
	for text := string(records); text != ""; {
		length := binary.NativeEndian.Uint16(records[lengthAt:])
		c := child{kind: kindOf(text[typeAt])}
		c.name, _, _ = strings.Cut(text[nameAt:length], "\x00")
		if text[typeAt] == unix.DT_UNKNOWN {
			c.kind = linkOrType(dir + "/" + c.name)
		}
		if c.kind.IsRegular() {
			c.disk = kind
		}
		if c.disk == osfile.Plain {
			c.inode = binary.NativeEndian.Uint64(records)
		}
		if c.name != "." && c.name != ".." {
			children = append(children, c)
		}
		text, records = text[length:], records[length:]
	}
	return children
}

func kindOf(direntType byte) fs.FileMode {
	switch direntType {
	case unix.DT_REG:
		return 0
	case unix.DT_DIR:
		return fs.ModeDir
	case unix.DT_LNK:
		return fs.ModeSymlink
	}
	return fs.ModeIrregular
}

// linkOrType returns the type of a file on a file system whose listings have no types. A file that
// cannot be examined is taken to be regular, so that opening it reports why.
func linkOrType(path string) fs.FileMode {
	info, err := os.Lstat(path)
	if err == nil {
		return info.Mode().Type()
	}
	return 0
}
