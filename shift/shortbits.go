package shift

import (
	"encoding/binary"
	"math/bits"

	"bmgrep/internal/char"
)

// shortLength is the longest pattern whose sets fit a word. On those, setting up a vector kernel for
// each round would cost more than all the rest.
const shortLength = 64

// shortBits is bits with M(k) in a register.
func (b *Builder) shortBits(x []byte, table []int32) {
	m := len(x)
	for i := range table {
		table[i] = int32(m)
	}
	head, tail, tailAt := ends(x)
	var borders uint64
	for k, alive := 0, uint64(1)<<((m-1)&63)-1; alive != 0; k++ {
		letter := x[m-1-k]
		places := char.Places(head, letter) | char.Places(tail, letter)<<(tailAt&63)
		for i := 8; i < tailAt; i += 8 {
			places |= char.Places(binary.LittleEndian.Uint64(x[i:]), letter) << (i & 63)
		}
		survivors := alive & (places << (k & 63))
		table[m-1-k] = int32(m - bits.Len64(alive&^survivors))
		borders |= survivors & (1 << (k & 63))
		alive = survivors
	}
	for filled := 0; borders != 0; {
		j := bits.Len64(borders) - 1
		borders &^= 1 << (j & 63)
		for period := m - 1 - j; filled < period; filled++ {
			table[filled] = min(table[filled], int32(period))
		}
	}
}

// ends returns the first and the last eight bytes of x, and where the last start. A shorter x is
// padded; no position in M(k) ever looks at the padding.
func ends(x []byte) (head, tail uint64, tailAt int) {
	if len(x) >= 8 {
		return binary.LittleEndian.Uint64(x), binary.LittleEndian.Uint64(x[len(x)-8:]), len(x) - 8
	}
	for i, b := range x {
		head |= uint64(b) << (8 * i & 63)
	}
	return head, head, 0
}
