package accent

import (
	"sort"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"bmgrep/internal/simd"
)

// A Text is a text without its accents. It can be loaded again and again.
type Text struct {
	// Stripped is the original slice itself if that has no accents.
	Stripped []byte

	buffer []byte
	shifts []shift
	// passed counts the shifts up to the position that was last converted. The next is usually close to it.
	passed int
	// isPlain marks the two-byte characters that have been seen to stay as they are, by the low bits of
	// their bytes.
	isPlain [64][64]bool
	// known caches the mappings of the Basic Multilingual Plane, in pages of 256 characters.
	known [256]*[256]mapping
}

// A shift is a pair of positions from which the two texts are a new distance apart.
type shift struct{ stripped, original int }

type mapping struct {
	base rune // base is 0 until it is known.
	// joins says that the character may compose with the one before it, as the jamo of Hangul do.
	joins bool
}

func mappingOf(r rune) mapping {
	base := Base(r)
	return mapping{base, base == r && !norm.NFC.PropertiesString(string(r)).BoundaryBefore()}
}

func (t *Text) mappingOf(r rune) mapping {
	if r > 0xffff {
		return mappingOf(r)
	}
	if t.known[r>>8] == nil {
		t.known[r>>8] = new([256]mapping)
	}
	known := &t.known[r>>8][r&0xff]
	if known.base == 0 {
		*known = mappingOf(r)
	}
	return *known
}

// Load takes another original, which must not change while the text is in use.
func (t *Text) Load(original []byte) {
	t.buffer, t.shifts, t.passed = t.buffer[:0], t.shifts[:0], 0
	copied := 0
	for at := t.nextChange(original, 0); at < len(original); at = t.nextChange(original, copied) {
		r, size := utf8.DecodeRune(original[at:])
		t.buffer, copied = append(t.buffer, original[copied:at]...), at+size
		t.add(t.mappingOf(r), size, copied)
	}
	t.Stripped = original
	if copied > 0 {
		t.buffer = append(t.buffer, original[copied:]...)
		t.Stripped = t.buffer
	}
}

// nextChange returns the position of the next character that may change.
func (t *Text) nextChange(text []byte, at int) int {
	for at < len(text) {
		at += simd.ASCIIPrefix(text[at:])
		at = t.pastPlain(text, at)
		r, size := utf8.DecodeRune(text[at:])
		if r < utf8.RuneSelf {
			continue
		}
		f := t.mappingOf(r)
		if f.base != r || f.joins {
			return at
		}
		if size == 2 {
			t.isPlain[text[at]&0x3f][text[at+1]&0x3f] = true
		}
		at += size
	}
	return at
}

// pastPlain passes over ASCII, and over the two-byte characters that are known to stay. It does not
// branch on which of the two a character is, since in most scripts that changes at every space.
func (t *Text) pastPlain(text []byte, at int) int {
	const stretch = 64
	for end := min(at+stretch, len(text)-1); at < end; at++ {
		lead := text[at]
		isKnown := t.isPlain[lead&0x3f][text[at+1]&0x3f]
		if number(lead >= 0xc0)&^number(isKnown) != 0 {
			return at
		}
	}
	return at
}

func number(b bool) uint8 {
	if b {
		return 1
	}
	return 0
}

// add appends what becomes of a character that has this size and ends at this position of the original.
func (t *Text) add(f mapping, size, end int) {
	if !f.joins && utf8.RuneLen(f.base) == size {
		t.buffer = utf8.AppendRune(t.buffer, f.base)
		return
	}
	_, sizeBefore := utf8.DecodeLastRune(t.buffer)
	start := len(t.buffer) - sizeBefore
	if f.base >= 0 {
		t.buffer = utf8.AppendRune(t.buffer, f.base)
	}
	if f.joins {
		t.buffer = append(t.buffer[:start], norm.NFC.Bytes(t.buffer[start:])...)
	}
	for len(t.shifts) > 0 && t.shifts[len(t.shifts)-1].stripped >= len(t.buffer) {
		t.shifts = t.shifts[:len(t.shifts)-1]
	}
	t.shifts = append(t.shifts, shift{len(t.buffer), end})
}

// InOriginal converts a position in Stripped. The result lies after the accents of the preceding
// letter.
func (t *Text) InOriginal(place int) int {
	i := t.countShifts(func(s shift) bool { return s.stripped <= place })
	if i == 0 {
		return place
	}
	return t.shifts[i-1].original + place - t.shifts[i-1].stripped
}

// InStripped returns the first position in Stripped that is not before a position in the original.
func (t *Text) InStripped(place int) int {
	i := t.countShifts(func(s shift) bool { return s.original <= place })
	if i > 0 {
		place += t.shifts[i-1].stripped - t.shifts[i-1].original
	}
	if i < len(t.shifts) {
		return min(place, t.shifts[i].stripped)
	}
	return place
}

// countShifts counts the shifts that pass a test, which must hold for some first ones and for no others.
func (t *Text) countShifts(isPassed func(shift) bool) int {
	const near = 2
	from, to := max(t.passed-near, 0), min(t.passed+near, len(t.shifts))
	if from > 0 && !isPassed(t.shifts[from-1]) || to < len(t.shifts) && isPassed(t.shifts[to]) {
		from, to = 0, len(t.shifts)
	}
	t.passed = from + sort.Search(to-from, func(i int) bool { return !isPassed(t.shifts[from+i]) })
	return t.passed
}
