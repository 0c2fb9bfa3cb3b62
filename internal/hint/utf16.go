package hint

import (
	"bytes"
	"encoding/binary"
	"math/bits"
	"unicode/utf16"
	"unicode/utf8"

	"bmgrep/internal/char"
	"bmgrep/internal/simd"
)

// shortestRun is how many ASCII characters in a row are taken for a string in UTF-16.
const shortestRun = simd.MaxWidth / 2

func newUTF16Runs() *simd.Classes {
	var columns []simd.Column
	for i := range shortestRun {
		columns = append(columns, simd.ClassColumn(char.ByteRange(0, 0), 2*i+1), simd.ClassColumn(char.ByteRange(' ', '~'), 2*i))
	}
	runs := simd.NewClasses(simd.Best(), columns)
	return &runs
}

// hasUTF16Match searches the UTF-16 strings inside a binary text. It reads little-endian only, since
// big-endian ASCII is the same bytes shifted by one.
func (e *Examiner) hasUTF16Match(text []byte) bool {
	if e.utf16Runs == nil {
		e.utf16Runs = newUTF16Runs()
	}
	e.scratch = e.scratch[:0]
	var hits simd.Batch
	done, last := 0, len(text)-(simd.MaxWidth-1)
	for from := 0; from < last; from = max(from+simd.Span, done) {
		for _, hit := range hits[:e.utf16Runs.Scan(text, from, min(from+simd.Span, last), &hits)] {
			for mask := hit.Mask; mask != 0 && done < hit.At+simd.Lanes; mask &= mask - 1 {
				at := hit.At + bits.TrailingZeros64(mask)
				if at >= done {
					done = at + e.addUTF16String(text[at:])
				}
			}
		}
	}
	return matches(&e.same, e.pattern, e.scratch) || containsAny(text, e.inUTF16)
}

// addUTF16String appends the string that a text starts with to the scratch buffer, as a line. It
// returns the string's size in the text.
func (e *Examiner) addUTF16String(text []byte) (size int) {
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

// hasASCIIMatch searches the ASCII that was wrongly decoded as UTF-16, two bytes to a character.
func (e *Examiner) hasASCIIMatch(b *Block) bool {
	const threeBytes = 0xe0
	text := b.Text
	if !b.isExaminedWhole() {
		text = text[max(len(text)-sampleSize, 0):]
	}
	e.scratch = e.scratch[:0]
	for text = pastASCII(text); len(text) > 0; text = pastASCII(text) {
		size := 1
		if text[0]&0xf0 == threeBytes {
			size = max(e.addASCIIString(text), 1)
		}
		text = text[size:]
	}
	return matches(&e.same, e.pattern, e.scratch)
}

// addASCIIString turns such characters back into bytes. It keeps them only if they include a line's
// end, which real text in an East Asian script would not.
func (e *Examiner) addASCIIString(text []byte) (size int) {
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

// spellInUTF16 spells the first few patterns in both byte orders. It leaves out those that are short
// enough to turn up by chance.
func spellInUTF16(patterns [][]byte) (spellings [][]byte) {
	const maxPatterns, minUnits = 4, 3
	for _, pattern := range patterns[:min(len(patterns), maxPatterns)] {
		units := utf16.Encode(bytes.Runes(pattern))
		var little, big []byte
		for _, unit := range units {
			little, big = binary.LittleEndian.AppendUint16(little, unit), binary.BigEndian.AppendUint16(big, unit)
		}
		if len(units) >= minUnits {
			spellings = append(spellings, little, big)
		}
	}
	return spellings
}
