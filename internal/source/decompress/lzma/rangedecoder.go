package lzma

// A probability is how likely a bit is to be 0, out of 1<<probabilityBits. It adapts after each bit.
type probability uint16

const (
	probabilityBits, moveBits = 11, 5
	evenOdds                  = 1 << (probabilityBits - 1)
	// The range decoder takes another byte when its width falls below topValue.
	topValue = 1 << 24
)

// A rangeDecoder holds a code that lies within a range of some width. Each bit divides that range.
type rangeDecoder struct {
	width, code uint32
	at          int
	data        []byte
}

func (c *rangeDecoder) normalise() {
	if c.width < topValue {
		c.width, c.code = c.normalised(c.width, c.code)
	}
}

// normalised is normalise for the loops that keep the width and the code in registers.
func (c *rangeDecoder) normalised(width, code uint32) (newWidth, newCode uint32) {
	if width < topValue {
		width, code = width<<8, code<<8|uint32(c.data[c.at])
		c.at++
	}
	return width, code
}

// bit decodes a bit on which the caller branches. The decoder must be normalised before the next bit.
func (c *rangeDecoder) bit(p *probability) bool {
	bound := c.width >> probabilityBits * uint32(*p)
	if c.code < bound {
		c.width = bound
		*p += (1<<probabilityBits - *p) >> moveBits
		return false
	}
	c.width -= bound
	c.code -= bound
	*p -= *p >> moveBits
	return true
}

// branchlessBit decodes a bit without a branch, which would often be mispredicted. zero is all ones if
// the bit is 0.
func branchlessBit(width, code uint32, p probability) (newWidth, newCode, zero uint32) {
	bound := width >> probabilityBits * uint32(p)
	zero = uint32((uint64(code) - uint64(bound)) >> 32)
	return bound&zero | (width-bound)&^zero, code - bound&^zero, zero
}

// updated returns the probability after a bit, just as bit would leave it.
func (p probability) updated(zero uint32) probability {
	const towardsZero = 1<<probabilityBits - 1<<moveBits + 1
	return p - probability(int32(uint32(p)-zero&towardsZero)>>moveBits)
}

// bitTree decodes a number from its highest bit. The probabilities form a binary tree whose root is at
// index 1. The slice is twice as long as the tree, so that the children of a leaf can be loaded.
func (c *rangeDecoder) bitTree(probabilities []probability) uint32 {
	width, code := c.width, c.code
	node, leaves := uint32(1), uint32(len(probabilities)/2)
	for p := probabilities[1]; node < leaves; {
		width, code = c.normalised(width, code)
		// Both children are loaded before it is known which is wanted.
		right, left := probabilities[2*node+1], probabilities[2*node]
		var zero uint32
		width, code, zero = branchlessBit(width, code, p)
		probabilities[node] = p.updated(zero)
		node = 2*node + 1 + zero
		p = right ^ (left^right)&probability(zero)
	}
	c.width, c.code = width, code
	return node - leaves
}

// reverseBitTree decodes a number of some bits from its lowest bit.
func (c *rangeDecoder) reverseBitTree(probabilities []probability, bits uint32) (number uint32) {
	width, code, node := c.width, c.code, uint32(1)
	for i := range bits {
		width, code = c.normalised(width, code)
		var zero uint32
		width, code, zero = branchlessBit(width, code, probabilities[node])
		probabilities[node] = probabilities[node].updated(zero)
		node = 2*node + 1 + zero
		number |= (1 + zero) << (i & 31)
	}
	c.width, c.code = width, code
	return number
}

// matchedLiteral decodes a literal that is probably like matchByte. It uses probabilities of its own
// until a bit differs.
func (c *rangeDecoder) matchedLiteral(probabilities *[literalProbabilities]probability, matchByte uint32) byte {
	node, agrees := uint32(1), uint32(0x100)
	for node < 0x100 {
		c.normalise()
		matchByte <<= 1
		expected := matchByte & agrees
		p := &probabilities[(2*agrees+expected+node)%literalProbabilities]
		var zero uint32
		c.width, c.code, zero = branchlessBit(c.width, c.code, *p)
		*p = p.updated(zero)
		node = 2*node + 1 + zero
		agrees &= expected ^ zero
	}
	return byte(node)
}

// directBits decodes some bits that are as likely 0 as 1.
func (c *rangeDecoder) directBits(bits uint32) (number uint32) {
	width, code := c.width, c.code
	for range bits {
		width, code = c.normalised(width, code)
		width >>= 1
		zero := uint32(int32(code-width) >> 31)
		code += width&zero - width
		number = 2*number + 1 + zero
	}
	c.width, c.code = width, code
	return number
}
