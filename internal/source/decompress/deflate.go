package decompress

import (
	"sync"
	"unsafe"

	"bmgrep/internal/memory"
	"bmgrep/internal/source/decompress/inflate"
)

// longStream is how many bytes of text a stream must give before its blocks are decoded speculatively.
// Benchmark: gzip.
const longStream = 2 << 20

var spareInflaters = sync.Pool{New: func() any { return new(inflate.Decoder) }}

func decodeDeflate(d *decoding) error { return inflateStream(d, func() {}) }

// An inflation is a DEFLATE stream under way.
type inflation struct {
	*decoding
	decoder *inflate.Decoder
	size    int64 // size counts the stream's text so far.
	key     *inflate.MarkerTable
}

// inflateStream decodes one DEFLATE stream. It calls onLong before it starts to use the pool.
func inflateStream(d *decoding, onLong func()) error {
	s := inflation{decoding: d, decoder: spareInflaters.Get().(*inflate.Decoder)}
	defer spareInflaters.Put(s.decoder)
	s.decoder.Reset()
	// Decoding without the history costs more, so with two cores one of them decodes normally.
	blocks := speculator{decoding: d, overlap: 256 << 10, work: speculateBlocks, alternates: d.pool != nil && d.pool.threads == 2}
	defer blocks.abandon()
	for {
		isLast, err := s.decodeBlock()
		if isLast || err != nil {
			return err
		}
		if s.size < longStream || d.pool == nil {
			continue
		}
		onLong()
		if err := s.resolveSpeculations(&blocks); err != nil {
			return err
		}
	}
}

func (s *inflation) history() int { return int(min(s.size, inflate.History)) }

func (s *inflation) decodeBlock() (isLast bool, err error) {
	for err == nil {
		start := s.end - s.history()
		c := inflate.Cursor[byte]{Bits: inflate.Bits{Data: s.data, Bit: s.bit}, Text: s.text[start:], End: s.end - start}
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

// resolveSpeculations adds the text of the speculations that continue from here.
func (s *inflation) resolveSpeculations(blocks *speculator) error {
	// If several large streams are open, they already keep the cores busy.
	blocks.isPaused = s.pool.largeStreams.Load() > 1
	for g := blocks.take(); g != nil; g = blocks.take() {
		err := s.resolve(g.marked)
		g.discard()
		if err != nil {
			return err
		}
	}
	return nil
}

func (s *inflation) resolve(marked []uint16) error {
	if s.key == nil {
		s.key = new(inflate.MarkerTable)
	}
	s.key.SetHistory(s.text[s.end-inflate.History:])
	for len(marked) > 0 {
		if err := s.makeRoom(1, inflate.History); err != nil {
			return err
		}
		n := min(len(marked), len(s.text)-s.end)
		s.key.Resolve(s.text[s.end:], marked[:n])
		s.end, s.size, marked = s.end+n, s.size+int64(n), marked[n:]
	}
	return nil
}

// speculateBlocks decodes blocks from the middle of a stream, with markers in place of the history that
// it lacks.
func speculateBlocks(g *speculation) {
	room, err := memory.Borrow(4 * speculationText)
	if err != nil {
		return
	}
	g.emit(chunk{memory: room})
	text := unsafe.Slice((*uint16)(unsafe.Pointer(&room[0])), len(room)/2)
	inflate.FillMarkers(text)
	decoder := spareInflaters.Get().(*inflate.Decoder)
	defer spareInflaters.Put(decoder)
	last := int(g.to - g.from)
	for at, tries := -1, 0; g.start < 0 && tries < maxFalseStarts; tries++ {
		at = decoder.FindBlock(g.data, at+1, last)
		if at < 0 {
			return
		}
		decoder.Reset()
		c := inflate.Cursor[uint16]{Bits: inflate.Bits{Data: g.data, Bit: at}, Text: text, End: inflate.History}
		for c.Bit < last && c.Decode(decoder) == inflate.BlockEnd {
			g.start, g.end, g.marked = g.from+int64(at), g.from+int64(c.Bit), text[inflate.History:c.End]
		}
	}
}
