package search

import (
	"math/bits"

	"bmgrep/internal/char"
	"bmgrep/internal/prefilter"
	"bmgrep/internal/simd"
)

// commonShape returns, for each offset, the bytes that any of the patterns has there. IDs, addresses
// and even words have much in common: digits here, a dot there, letters throughout.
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

// classesFirst hashes only the alignments that have the common shape of the patterns, for as long as
// those are few. Otherwise it hashes every alignment.
type classesFirst struct {
	classes *prefilter.Classes
	hashes  *hashFilter
	// The next skipsLeft spans are scanned without the classes. backoff grows while the classes keep
	// failing.
	skipsLeft, backoff int
}

func (f *classesFirst) Scan(text []byte, from, to int, hits *simd.Batch) int {
	// The classes pay if they pass alignments more than breakEvenGap bytes apart. After backoffPerSkip
	// steps of back-off one span is skipped, up to maxSkips. Benchmarks: client-list, words-1000.
	const breakEvenGap, backoffPerSkip, maxSkips = 4, 8, 256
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
		kept += int((mask | -mask) >> 63) // This adds 1 unless the mask is empty, without a branch.
	}
	if passed*breakEvenGap > to-from+simd.Lanes {
		f.skipsLeft, f.backoff = f.backoff/backoffPerSkip, min(2*f.backoff+1, backoffPerSkip*maxSkips)
	} else {
		f.backoff = 0
	}
	return kept
}

func (*classesFirst) widen() {}
