package decompress

import (
	"cmp"
	"encoding/binary"
	"errors"
	"io"

	"bmgrep/internal/source/decompress/lzma"
)

// These are the control bytes of a chunk. From packedChunk on, each kind also resets all that the one
// before it does.
const (
	endOfChunks, storedAfresh, storedChunk             = 0, 1, 2
	packedChunk, newState, newParameters, packedAfresh = 0x80, 0xa0, 0xc0, 0xe0
)

// An lzma2Stream is the chunks of an xz block.
type lzma2Stream struct {
	*decoding
	window                  *lzmaWindow
	decoder                 lzma.Decoder
	parameters              byte
	hasBegun, hasParameters bool
}

// decodeLZMA2 passes the text of each chunk to write, and returns the size of all the text.
func decodeLZMA2(d *decoding, dictionarySize int, write func([]byte) error) (size int64, err error) {
	s := &lzma2Stream{decoding: d}
	s.window, err = newLZMAWindow(dictionarySize)
	if err != nil {
		return 0, err
	}
	defer s.window.release()
	for {
		kind, err := d.number(1)
		if err != nil || kind == endOfChunks {
			return size, err
		}
		if kind == storedAfresh || kind >= packedAfresh {
			s.window.End, s.hasBegun, s.hasParameters = 0, true, false
		}
		s.window.makeRoom(lzmaStep)
		start := s.window.End
		err = s.decodeChunk(byte(kind))
		size += int64(s.window.End - start)
		if err := cmp.Or(write(s.window.Text[start:s.window.End]), err); err != nil {
			return size, err
		}
	}
}

func (s *lzma2Stream) decodeChunk(kind byte) error {
	if !s.hasBegun || kind > storedChunk && kind < packedChunk {
		return errHeader
	}
	size, err := s.takeSize()
	switch {
	case err != nil:
		return err
	case kind >= packedChunk:
		return s.decodePacked(kind, int(kind&0x1f)<<16+size)
	}
	data, err := s.takeUpTo(size)
	s.window.End += copy(s.window.Text[s.window.End:], data)
	return err
}

func (s *lzma2Stream) decodePacked(kind byte, size int) error {
	packed, err := s.takeSize()
	if err == nil {
		err = s.reset(kind)
	}
	if err != nil {
		return err
	}
	data, shortage := s.takeUpTo(packed)
	if len(data) < lzma.StartSize {
		return cmp.Or(shortage, errDamaged)
	}
	if err := s.decoder.Start(data); err != nil {
		return err
	}
	s.window.Data = data[lzma.StartSize:]
	goal := s.window.End + size
	err = s.decoder.Decode(&s.window.Cursor, goal, 0)
	isWhole := err == nil && s.window.End == goal && len(s.window.Data) == 0 && s.decoder.MayEnd()
	switch {
	case shortage != nil && errors.Is(err, io.ErrUnexpectedEOF):
		return shortage
	case !isWhole:
		return errDamaged
	}
	return shortage
}

func (s *lzma2Stream) reset(kind byte) error {
	if kind >= newParameters {
		parameters, err := s.number(1)
		if err != nil {
			return err
		}
		const mostLiteralBits = 4
		s.parameters, s.hasParameters = byte(parameters), parameters%9+parameters/9%5 <= mostLiteralBits
	}
	switch {
	case !s.hasParameters:
		return errHeader
	case kind >= newState:
		return s.decoder.Reset(s.parameters)
	}
	return nil
}

func (s *lzma2Stream) takeSize() (int, error) {
	data, err := s.take(2)
	if err != nil {
		return 0, err
	}
	return int(binary.BigEndian.Uint16(data)) + 1, nil
}

// takeUpTo returns size bytes of data. With an error, it returns as many as there are.
func (s *lzma2Stream) takeUpTo(size int) ([]byte, error) {
	err := s.need(size)
	data := s.data[:min(size, len(s.data))]
	s.skip(len(data))
	return data, err
}
