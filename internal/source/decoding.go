package source

import (
	"errors"
	"io"

	"golang.org/x/text/transform"
)

// A decodingReader is a transform.Reader that reads more at a time, and decodes straight into the
// caller's memory.
type decodingReader struct {
	reader  io.Reader
	decoder transform.Transformer
	buffer  []byte
	stored  []byte // stored has been read into the buffer, and is not yet decoded.
	// leftover holds decoded bytes that a very small read had no room for.
	leftover []byte
	err      error
}

func newDecodingReader(r io.Reader, decoder transform.Transformer) io.Reader {
	return &decodingReader{reader: r, decoder: decoder, buffer: make([]byte, 32<<10)}
}

func (r *decodingReader) Read(p []byte) (n int, err error) {
	const roomy = 16 // This many bytes hold any character.
	if len(r.leftover) == 0 && len(p) >= roomy {
		return r.decode(p)
	}
	if len(r.leftover) == 0 {
		r.leftover = make([]byte, roomy)
		n, err = r.decode(r.leftover)
		r.leftover = r.leftover[:n]
	}
	n = copy(p, r.leftover)
	r.leftover = r.leftover[n:]
	return n, err
}

// decode reads at most once, since a second read might have to wait.
func (r *decodingReader) decode(p []byte) (int, error) {
	for hasRead := false; ; hasRead = true {
		n, read, err := r.decoder.Transform(p, r.stored, errors.Is(r.err, io.EOF))
		r.stored = r.stored[read:]
		switch {
		case n > 0:
			return n, nil
		case err != nil && !errors.Is(err, transform.ErrShortSrc):
			return 0, err
		case r.err != nil || hasRead:
			return 0, r.err
		}
		kept := copy(r.buffer, r.stored)
		n, r.err = r.reader.Read(r.buffer[kept:])
		r.stored = r.buffer[:kept+n]
	}
}
