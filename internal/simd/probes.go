package simd

import (
	"encoding/binary"

	"bmgrep/internal/char"
)

// Probes passes the alignments at which a few chosen bytes of one pattern all agree with the text.
type Probes struct {
	// The kernels test two probes at least and skip some odd widths, so the entries past width
	// repeat earlier ones.
	offsets [MaxWidth]int
	values  [MaxWidth]byte
	width   int
	reach   int
	backend Backend
}

// NewProbes returns the probes for pattern's bytes at the offsets, of which there are 1 to MaxWidth.
func NewProbes(backend Backend, pattern []byte, offsets ...int) Probes {
	p := Probes{width: len(offsets), backend: backend}
	for i := range MaxWidth {
		offset := offsets[min(i, len(offsets)-1)]
		p.offsets[i], p.values[i] = offset, pattern[offset]
		p.reach = max(p.reach, offset)
	}
	return p
}

// Scan fills hits for the alignments in [from, to), at most Span, and returns how many it filled.
func (p *Probes) Scan(text []byte, from, to int, hits *Batch) int {
	return scan(p, p.backend, p.reach, text, from, to, hits)
}

func (p *Probes) portable(text []byte, from, to int) uint64 {
	const ones = 0x0101010101010101
	var mask uint64
	at := from
	for ; at+8 <= to; at += 8 {
		var differ uint64
		for i, offset := range p.offsets[:p.width] {
			differ |= binary.LittleEndian.Uint64(text[at+offset:]) ^ ones*uint64(p.values[i])
		}
		mask |= char.Places(differ, 0) << (at - from)
	}
	for ; at < to; at++ {
		var differ byte
		for i, offset := range p.offsets[:p.width] {
			differ |= text[at+offset] ^ p.values[i]
		}
		if differ == 0 {
			mask |= 1 << (at - from)
		}
	}
	return mask
}
