package walk

import (
	"encoding/binary"
	"os"
	"strings"
	"syscall"
	"unsafe"

	"golang.org/x/sys/unix"

	"bmgrep/internal/osfile"
)

// A listing is an open directory. It calls the kernel itself, because os.File hides the inodes of the
// children and allocates twice for each.
type listing struct {
	fd     int
	disk   osfile.FileSystem
	path   string
	buffer []byte
}

func (l *listing) open(path string) (err error) {
	l.path = path
	l.fd, err = osfile.OpenFD(path, unix.O_DIRECTORY)
	if err == nil {
		l.disk = osfile.FileSystemOf(l.fd)
	}
	return err
}

func (l *listing) close() { _ = unix.Close(l.fd) }

// appendAll appends the children of the directory. No file is marked as hidden here.
func (l *listing) appendAll(children []Child, _ bool) ([]Child, error) {
	if l.buffer == nil {
		l.buffer = make([]byte, 32<<10)
	}
	call := syscall.Syscall
	// A raw call keeps the Go scheduler from handing this core to another thread meanwhile.
	if l.disk >= osfile.LocalDisk {
		call = syscall.RawSyscall
	}
	for {
		n, _, errno := call(unix.SYS_GETDENTS64, uintptr(l.fd), uintptr(unsafe.Pointer(&l.buffer[0])), uintptr(len(l.buffer)))
		switch {
		case errno == unix.EINTR:
		case errno != 0:
			return children, errno
		case n == 0:
			return children, nil
		default:
			children = l.appendRecords(children, l.buffer[:n])
		}
	}
}

// appendRecords reads records of struct linux_dirent64.
func (l *listing) appendRecords(children []Child, records []byte) []Child {
	const lengthAt, typeAt, nameAt = 16, 18, 19
	for text := string(records); text != ""; {
		length := binary.NativeEndian.Uint16(records[lengthAt:])
		c := Child{Kind: kindOfDirent(text[typeAt]), number: binary.NativeEndian.Uint64(records)}
		c.Name, _, _ = strings.Cut(text[nameAt:length], "\x00")
		if text[typeAt] == unix.DT_UNKNOWN {
			c.Kind = linkOrType(l.path + "/" + c.Name)
		}
		if c.Name != "." && c.Name != ".." {
			children = append(children, c)
		}
		text, records = text[length:], records[length:]
	}
	return children
}

func kindOfDirent(direntType byte) Kind {
	switch direntType {
	case unix.DT_REG:
		return Regular
	case unix.DT_DIR:
		return Directory
	case unix.DT_LNK:
		return link
	}
	return special
}

// linkOrType returns the type of a file on a file system whose listings have no types. A file that
// cannot be examined is taken to be regular, so that opening it reports why.
func linkOrType(path string) Kind {
	info, err := os.Lstat(path)
	if err == nil {
		return kindOf(info.Mode())
	}
	return Regular
}
