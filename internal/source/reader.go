package source

import (
	"errors"
	"io"
)

// A reader reads a handle from its current position.
type reader struct {
	handle handle
	// onDisk says that a short read means the end of the file, which is not so for pipes or /proc.
	onDisk bool
}

func (r *reader) Read(p []byte) (int, error) {
	n, err := r.handle.read(p)
	if err == nil && (n == 0 || r.onDisk && n < len(p)) {
		err = io.EOF
	}
	return n, err
}

// A wholeReader reads a regular file, and makes it an error if the file shrinks before its end is reached.
type wholeReader struct {
	io.Reader
	handle         handle
	size, position int64
}

func (r *wholeReader) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	r.position += int64(n)
	if !errors.Is(err, io.EOF) || r.position >= r.size {
		return n, err
	}
	// The files of /sys also end early, but keep the size that they claim.
	size, _, _ := r.handle.describe(nil)
	if size < r.size {
		return n, errTruncated
	}
	return n, err
}

// A positionReader reads a regular file without moving the file's position. It is an error if the file
// ends before end.
type positionReader struct {
	handle        handle
	position, end int64
}

func (r *positionReader) Read(p []byte) (int, error) {
	n, err := r.handle.readAt(p, r.position)
	r.position += int64(n)
	switch {
	case n > 0 || err != nil:
		return n, err
	case r.position < r.end:
		return 0, errTruncated
	}
	return 0, io.EOF
}

type readerAt struct{ handle handle }

func (r readerAt) ReadAt(p []byte, offset int64) (int, error) {
	return io.ReadFull(&positionReader{r.handle, offset, offset + int64(len(p))}, p)
}
