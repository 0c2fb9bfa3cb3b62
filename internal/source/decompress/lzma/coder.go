package lzma

// A chance is how likely a bit is to be 0, out of 1<<chanceBits. It learns from each bit.
type chance uint16

const (
	chanceBits, learnShift = 11, 5
	even                   = 1 << (chanceBits - 1)
	// The coder takes another byte when its span falls below this.
	leastSpan = 1 << 24
)

// A coder is the range decoder: code lies somewhere in a span, which each bit divides.
type coder struct {
	span, code uint32
	at         int
	data       []byte
}

func (c *coder) normalise() {
	if c.span < leastSpan {
		c.span, c.code = c.normalised(c.span, c.code)
	}
}

// normalised is for the loops that keep the span and the code in registers.
func (c *coder) normalised(span, code uint32) (newSpan, newCode uint32) {
	if span < leastSpan {
		span, code = span<<8, code<<8|uint32(c.data[c.at])
		c.at++
	}
	return span, code
}

// isSet decodes a bit on which the caller branches. The coder must be normalised before the next.
func (c *coder) isSet(p *chance) bool {
	bound := c.span >> chanceBits * uint32(*p)
	if c.code < bound {
		c.span = bound
		*p += (1<<chanceBits - *p) >> learnShift
		return false
	}
	c.span -= bound
	c.code -= bound
	*p -= *p >> learnShift
	return true
}

// divide decodes a bit without a branch, which would often be mispredicted. zero is all ones for a 0.
func divide(span, code uint32, p chance) (newSpan, newCode, zero uint32) {
	bound := span >> chanceBits * uint32(p)
	zero = uint32((uint64(code) - uint64(bound)) >> 32)
	return bound&zero | (span-bound)&^zero, code - bound&^zero, zero
}

// taught returns the chance after a bit, as isSet leaves it.
func (p chance) taught(zero uint32) chance {
	const towardsZero = 1<<chanceBits - 1<<learnShift + 1
	return p - chance(int32(uint32(p)-zero&towardsZero)>>learnShift)
}

// tree decodes a number from its high bit. The chances are a binary tree whose root is at 1, and
// there are twice as many as it needs.
func (c *coder) tree(chances []chance) uint32 {
	span, code := c.span, c.code
	node, leaves := uint32(1), uint32(len(chances)/2)
	for p := chances[1]; node < leaves; {
		span, code = c.normalised(span, code)
		// Both children are loaded before it is known which is wanted.
		right, left := chances[2*node+1], chances[2*node]
		var zero uint32
		span, code, zero = divide(span, code, p)
		chances[node] = p.taught(zero)
		node = 2*node + 1 + zero
		p = right ^ (left^right)&chance(zero)
	}
	c.span, c.code = span, code
	return node - leaves
}

// reversedTree decodes a number of some bits from its low one.
func (c *coder) reversedTree(chances []chance, bits uint32) (number uint32) {
	span, code, node := c.span, c.code, uint32(1)
	for i := range bits {
		span, code = c.normalised(span, code)
		var zero uint32
		span, code, zero = divide(span, code, chances[node])
		chances[node] = chances[node].taught(zero)
		node = 2*node + 1 + zero
		number |= (1 + zero) << (i & 31)
	}
	c.span, c.code = span, code
	return number
}

// likeTree decodes a byte that is probably like another, with chances of its own until a bit differs.
func (c *coder) likeTree(chances *[literalChances]chance, like uint32) byte {
	node, agrees := uint32(1), uint32(0x100)
	for node < 0x100 {
		c.normalise()
		like <<= 1
		expected := like & agrees
		p := &chances[(2*agrees+expected+node)%literalChances]
		var zero uint32
		c.span, c.code, zero = divide(c.span, c.code, *p)
		*p = p.taught(zero)
		node = 2*node + 1 + zero
		agrees &= expected ^ zero
	}
	return byte(node)
}

// plain decodes some bits that are as likely 0 as 1.
func (c *coder) plain(bits uint32) (number uint32) {
	span, code := c.span, c.code
	for range bits {
		span, code = c.normalised(span, code)
		span >>= 1
		zero := uint32(int32(code-span) >> 31)
		code += span&zero - span
		number = 2*number + 1 + zero
	}
	c.span, c.code = span, code
	return number
}
