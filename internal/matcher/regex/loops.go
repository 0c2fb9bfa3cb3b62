package regex

import (
	"unicode/utf8"

	"bmgrep/internal/char"
	"bmgrep/internal/simd"
)

// A vector scan pays if the bytes that leave a state are less than such a share of a text. A match
// under way tends to go on for a while; a state that waits for one is left at every false start.
const (
	neverSkip      = 0
	skipInMatch    = 0.2
	skipAwaitMatch = 0.08
)

// hasSkipper takes a state that has led to itself, such as that of [^"]*. The first time, it finds
// out which bytes leave it.
func (d *dfa) hasSkipper(t transition) bool {
	if d.skipsLoops > neverSkip && !d.stateAt(t).loopsWereStudied {
		leaving := d.bytesLeaving(t)
		state := d.stateAt(t)
		state.loopsWereStudied = true
		if leaving.Frequency() < d.skipsLoops {
			state.skipper = simd.NewSkipper(d.backend, leaving)
		}
	}
	return d.stateAt(t).skipper != nil
}

func (d *dfa) bytesLeaving(t transition) (leaving char.ByteSet) {
	key := d.stateAt(t).key
	stays := func(letter int) bool {
		d.loadState(t)
		d.readLetter(int32(letter))
		d.key = d.appendKey(d.key[:0])
		return letter != lookCloser && string(d.key) == key
	}
	staying := make([]bool, len(d.decoding.letters))
	for letter := range staying {
		staying[letter] = stays(letter)
	}
	for b := range d.decoding.singleBytes() {
		if !staying[d.decoding.ofByte[b]] {
			leaving.Add(byte(b))
		}
	}
	if d.decoding.encoding == char.Bytes {
		return leaving
	}
	// Longer characters can be skipped undecoded only if all of them stay, and stray bytes too.
	for _, letter := range d.decoding.ofRange[d.decoding.rangeOf(utf8.RuneSelf) : d.decoding.rangeOf(utf8.MaxRune)+1] {
		if !staying[letter] || t.is(matched) && d.prog.asserts {
			return leaving.Union(beyondASCII())
		}
	}
	return leaving
}

// skip returns how far a looping state stays the same, from at and before to.
func (d *dfa) skip(t transition, text []byte, at, to int) int {
	end := at + d.stateAt(t).skipper.Skip(text[at:to])
	return max(d.decoding.encoding.Start(text, end), at)
}
