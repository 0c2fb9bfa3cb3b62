// Package inflate decodes DEFLATE data (RFC 1951) from one slice into another. It can stop and resume
// between any two symbols.
//
// Start reading at Cursor.Decode. fast.go is the inner loop.
package inflate

const (
	// History is how many bytes back a match can reach.
	History = 32 << 10
	// Room is the free space that it takes to decode one more symbol.
	Room = longestMatch + 3*copyStep

	longestMatch = 258
)

// A Stop is why Decode returned.
type Stop int

// The reasons.
const (
	NeedsData Stop = iota
	NeedsRoom
	BlockEnd // A block has ended, and it is not the last.
	Finished
	Damaged

	running
)

// A Decoder is the state between two calls. Its zero value is at the start of a stream.
type Decoder struct {
	in     blockKind
	isLast bool
	stored int // stored counts the bytes that are left of a stored block.
	codes
}

type blockKind int

const (
	noBlock blockKind = iota
	storedBlock
	codedBlock
)

// Reset goes back to the start of a stream.
func (d *Decoder) Reset() { d.in, d.isLast = noBlock, false }

// A Cursor is how far decoding has got.
type Cursor struct {
	Bits
	// Text[:End] has been decoded. What follows it may be overwritten.
	Text []byte
	End  int
}

// Decode moves the cursor as far as it can within one block. After Finished, the cursor is at a whole
// byte.
func (c *Cursor) Decode(d *Decoder) Stop {
	stop := running
	for stop == running {
		switch d.in {
		case noBlock:
			stop = c.atomically(d, (*Cursor).startBlock)
		case storedBlock:
			stop = c.copyStored(d)
		case codedBlock:
			c.decodeFast(&d.codes)
			stop = c.atomically(d, (*Cursor).decodeOne)
		}
	}
	if stop == BlockEnd && d.isLast {
		c.align()
		return Finished
	}
	return stop
}

// atomically takes a step, and undoes it if the data ends too soon. Such a step must leave the decoder
// unchanged.
func (c *Cursor) atomically(d *Decoder, step func(*Cursor, *Decoder) Stop) Stop {
	bit, end := c.Bit, c.End
	stop := step(c, d)
	if c.hasOverrun() {
		c.Bit, c.End = bit, end
		return NeedsData
	}
	return stop
}

func (c *Cursor) startBlock(d *Decoder) Stop {
	isLast := c.take(1) == 1
	kind, isValid := codedBlock, true
	switch c.take(2) {
	case 0:
		c.align()
		kind, d.stored = storedBlock, c.take(16)
		isValid = c.take(16) == d.stored^0xffff
	case 1:
		d.useFixed()
	case 2:
		isValid = d.read(&c.Bits)
	default:
		isValid = false
	}
	if !isValid || c.hasOverrun() {
		return Damaged
	}
	d.in, d.isLast = kind, isLast
	return running
}

func (c *Cursor) copyStored(d *Decoder) Stop {
	data := c.Data[c.Bit/8:]
	n := min(d.stored, len(data), len(c.Text)-c.End)
	copy(c.Text[c.End:], data[:n])
	c.Bit += 8 * n
	c.End += n
	d.stored -= n
	switch {
	case d.stored == 0:
		d.in = noBlock
		return BlockEnd
	case n == len(data):
		return NeedsData
	}
	return NeedsRoom
}

// decodeOne decodes a symbol that decodeFast has left: one near the end of the data or the room, an end
// of block, or a faulty one.
func (c *Cursor) decodeOne(d *Decoder) Stop {
	if len(c.Text)-c.End < Room {
		return NeedsRoom
	}
	e, value := c.next(d.symbols[:], symbolBits)
	switch {
	case e&isInvalid != 0 || c.hasOverrun():
		return Damaged
	case e&isEnd != 0:
		d.in = noBlock
		return BlockEnd
	case e&isLiteral != 0:
		c.Text[c.End] = byte(value)
		c.End++
		return running
	}
	e, distance := c.next(d.distances[:], distanceBits)
	if e&isInvalid != 0 || distance > c.End {
		return Damaged
	}
	for end := c.End + value; c.End < end; c.End++ {
		c.Text[c.End] = c.Text[c.End-distance]
	}
	return running
}
