//go:build unix

package osfile

import (
	"errors"
	"io/fs"
	"os"
	"strings"
	"syscall"

	"golang.org/x/sys/unix"
)

// OpenFD opens path for reading, with the extra flags, and returns its descriptor.
func OpenFD(path string, flags int) (fd int, err error) {
	err = at(path, func(dir int, name string) error {
		fd, err = openAt(dir, name, flags)
		return err
	})
	return fd, err
}

// Open opens path for reading. It does not wait for a FIFO to get a writer.
func Open(path string) (*os.File, error) {
	fd, err := OpenFD(path, unix.O_NONBLOCK)
	if err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(fd), path), nil
}

// Type returns what path leads to: 0 for a regular file, fs.ModeDir, or fs.ModeIrregular.
func Type(path string) (fs.FileMode, error) {
	var stat unix.Stat_t
	err := at(path, func(dir int, name string) error { return unix.Fstatat(dir, name, &stat, 0) })
	switch stat.Mode & unix.S_IFMT {
	case unix.S_IFREG:
		return 0, err
	case unix.S_IFDIR:
		return fs.ModeDir, err
	}
	return fs.ModeIrregular, err
}

// DeviceOf returns a number that identifies the file system of what path leads to, or 0.
func DeviceOf(path string) uint64 {
	var stat unix.Stat_t
	_ = at(path, func(dir int, name string) error { return unix.Fstatat(dir, name, &stat, 0) })
	return uint64(stat.Dev) //nolint:unconvert // The type differs between systems.
}

// HasInode reports whether a file may be the one with an inode number. info may be nil.
func HasInode(info fs.FileInfo, inode uint64) bool {
	if info == nil {
		return false
	}
	stat, ok := info.Sys().(*syscall.Stat_t)
	return !ok || stat.Ino == inode
}

func openAt(dir int, name string, flags int) (int, error) {
	for {
		fd, err := unix.Openat(dir, name, unix.O_RDONLY|unix.O_CLOEXEC|unix.O_NOCTTY|flags, 0)
		if !errors.Is(err, unix.EINTR) {
			return fd, err
		}
	}
}

// at calls use with the whole path. If the system cannot resolve that much at once, it calls use again
// with a directory near the end of the path.
func at(path string, use func(dir int, name string) error) error {
	err := use(unix.AT_FDCWD, path)
	switch {
	case errors.Is(err, unix.ENAMETOOLONG):
		return inSteps(unix.AT_FDCWD, path, 700, use)
	case errors.Is(err, unix.ELOOP): // The system limits the number of links in one path.
		return inSteps(unix.AT_FDCWD, path, 1, use)
	}
	return err
}

// inSteps descends from dir by at least step bytes of path at a time.
func inSteps(dir int, path string, step int, use func(dir int, name string) error) error {
	release := func() {
		if dir != unix.AT_FDCWD {
			_ = unix.Close(dir)
		}
	}
	defer release()
	for len(path) > step {
		slash := strings.IndexByte(path[step:], '/')
		rest := strings.TrimLeft(path[step+max(slash, 0):], "/")
		if slash < 0 || rest == "" {
			break
		}
		next, err := openAt(dir, path[:step+slash], unix.O_DIRECTORY)
		if err != nil {
			return err
		}
		release()
		dir, path = next, rest
	}
	return use(dir, path)
}
