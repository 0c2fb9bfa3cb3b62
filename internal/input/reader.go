package input

import "io"

// A reader reads a handle from its current position.
type reader struct {
	handle handle
	// remaining is how much is left of the size that a regular file had when it was opened.
	remaining int64
}

func (r *reader) Read(p []byte) (int, error) {
	n, err := r.handle.read(p)
	r.remaining -= int64(n)
	if err == nil && (n == 0 || r.remaining == 0 && n < len(p)) { // saves small files a call
		err = io.EOF
	}
	return n, err
}

// A positionReader reads a regular file without moving its position. The file must reach to end.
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
