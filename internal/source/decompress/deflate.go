package decompress

import (
	"sync"

	"bmgrep/internal/source/decompress/inflate"
)

var spareInflaters = sync.Pool{New: func() any { return new(inflate.Decoder) }}

// An inflation is a DEFLATE stream under way.
type inflation struct {
	*decoding
	decoder *inflate.Decoder
	size    int64 // size counts the stream's text so far.
}

// decodeDeflate decodes one DEFLATE stream.
func decodeDeflate(d *decoding) (err error) {
	s := inflation{decoding: d, decoder: spareInflaters.Get().(*inflate.Decoder)}
	defer spareInflaters.Put(s.decoder)
	s.decoder.Reset()
	for isLast := false; !isLast && err == nil; {
		isLast, err = s.decodeBlock()
	}
	return err
}

func (s *inflation) history() int { return int(min(s.size, inflate.History)) }

func (s *inflation) decodeBlock() (isLast bool, err error) {
	for err == nil {
		start := s.end - s.history()
		c := inflate.Cursor{Bits: inflate.Bits{Data: s.data, Bit: s.bit}, Text: s.text[start:], End: s.end - start}
		stop := c.Decode(s.decoder)
		s.size += int64(start + c.End - s.end)
		s.end = start + c.End
		s.skipTo(c.Bit)
		switch stop {
		case inflate.NeedsData:
			err = s.needMore()
		case inflate.NeedsRoom:
			err = s.makeRoom(inflate.Room, s.history())
		case inflate.Damaged:
			err = errDamaged
		default:
			return stop == inflate.Finished, nil
		}
	}
	return false, err
}
