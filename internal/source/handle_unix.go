//go:build unix

package source

import (
	"errors"
	"io/fs"
	"os"
	"runtime"
	"strconv"
	"syscall"
	"time"

	"golang.org/x/sys/unix"

	"bmgrep/internal/osfile"
)

// A handle is a bare descriptor. An os.File costs several more system calls, which shows on a
// tree of small files.
type handle struct {
	fd int
	// isLocal says that this is a regular file on a local disk, so raw system calls will do.
	isLocal bool
}

func open(input Input, stdin *os.File) (handle, error) {
	const flags = unix.O_NONBLOCK // A FIFO may have taken the file's place since it was listed.
	switch {
	case input.Stdin:
		return handle{fd: int(stdin.Fd())}, nil
	case input.MayBlock:
		fd, err := osfile.OpenFD(input.Path, 0)
		return handle{fd: fd}, err
	case input.Disk >= osfile.LocalDisk:
		fd, err := rawOpen(input.Path, flags)
		if err == nil {
			return handle{fd, true}, nil
		}
	}
	fd, err := osfile.OpenFD(input.Path, flags)
	return handle{fd: fd}, err
}

// located looks up the file system of a regular file. It returns the handle with isLocal set, and
// whether a fault in a mapping of the file could keep every worker waiting.
func (h handle) located() (_ handle, mayHang bool) {
	h.isLocal = h.isLocal || osfile.FileSystemOf(h.fd) >= osfile.LocalDisk
	return h, !h.isLocal && runtime.GOOS == "linux"
}

// describe returns the size of a regular file, or -1, and whether it is the same file as other.
func (h handle) describe(other fs.FileInfo) (size int64, same bool, err error) {
	var stat syscall.Stat_t
	if h.isLocal {
		err = rawStat(h.fd, &stat)
	} else {
		err = syscall.Fstat(h.fd, &stat)
	}
	if err != nil || stat.Mode&unix.S_IFMT != unix.S_IFREG {
		return -1, false, err
	}
	if other != nil {
		id, ok := other.Sys().(*syscall.Stat_t)
		same = ok && id.Dev == stat.Dev && id.Ino == stat.Ino
	}
	return stat.Size, same, nil
}

// read returns 0 and no error at the end of the file.
func (h handle) read(p []byte) (int, error) {
	read := unix.Read
	if h.isLocal {
		read = rawRead
	}
	for {
		n, err := read(h.fd, p)
		switch {
		case err == nil:
			return n, nil
		case errors.Is(err, unix.EAGAIN):
			h.ready(time.Hour)
		case !errors.Is(err, unix.EINTR):
			return 0, err
		}
	}
}

func (h handle) readAt(p []byte, offset int64) (int, error) {
	readAt := unix.Pread
	if h.isLocal {
		readAt = rawReadAt
	}
	for {
		n, err := readAt(h.fd, p, offset)
		if !errors.Is(err, unix.EINTR) {
			return max(n, 0), err
		}
	}
}

// ready reports whether a read would return at once, waiting up to the timeout for that.
func (h handle) ready(timeout time.Duration) bool {
	for {
		n, err := unix.Poll([]unix.PollFd{{Fd: int32(h.fd), Events: unix.POLLIN}}, int(timeout.Milliseconds()))
		if !errors.Is(err, unix.EINTR) {
			return n > 0
		}
	}
}

func (h handle) seek(offset int64, whence int) int64 {
	position, _ := unix.Seek(h.fd, offset, whence)
	return max(position, 0)
}

// mappablePath names the open file itself, whatever has become of its path.
func (h handle) mappablePath(string) string { return "/dev/fd/" + strconv.Itoa(h.fd) }

func (h handle) close() {
	if h.isLocal {
		rawClose(h.fd)
	} else {
		_ = unix.Close(h.fd)
	}
}

// MaxOpen returns how many files may be searched at once. It leaves room for the other descriptors of
// the process, and for those that opening or mapping a file takes for a moment.
func MaxOpen() int {
	var limit unix.Rlimit
	if err := unix.Getrlimit(unix.RLIMIT_NOFILE, &limit); err != nil {
		return 1
	}
	return max((int(min(limit.Cur, 1<<20))-12)/3, 1)
}
