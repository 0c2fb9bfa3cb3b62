package decompress

import (
	"encoding/binary"
	"errors"
	"io"

	"github.com/klauspost/compress/zstd"
)

// frameParts follows a frame through its header and its blocks.
type frameParts struct {
	hasBegun, hasEnded bool
	checksumSize       int64
}

// frameHeadSize is enough to tell the size of any part.
const frameHeadSize = zstd.HeaderMaxSize + 4

// next returns the size of the part that data starts with. The checksum is not a part.
func (f *frameParts) next(data []byte) (size int64, err error) {
	const blockHeadSize, repeatedByte = 3, 1
	if !f.hasBegun {
		return f.begin(data)
	}
	if len(data) < blockHeadSize {
		return 0, io.ErrUnexpectedEOF
	}
	head := int64(binary.LittleEndian.Uint16(data)) | int64(data[2])<<16
	size = head >> 3
	if head>>1&3 == repeatedByte {
		size = 1
	}
	f.hasEnded = head&1 == 1
	return blockHeadSize + size, nil
}

func (f *frameParts) begin(data []byte) (size int64, err error) {
	var header zstd.Header
	if err := header.Decode(data); err != nil {
		return 0, err
	}
	f.hasBegun, f.hasEnded = true, header.Skippable
	if header.HasCheckSum {
		f.checksumSize = 4
	}
	return int64(header.HeaderSize) + int64(header.SkippableSize), nil
}

// A frameReader gives the data of one frame up to its checksum, so that the library reads no further.
type frameReader struct {
	*decoding
	frame frameParts
	left  int64 // left counts the bytes that remain of the current part.
}

// advance moves on to the next part, if nothing is left of the current one.
func (r *frameReader) advance() (err error) {
	for r.left == 0 && err == nil {
		if r.frame.hasEnded {
			return io.EOF
		}
		r.left, err = r.frame.next(r.data)
		if errors.Is(err, io.ErrUnexpectedEOF) {
			err = r.needMore()
		}
	}
	return err
}

func (r *frameReader) Read(p []byte) (n int, err error) {
	err = r.advance()
	if err == nil {
		err = r.need(1)
	}
	n = copy(p, r.data[:min(r.left, int64(len(r.data)))])
	r.skip(n)
	r.left -= int64(n)
	return n, err
}
