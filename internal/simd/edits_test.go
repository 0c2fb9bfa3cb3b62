//go:build unix

package simd

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// endsWithin says, for each byte of a text, whether the pattern ends with it within some edits.
func endsWithin(pattern [][]byte, text []byte, allowed int) []bool {
	column, ends := make([]int, len(pattern)+1), make([]bool, len(text))
	for i := range column {
		column[i] = i
	}
	for at, b := range text {
		diagonal := 0
		for i, choices := range pattern {
			if !slices.ContainsFunc(choices, func(c byte) bool { return c%16 == b%16 }) {
				diagonal++
			}
			diagonal, column[i+1] = column[i+1], min(diagonal, column[i]+1, column[i+1]+1)
		}
		ends[at] = column[len(pattern)] <= allowed
	}
	return ends
}

func TestEditsAgreeWithTheDynamicProgramme(t *testing.T) {
	r, room := rand.New(rand.NewPCG(16, 1)), guarded(t)
	for range 60 {
		letters := []byte("ACGTN\n\xe9z")[:2+r.IntN(7)]
		pattern := make([][]byte, 1+r.IntN(MaxEditsLength))
		for i := range pattern {
			pattern[i] = []byte{letters[r.IntN(len(letters))], letters[r.IntN(len(letters))]}[:1+r.IntN(2)]
		}
		for i := range room {
			room[i] = letters[r.IntN(len(letters))]
		}
		size, allowed := 1+r.IntN(len(room)), r.IntN(len(pattern)/2+1)
		text := [][]byte{room[:size], room[len(room)-size:]}[r.IntN(2)]
		ends, from := endsWithin(pattern, text, allowed), r.IntN(2)*r.IntN(size)
		for _, backend := range Supported() {
			groups := NewEdits(backend, pattern, allowed).Scan(nil, text, from, size)
			for at := from; at < size; at += Group {
				_, got := slices.BinarySearch(groups, at)
				want, isTested := slices.Contains(ends[at:min(at+Group, size)], true), at >= longestLead && at < size-16*Group
				if got != want && (want || isTested) {
					t.Fatalf("%s: %q within %d, group at %d of %d: got %v", backend, pattern, allowed, at, size, got)
				}
			}
		}
	}
}
