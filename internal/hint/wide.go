package hint

import (
	"bytes"
	"encoding/binary"
	"math/bits"
	"slices"
	"unicode/utf16"
	"unicode/utf8"

	"bmgrep/internal/char"
	"bmgrep/internal/simd"
)

// likelyUTF16 returns the order in which a text's start is printable and has some ASCII, as any
// text with spaces or line ends has; or no cause.
func likelyUTF16(text []byte) (likeliest Set) {
	const sampleSize = 1024
	text = text[:min(len(text), sampleSize)&^1]
	if bytes.IndexByte(text, 0) >= 8 && !slices.ContainsFunc(text[:8], isNotText) { // it starts in ASCII
		return 0
	}
	most := max(len(text)/2/32, 1)
	for high, order := range [...]Set{MaybeWideBE, MaybeWideLE} {
		ascii := countASCIIUnits(text, high)
		if ascii > most {
			likeliest, most = order, ascii
		}
	}
	return likeliest
}

func isNotText(b byte) bool { return !char.IsText(b) }

// countASCIIUnits returns 0 if any is a control character.
func countASCIIUnits(text []byte, high int) (count int) {
	for unit := range slices.Chunk(text, 2) {
		low := unit[1-high]
		switch {
		case unit[high] != 0:
		case low < ' ' && !char.IsText(low):
			return 0
		default:
			count++
		}
	}
	return count
}

// shortestRun is how many ASCII characters in a row are taken for a string in UTF-16.
const shortestRun = simd.MaxWidth / 2

func newWideRuns() *simd.Classes {
	var columns []simd.Column
	for i := range shortestRun {
		columns = append(columns, simd.ClassColumn(char.ByteRange(0, 0), 2*i+1), simd.ClassColumn(char.ByteRange(' ', '~'), 2*i))
	}
	runs := simd.NewClasses(simd.Best(), columns)
	return &runs
}

// hasWideMatch searches the strings in UTF-16 that a text holds. ASCII in the other byte order is the
// same but for its place.
func (e *Examiner) hasWideMatch(text []byte) bool {
	if e.wideRuns == nil {
		e.wideRuns = newWideRuns()
	}
	e.scratch = e.scratch[:0]
	var hits simd.Batch
	done, last := 0, len(text)-(simd.MaxWidth-1)
	for from := 0; from < last; from = max(from+simd.Span, done) {
		for _, hit := range hits[:e.wideRuns.Scan(text, from, min(from+simd.Span, last), &hits)] {
			for mask := hit.Mask; mask != 0 && done < hit.At+simd.Lanes; mask &= mask - 1 {
				at := hit.At + bits.TrailingZeros64(mask)
				if at >= done {
					done = at + e.addWideString(text[at:])
				}
			}
		}
	}
	return matches(&e.same, e.Pattern, e.scratch) || containsAny(text, e.Wide)
}

// addWideString appends as a line the string that a text starts with, and returns how long that was.
func (e *Examiner) addWideString(text []byte) (size int) {
	for ; size+1 < len(text); size += 2 {
		r := rune(binary.LittleEndian.Uint16(text[size:]))
		isOutOfStep := r&0xff == 0 || char.IsText(text[size]) && char.IsText(text[size+1]) && r>>8 != ' '
		if r < ' ' && !char.IsText(byte(r)) || isOutOfStep || utf16.IsSurrogate(r) {
			break
		}
		e.scratch = utf8.AppendRune(e.scratch, r)
	}
	e.scratch = append(e.scratch, '\n')
	return size
}

// hasNarrowMatch searches the ASCII that has been taken for UTF-16, two bytes to a character.
func (e *Examiner) hasNarrowMatch(b *Block) bool {
	const threeBytes = 0xe0
	text := b.Text
	if !b.isSeenInFull() {
		text = text[max(len(text)-glance, 0):]
	}
	e.scratch = e.scratch[:0]
	for text = pastASCII(text); len(text) > 0; text = pastASCII(text) {
		size := 1
		if text[0]&0xf0 == threeBytes {
			size = max(e.addNarrowString(text), 1)
		}
		text = text[size:]
	}
	return matches(&e.same, e.Pattern, e.scratch)
}

// addNarrowString keeps a string only if it ends a line, which no text in an East Asian script would.
func (e *Examiner) addNarrowString(text []byte) (size int) {
	start := len(e.scratch)
	for {
		r, n := utf8.DecodeRune(text[size:])
		if r > 0xffff || !char.IsText(byte(r)) || !char.IsText(byte(r>>8)) {
			break
		}
		e.scratch, size = append(e.scratch, byte(r), byte(r>>8)), size+n
	}
	added := e.scratch[start:]
	isLine := len(added) >= 4 && (bytes.Contains(added, []byte("\r\n")) || size+len("\ufffd") >= len(text) || bytes.Count(added, []byte("\n")) > 1)
	if isLine {
		e.scratch = append(e.scratch, '\n')
	} else {
		e.scratch = e.scratch[:start]
	}
	return size
}
