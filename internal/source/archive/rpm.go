package archive

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"

	"bmgrep/internal/source/decompress"
)

const rpmMagic = "\xed\xab\xee\xdb"

var (
	errRpmCut     = errors.New("the rpm package is cut short")
	errRpmHeader  = errors.New("an rpm header is damaged")
	errRpmPayload = errors.New("the rpm package holds no cpio archive of a kind that is supported")
)

// An rpmReader gives the members of the cpio archive that follows a package's headers.
type rpmReader struct {
	headers bodies
	pool    *decompress.Pool
	// payload is nil until the headers have been passed over, and decoder unless the payload is compressed.
	payload Archive
	decoder *decompress.Reader
}

// NewRpm returns the archive in the package that a stream holds.
func NewRpm(stream io.Reader, pool *decompress.Pool) Archive {
	const leadSize = 96
	return &rpmReader{headers: bodies{input: bufio.NewReader(stream), body: leadSize, errCut: errRpmCut}, pool: pool}
}

func (r *rpmReader) Next() (Member, error) {
	if r.payload == nil {
		err := r.openPayload()
		if err != nil {
			return nil, err
		}
	}
	return r.payload.Next()
}

func (r *rpmReader) openPayload() error {
	// The signature comes first. It has the form of a header, but is padded to a multiple of 8 bytes.
	for _, alignment := range [...]int64{8, 1} {
		err := r.readHeader(alignment)
		if err != nil {
			return err
		}
	}
	err := r.headers.skipBody()
	if err != nil {
		return err
	}
	payload := r.headers.input
	head, _ := payload.Peek(HeadSize)
	format, _ := decompress.Recognise(head)
	if format != nil {
		r.decoder = decompress.NewReader(format, payload, nil, r.pool)
		payload = bufio.NewReader(r.decoder)
		head, _ = payload.Peek(HeadSize)
	}
	if !isCpio(head) {
		return errRpmPayload
	}
	r.payload = NewCpio(payload)
	return nil
}

// readHeader reads the start of a header, which gives the sizes of its index and its data. Those are its body.
func (r *rpmReader) readHeader(alignment int64) error {
	const magic, indexEntrySize = "\x8e\xad\xe8\x01", 16
	var start [16]byte
	err := r.headers.skipBody()
	if err == nil {
		_, err = r.headers.readFull(start[:])
	}
	if err == nil && string(start[:len(magic)]) != magic {
		return errRpmHeader
	}
	size := indexEntrySize*int64(binary.BigEndian.Uint32(start[8:])) + int64(binary.BigEndian.Uint32(start[12:]))
	r.headers.body, r.headers.padding = size, -size&(alignment-1)
	return err
}

func (r *rpmReader) Warning() string {
	if r.payload == nil {
		return ""
	}
	return r.payload.Warning()
}

func (r *rpmReader) Close() {
	if r.decoder != nil {
		_ = r.decoder.Close()
	}
}
