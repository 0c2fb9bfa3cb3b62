package search

import (
	"bytes"
	"encoding/binary"
	"slices"
	"sort"
	"unicode"
	"unicode/utf8"

	"bmgrep/internal/char"
)

// maxFoldShrink is how many times longer than its folded form a text can be: the Kelvin sign has
// three bytes and folds to k.
const maxFoldShrink = 3

func hasCase(pattern []byte) bool {
	return bytes.ContainsFunc(pattern, func(r rune) bool { return unicode.SimpleFold(r) != r })
}

// foldedText is a stretch of text with its case folded, and a map back to the original positions.
type foldedText struct {
	encoding char.Encoding
	bytes    []byte
	// anchors pairs the positions of the two texts at their start, and after each character that
	// folding shortened.
	anchors []anchor
}

type anchor struct{ folded, original int }

// load folds text from a position on, until it has at least want bytes or the text ends.
func (t *foldedText) load(text []byte, from, want int) {
	want = min(want, len(text)-from)
	out := slices.Grow(t.bytes[:0], want+8)[:want+8]
	t.anchors = append(t.anchors[:0], anchor{0, from})
	n := 0
	for n < want && from < len(text) {
		if from+8 <= len(text) {
			word := binary.LittleEndian.Uint64(text[from:])
			if word&highBits == 0 {
				binary.LittleEndian.PutUint64(out[n:], lowerASCII(word))
				n, from = n+8, from+8
				continue
			}
		}
		if text[from]>>5 == 0b110 && t.encoding == char.UTF8 {
			size := char.FoldTwoByteRun(out[n:want+1], text[from:])
			if size > 0 {
				n, from = n+size, from+size
				continue
			}
		}
		r, size := t.encoding.Decode(text[from:])
		folded := 1
		if size == 1 {
			out[n] = text[from]
			if r < utf8.RuneSelf {
				out[n] = byte(lowerASCII(uint64(r)))
			}
		} else {
			folded = utf8.EncodeRune(out[n:], char.Fold(r))
		}
		n, from = n+folded, from+size
		if folded != size {
			t.anchors = append(t.anchors, anchor{n, from})
		}
	}
	t.bytes = out[:n]
}

const (
	eachByte = 0x0101010101010101
	highBits = 0x80 * eachByte
)

// lowerASCII lowers eight ASCII bytes at once. Each sum carries into a byte's high bit if the byte
// is at least the value subtracted.
func lowerASCII(word uint64) uint64 {
	fromA, pastZ := word+(0x80-'A')*eachByte, word+(0x80-'Z'-1)*eachByte
	return word | fromA&^pastZ&highBits>>2
}

func (t *foldedText) toOriginal(folded int) int {
	a := t.anchors[sort.Search(len(t.anchors)-1, func(i int) bool { return t.anchors[i+1].folded > folded })]
	return a.original + folded - a.folded
}

// toFolded converts a position of the original that lies between two characters.
func (t *foldedText) toFolded(original int) int {
	a := t.anchors[sort.Search(len(t.anchors)-1, func(i int) bool { return t.anchors[i+1].original > original })]
	return a.folded + original - a.original
}
