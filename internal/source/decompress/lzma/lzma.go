// Package lzma decodes LZMA data from one slice into another. It can stop and resume between any two
// symbols.
//
// Start reading at Decoder.Decode. The names follow the LZMA specification where that has one.
package lzma

import (
	"encoding/binary"
	"errors"
	"io"
	"slices"
)

const (
	// Margin is more bytes of data than one symbol can take.
	Margin = 32
	// Room is the free space that it takes to decode one more symbol.
	Room = longestMatch + copyStep
	// StartSize is how much data Start takes.
	StartSize = 5
	// Alignment divides every distance by which a text may be moved, since the probabilities depend on
	// positions.
	Alignment = 16

	shortestMatch, longestMatch = 2, 273
	copyStep                    = 16
)

// ErrDamaged is the error of data that no encoder writes.
var ErrDamaged = errors.New("a block does not decode")

// A Decoder is the state between two calls.
type Decoder struct {
	rangeDecoder
	model
	literals [][literalProbabilities]probability
	// The high contextBits of the previous byte, and the position, choose the probabilities of a
	// literal.
	contextBits               uint
	literalMask, positionMask int
	// state says what kinds the last few symbols were. reps has the last four distances, each less one.
	state state
	reps  [4]uint32
	// pending is the last match, which is not yet copied. Its bytes are prefetched while the next
	// symbol is decoded.
	pending match
}

// Reset restores the initial probabilities. parameters is the byte that encodes lc, lp and pb.
func (d *Decoder) Reset(parameters byte) error {
	if parameters >= 9*5*5 {
		return ErrDamaged
	}
	contextBits, positionBits := uint(parameters%9), parameters/9%5
	count := 1 << contextBits << positionBits
	*d = Decoder{literals: slices.Grow(d.literals[:0], count)[:count], contextBits: contextBits}
	d.literalMask, d.positionMask = 1<<positionBits-1, 1<<(parameters/45)-1
	d.reset()
	for i := range d.literals {
		makeEven(d.literals[i][:])
	}
	return nil
}

// Clone returns a decoder that can go on by itself.
func (d *Decoder) Clone() *Decoder {
	clone := *d
	clone.literals = slices.Clone(d.literals)
	return &clone
}

// Start takes the first bytes of the range coder's data.
func (d *Decoder) Start(data []byte) error {
	d.width, d.code = 1<<32-1, binary.BigEndian.Uint32(data[1:])
	if data[0] != 0 {
		return ErrDamaged
	}
	return nil
}

// MayEnd reports whether the data may end here.
func (d *Decoder) MayEnd() bool { return d.code == 0 }

// A Cursor is how far decoding has got.
type Cursor struct {
	// Data has Margin more bytes in its capacity, which may be anything.
	Data []byte
	// Text[:End] has been decoded. What follows it may be overwritten.
	Text []byte
	End  int
}

// Decode decodes symbols until the text reaches goal, or fewer than spare bytes of data are left. The
// text must have Room beyond goal. The error is io.EOF after the end marker, and io.ErrUnexpectedEOF if
// a symbol needs more data than there is, which cannot happen if spare is Margin.
func (d *Decoder) Decode(c *Cursor, goal, spare int) (err error) {
	d.data, d.at = c.Data[:len(c.Data)+Margin], 0
	defer d.pending.copyIn(c.Text)
	for err == nil && c.End < goal && d.at <= len(c.Data)-spare {
		var end int
		end, err = d.symbol(c.Text, c.End)
		d.normalise()
		if d.at > len(c.Data) {
			return io.ErrUnexpectedEOF
		}
		c.End = end
	}
	c.Data = c.Data[d.at:]
	return err
}

func (d *Decoder) symbol(text []byte, end int) (newEnd int, err error) {
	position := end & d.positionMask & (Alignment - 1)
	if !d.bit(&d.isMatch[d.state][position]) {
		d.pending.copyIn(text)
		text[end] = d.literal(text, end)
		return end + 1, nil
	}
	var length int
	d.normalise()
	if d.bit(&d.isRep[d.state]) {
		length = d.repMatch(position)
	} else {
		length = d.newMatch(position)
	}
	switch back := d.reps[0]; {
	case back == 1<<32-1:
		return end, io.EOF
	case uint64(back) >= uint64(end):
		return end, ErrDamaged
	}
	from := end - int(d.reps[0]) - 1
	prefetch(&text[from])
	d.pending.copyIn(text)
	d.pending = match{from, end, end + length}
	return end + length, nil
}

type match struct{ from, to, end int }

// copyIn copies the match within the text, and leaves the match empty.
func (m *match) copyIn(text []byte) {
	stride := min(m.to-m.from, copyStep) // A match may overlap itself.
	for from, to := m.from, m.to; to < m.end; from, to = from+stride&^(copyStep-1), to+stride {
		*(*[copyStep]byte)(text[to : to+copyStep]) = [copyStep]byte(text[from : from+copyStep])
	}
	m.end = 0
}

func (d *Decoder) literal(text []byte, end int) byte {
	before := 0
	if end > 0 {
		before = int(text[end-1])
	}
	probabilities := &d.literals[end&d.literalMask<<(d.contextBits&15)|before>>((8-d.contextBits)&15)]
	followsMatch := d.state >= literalStates
	d.state = d.state.withLiteral()
	if followsMatch {
		return d.matchedLiteral(probabilities, uint32(text[end-int(d.reps[0])-1]))
	}
	return byte(d.bitTree(probabilities[:0x200]))
}

func (d *Decoder) newMatch(position int) (length int) {
	d.state = d.state.with(matchState)
	length = d.length(&d.matchLengths, position)
	d.reps = [4]uint32{d.distance(length), d.reps[0], d.reps[1], d.reps[2]}
	return length
}

func (d *Decoder) repMatch(position int) (length int) {
	rank := 0
	for d.normalise(); rank < 3 && d.bit(&d.isOlderRep[rank][d.state]); d.normalise() {
		rank++
	}
	d.normalise()
	if rank == 0 && !d.bit(&d.isLongRep[d.state][position]) {
		d.state = d.state.with(shortRepState)
		return 1
	}
	for ; rank > 0; rank-- {
		d.reps[rank], d.reps[rank-1] = d.reps[rank-1], d.reps[rank]
	}
	d.state = d.state.with(repState)
	return d.length(&d.repLengths, position)
}

func (d *Decoder) length(m *lengthModel, position int) int {
	d.normalise()
	if !d.bit(&m.isNotLow) {
		return shortestMatch + int(d.bitTree(m.low[position][:]))
	}
	d.normalise()
	if !d.bit(&m.isHigh) {
		return shortestMatch + 8 + int(d.bitTree(m.middle[position][:]))
	}
	return shortestMatch + 16 + int(d.bitTree(m.high[:]))
}

// distance decodes the distance of a match, less one. Its slot gives its two highest bits, and how many
// bits follow them.
func (d *Decoder) distance(length int) uint32 {
	slot := d.bitTree(d.slots[min(length-shortestMatch, 3)][:])
	if slot < 4 {
		return slot
	}
	bits := slot/2 - 1
	base := (2 | slot&1) << bits
	if slot < firstDirectSlot {
		return base + d.reverseBitTree(d.shortDistances[base-slot:], bits)
	}
	middle := d.directBits(bits - 4)
	return base + middle<<4 + d.reverseBitTree(d.alignBits[:], 4)
}
