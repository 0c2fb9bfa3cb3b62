package decompress

import (
	"cmp"
	"encoding/binary"
	"errors"
	"io"
	"math/bits"

	"bmgrep/internal/source/decompress/lzma"
)

// lzmaStart is the signature of a .lzma file, whose header has the parameters, the dictionary size and
// the text size. The format has no magic number, so only values that encoders really write are
// accepted.
type lzmaStart struct{}

const lzmaHeaderSize, usualLZMAParameters = 13, 0x5d

func (lzmaStart) size() int { return lzmaHeaderSize + 1 }

func (s lzmaStart) fits(head []byte) bool {
	if len(head) < 2 {
		return len(head) == 0 || head[0] == usualLZMAParameters
	}
	if head[0] >= 9*5*5 || head[1] != 0 {
		return false
	}
	if len(head) < s.size() {
		return head[0] == usualLZMAParameters
	}
	dictionary, size := binary.LittleEndian.Uint32(head[1:]), int64(binary.LittleEndian.Uint64(head[5:]))
	isRound := dictionary >= 4096 && (dictionary>>bits.TrailingZeros32(dictionary) <= 3 || dictionary%(1<<20) == 0)
	isLikely := size == -1 || head[0] == usualLZMAParameters && size > 0 && size < 1<<38
	return isRound && isLikely && head[lzmaHeaderSize] == 0
}

func decodeLZMA(d *decoding) error {
	header, err := d.take(lzmaHeaderSize)
	if err != nil {
		return err
	}
	return decodeRawLZMA(d, header, int64(binary.LittleEndian.Uint64(header[5:])))
}

// decodeZipLZMA decodes a zip member, in which a version and the size of the parameters come first.
func decodeZipLZMA(d *decoding, size int64) error {
	header, err := d.take(4 + 5)
	if err != nil {
		return err
	}
	return decodeRawLZMA(d, header[4:], size)
}

// An lzmaStream ends when it has all its text, or at an end marker, or both.
type lzmaStream struct {
	*decoding
	window *lzmaWindow
	left   int64 // left counts the bytes of text still to come, and is negative if that is not known.
}

func decodeRawLZMA(d *decoding, parameters []byte, size int64) error {
	decoder := new(lzma.Decoder)
	dictionarySize, err := usedDictionarySize(int64(binary.LittleEndian.Uint32(parameters[1:])), size)
	err = cmp.Or(err, decoder.Reset(parameters[0]), d.need(lzma.StartSize))
	if err != nil {
		return err
	}
	s := lzmaStream{decoding: d, left: size}
	s.window, err = newLZMAWindow(dictionarySize)
	if err != nil {
		return err
	}
	defer s.window.release()
	err = decoder.Start(d.data)
	d.skip(lzma.StartSize)
	for err == nil {
		if d.tryFill(lzma.Margin) {
			err = s.keep(s.try(decoder, lzma.Margin))
		} else {
			err = s.decodeTail(decoder)
		}
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

// decodeTail decodes when a symbol might take more data than is held. A clone of the decoder first
// finds out whether the stream ends within that data.
func (s *lzmaStream) decodeTail(decoder *lzma.Decoder) error {
	tried, err := s.try(decoder.Clone(), 0)
	isShort := errors.Is(err, io.ErrUnexpectedEOF)
	if !isShort && err != nil {
		return s.keep(tried, err)
	}
	if !isShort {
		return s.keep(s.try(decoder, 0))
	}
	if err := s.needMore(); err != nil {
		return s.keep(tried, err)
	}
	return nil
}

// try decodes some text after the end of the window, without committing to it. Its error is io.EOF at
// the end of the stream.
func (s *lzmaStream) try(decoder *lzma.Decoder, spare int) (lzma.Cursor, error) {
	step := chunkSize
	if s.left >= 0 {
		step = int(min(s.left, chunkSize))
	}
	s.window.makeRoom(chunkSize)
	c := s.window.Cursor
	c.Data = s.data
	err := decoder.Decode(&c, c.End+max(step, 1), spare)
	left := s.left - int64(c.End-s.window.End)
	switch {
	case s.left == 0 && left < 0:
		return s.window.Cursor, errDamaged
	case s.left > 0 && left < 0 || left > 0 && errors.Is(err, io.EOF):
		return c, errDamaged
	case left == 0 && err == nil && decoder.MayEnd():
		return c, io.EOF
	}
	return c, err
}

func (s *lzmaStream) keep(tried lzma.Cursor, err error) error {
	text := tried.Text[s.window.End:tried.End]
	s.window.End = tried.End
	s.left -= int64(len(text))
	s.skip(len(s.data) - len(tried.Data))
	return cmp.Or(s.write(text), err)
}
