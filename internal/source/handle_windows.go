package source

import (
	"bmgrep/internal/osfile"
	"errors"
	"io"
	"io/fs"
	"os"
)

type handle struct{ file *os.File }

func open(input Input, stdin *os.File) (handle, error) {
	if input.Stdin {
		return handle{stdin}, nil
	}
	file, err := os.Open(input.Path)
	return handle{file}, err
}

func (h handle) describe(other fs.FileInfo) (size int64, same bool, err error) {
	info, err := h.file.Stat()
	if err != nil || !osfile.TypeOf(info).IsRegular() {
		return -1, false, err
	}
	return info.Size(), other != nil && os.SameFile(info, other), nil
}

func (h handle) located() (_ handle, mayHang bool) { return h, false }

func (h handle) read(p []byte) (int, error) { return withoutEOF(h.file.Read(p)) }

func (h handle) readAt(p []byte, offset int64) (int, error) {
	return withoutEOF(h.file.ReadAt(p, offset))
}

func withoutEOF(n int, err error) (int, error) {
	if errors.Is(err, io.EOF) {
		return n, nil
	}
	return n, err
}

func (h handle) seek(offset int64, whence int) int64 {
	position, _ := h.file.Seek(offset, whence)
	return position
}

// mappablePath returns "" for standard input, which is then read.
func (handle) mappablePath(path string) string {
	if path == "-" {
		return ""
	}
	return path
}

func (h handle) close() { _ = h.file.Close() }

// MaxOpen returns how many files may be open at once.
func MaxOpen() int { return 256 }
