package archive

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"strconv"
)

var (
	errCpioCut    = errors.New("the cpio archive is cut short")
	errCpioHeader = errors.New("a cpio header is damaged, or of a kind that is not supported")
)

// A cpioHeader is what matters of a header in any of the forms that cpio(5) describes. The member's name
// follows it.
type cpioHeader struct {
	size int
	// alignment is the number of bytes to which the name and the body are each padded.
	alignment int64
	// nameSize includes the NUL that ends the name.
	mode, nameSize, bodySize int64
}

// The sizes of a header in each form, in bytes.
const binaryCpioSize, oldCpioSize, newCpioSize = 26, 76, 110

// parseCpioHeader reads the header that some bytes start with, and reports whether there is one.
func parseCpioHeader(data []byte) (h cpioHeader, ok bool) {
	const longestName = 1 << 20
	has := func(magic string, size int) bool { return len(data) >= size && string(data[:len(magic)]) == magic }
	switch {
	case has("070701", newCpioSize), has("070702", newCpioSize):
		h = cpioHeader{newCpioSize, 4, parseDigits(data[14:22], 16), parseDigits(data[94:102], 16), parseDigits(data[54:62], 16)}
	case has("070707", oldCpioSize):
		h = cpioHeader{oldCpioSize, 1, parseDigits(data[18:24], 8), parseDigits(data[59:65], 8), parseDigits(data[65:76], 8)}
	case has("\xc7\x71", binaryCpioSize):
		word := func(i int) int64 { return int64(binary.LittleEndian.Uint16(data[2*i:])) }
		h = cpioHeader{binaryCpioSize, 2, word(3), word(10), word(11)<<16 | word(12)}
	}
	return h, h.mode >= 0 && h.bodySize >= 0 && 0 < h.nameSize && h.nameSize <= longestName
}

// parseDigits returns -1 for a field that is not a number.
func parseDigits(field []byte, base int) int64 {
	n, err := strconv.ParseUint(string(field), base, 62)
	if err != nil {
		return -1
	}
	return int64(n)
}

// isCpio looks for the end of the first name too, since other files have the signatures by chance.
func isCpio(head []byte) bool {
	h, ok := parseCpioHeader(head)
	return ok && h.nameSize > 1 && int64(bytes.IndexByte(head[h.size:], 0)) == h.nameSize-1
}

type cpioReader struct {
	bodies
	warning string
}

// NewCpio returns the archive that a stream holds, and any that are joined to it.
func NewCpio(stream io.Reader) Archive {
	return &cpioReader{bodies: bodies{input: bufio.NewReaderSize(stream, 32<<10), errCut: errCpioCut}}
}

func (c *cpioReader) Warning() string { return c.warning }
func (*cpioReader) Close()            {}

func (c *cpioReader) Next() (Member, error) {
	const typeBits, regular = 0o170000, 0o100000
	for {
		header, name, err := c.readHeader()
		if err == nil && name == "TRAILER!!!" {
			err = c.findNextArchive()
		} else if err == nil && header.mode&typeBits == regular {
			return &streamedMember{name: name, size: c.body, text: &c.bodies}, nil
		}
		if err != nil {
			return nil, err
		}
	}
}

// readHeader moves to the next body.
func (c *cpioReader) readHeader() (h cpioHeader, name string, err error) {
	err = c.skipBody()
	if err != nil {
		return h, "", err
	}
	next, err := c.input.Peek(newCpioSize)
	h, ok := parseCpioHeader(next)
	switch {
	case !ok && err == nil:
		return h, "", errCpioHeader
	case !ok:
		c.note(0, err)
		return h, "", c.err
	}
	size := int64(h.size) + h.nameSize
	withName := make([]byte, size+-size&(h.alignment-1))
	_, err = c.readFull(withName)
	c.body, c.padding = h.bodySize, -h.bodySize&(h.alignment-1)
	return h, beforeNUL(withName[h.size:]), err
}

// findNextArchive passes over the zeros that fill the last block. It returns io.EOF unless a header follows.
func (c *cpioReader) findNextArchive() error {
	for {
		next, err := c.input.Peek(HeadSize)
		zeros := len(next) - len(bytes.TrimLeft(next, "\x00"))
		switch {
		case zeros > 0 && (err == nil || errors.Is(err, io.EOF)):
			_, _ = c.input.Discard(zeros)
		case isCpio(next):
			return nil
		case len(next) > zeros:
			c.warning = "warning: other bytes follow the cpio archive, and were not searched"
			return io.EOF
		default:
			return err
		}
	}
}
