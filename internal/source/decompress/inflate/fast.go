package inflate

import "encoding/binary"

// copyStep is how many bytes of a match are copied at once, whether or not all are wanted.
const copyStep = 16

// dataMargin is how many bytes before the end of the data decodeFast stops.
const dataMargin = 16

// decodeFast decodes literals and matches for as long as neither the data nor the room is near its
// end. It stops before any other symbol.
func (c *Cursor) decodeFast(d *codes) {
	hasMany := len(c.Data)-c.Bit/8 > 2*dataMargin && len(c.Text)-c.End > Room
	switch {
	case hasMany && hasKernel():
		c.runKernel(d)
	case hasMany:
		c.runPortable(d)
	}
}

func (c *Cursor) runPortable(d *codes) {
	data, text := c.Data, c.Text
	at, end := c.Bit/8, c.End
	// The low count bits are the next ones, and data[at] comes after them.
	bits, count := uint64(data[at])>>(c.Bit&7), uint(8-c.Bit&7)
	at++
	refill := func() {
		bits |= binary.LittleEndian.Uint64(data[at:at+8]) << (count & 63)
		at += int(^count & 63 >> 3)
		count |= 56
	}
	drop := func(e entry) {
		bits >>= e.size()
		count -= e.size()
	}
	refill()
	e := d.symbols[bits&symbolMask]
	for at < len(data)-dataMargin && end < len(text)-Room {
		refill()
		if e&isLiteral != 0 {
			text[end] = byte(e >> valueShift)
			end++
			drop(e)
			e = d.symbols[bits&symbolMask]
			continue
		}
		if e&(isLink|isEnd|isInvalid) != 0 {
			if e&isLink == 0 {
				break
			}
			e = d.symbols[e.value(bits)]
			continue
		}
		rest := bits >> e.size()
		far := d.distances[rest&distanceMask]
		if far&isLink != 0 {
			far = d.distances[far.value(rest)]
		}
		length, distance := e.value(bits), far.value(rest)
		if uint(distance-1) >= uint(end) { // An invalid code has the value 0.
			break
		}
		bits = rest >> far.size()
		count -= e.size() + far.size()
		e = d.symbols[bits&symbolMask]
		stride := min(distance, copyStep) // A match may overlap itself.
		for from, to := end-distance, end; to < end+length; from, to = from+stride&^(copyStep-1), to+stride {
			*(*[copyStep]byte)(text[to : to+copyStep]) = [copyStep]byte(text[from : from+copyStep])
		}
		end += length
	}
	c.Bit, c.End = 8*at-int(count), end
}
