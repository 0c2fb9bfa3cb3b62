package simd

import (
	"encoding/binary"
	"slices"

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

// The sizes of a sweep.
const (
	// A sweep reads sweepStreams parts of its text in turn. It covers a multiple of SweepUnit alignments, and at
	// most MaxSweep. Benchmarks: rare, rare-fresh.
	sweepStreams = 4
	SweepUnit    = sweepStreams * Lanes
	MaxSweep     = 512 << 10
)

// Sweep is Scan for a long text that is not in the cache. Memory delivers a fifth more when it is read in
// several places at once. room needs an entry for each mask, and one more. Sweep reports false if there are
// more than most hits, or the back end has no such kernel.
func (p *Probes) Sweep(text []byte, from, to int, room []Hit, most int) (hits []Hit, ok bool) {
	if from < 0 || to <= from || to+p.reach > len(text) || (to-from)%SweepUnit != 0 || len(room) <= (to-from)/Lanes {
		panic("simd: sweep out of range")
	}
	count := p.sweep(text, from, to, &room[0])
	if count < 0 || count > most {
		return nil, false
	}
	slices.SortFunc(room[:count], func(a, b Hit) int { return a.At - b.At })
	return room[:count], true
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
