package regex

import (
	"unicode/utf8"

	"bmgrep/internal/char"
	"bmgrep/internal/simd"
)

// These are the largest shares of a text's bytes that may leave a state for it to be accelerated by a
// vector scan. A state that waits for a match is also left at every false start, so it needs a lower one.
const (
	unaccelerated       = 0
	exitRateInMatch     = 0.2  // Benchmark: json-field.
	exitRateBeforeMatch = 0.08 // Benchmark: lazy-block.
)

// isAccelerated reports whether a state that has led to itself, such as that of [^"]*, is left by a
// vector scan. The first call finds out which bytes leave the state.
func (d *dfa) isAccelerated(t transition) bool {
	if d.maxExitRate > unaccelerated && !d.stateAt(t).isAnalysed {
		leaving := d.bytesLeaving(t)
		state := d.stateAt(t)
		state.isAnalysed = true
		if leaving.Frequency() < d.maxExitRate {
			state.accelerator = simd.NewSkipper(d.backend, leaving)
		}
	}
	return d.stateAt(t).accelerator != nil
}

func (d *dfa) bytesLeaving(t transition) (leaving char.ByteSet) {
	key := d.stateAt(t).key
	stays := func(sym int) bool {
		d.loadState(t)
		d.readSymbol(int32(sym))
		d.key = d.appendKey(d.key[:0])
		return sym != needsDecoding && string(d.key) == key
	}
	staying := make([]bool, len(d.alphabet.symbols))
	for sym := range staying {
		staying[sym] = stays(sym)
	}
	for b := range d.alphabet.singleBytes() {
		if !staying[d.alphabet.ofByte[b]] {
			leaving.Add(byte(b))
		}
	}
	if d.alphabet.Encoding == char.Bytes {
		return leaving
	}
	// Multi-byte characters can be skipped without decoding only if all of them stay, and invalid bytes
	// too.
	for _, sym := range d.alphabet.ofRange[d.alphabet.rangeOf(utf8.RuneSelf) : d.alphabet.rangeOf(utf8.MaxRune)+1] {
		if !staying[sym] || t.is(matched) && d.prog.asserts {
			return leaving.Union(beyondASCII())
		}
	}
	return leaving
}

// skip returns the position up to which an accelerated state stays the same, between at and to.
func (d *dfa) skip(t transition, text []byte, at, to int) int {
	end := at + d.stateAt(t).accelerator.Skip(text[at:to])
	return max(d.alphabet.Encoding.Start(text, end), at)
}
