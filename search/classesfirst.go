package search

import (
	"math/bits"

	"bmgrep/internal/char"
	"bmgrep/internal/prefilter"
	"bmgrep/internal/simd"
)

// commonShape returns the bytes that any of the patterns has at each offset. IDs, addresses and even
// words have much in common: digits here, a dot there, letters all along.
func commonShape(dict *dictionary) *prefilter.Shape {
	columns := make([]prefilter.Column, min(dict.shortest, shapeLength))
	for i := range dict.count() {
		for offset, b := range dict.pattern(i)[:len(columns)] {
			columns[offset].Offset = offset
			columns[offset].Bytes.Add(b)
		}
	}
	if dict.bounds.Boundary == char.WholeWords {
		columns = append(columns, prefilter.Column{Offset: -1, Bytes: char.NonWordBytes()})
	}
	if dict.bounds.Boundary == char.WholeWords && dict.longest == len(columns)-1 {
		columns = append(columns, prefilter.Column{Offset: dict.longest, Bytes: char.NonWordBytes()})
	}
	return prefilter.NewShape(columns)
}

// classesFirst hashes only at the alignments that have the patterns' common shape, for as long as
// those are few. Otherwise it leaves all to the sieves.
type classesFirst struct {
	classes *prefilter.Classes
	hashes  *hashFilter
	// The classes are left out of the next resting spans. rest is how many it was last time.
	skipsLeft, backoff int
}

func (f *classesFirst) Scan(text []byte, from, to int, hits *simd.Batch) int {
	const breakEvenGap, longestRest = 4, 256
	if f.skipsLeft > 0 {
		f.skipsLeft--
		return f.hashes.Scan(text, from, to, hits)
	}
	isLearning := f.classes.WantsMisses()
	kept, passed := 0, 0
	for _, hit := range hits[:f.classes.Scan(text, from, to, hits)] {
		passed += bits.OnesCount64(hit.Mask)
		mask := f.hashes.among(text, hit)
		if isLearning && mask != hit.Mask {
			f.classes.Missed(text, hit.At+bits.TrailingZeros64(hit.Mask&^mask))
		}
		hits[kept] = simd.Hit{At: hit.At, Mask: mask}
		kept += int((mask | -mask) >> 63) // 1 unless it is empty
	}
	if passed*breakEvenGap > to-from+simd.Lanes {
		f.skipsLeft, f.backoff = f.backoff/8, min(2*f.backoff+1, 8*longestRest)
	} else {
		f.backoff = 0
	}
	return kept
}

func (*classesFirst) widen() {}
