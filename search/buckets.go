package search

import (
	"bytes"
	"fmt"
	"slices"

	"bmgrep/internal/char"
	"bmgrep/internal/simd"
)

const (
	maxBucketed = 256 // With more patterns, eight buckets pass nearly everything. Benchmark: regex-list.
	shapeLength = 32  // Columns lie within this many bytes of the start of a match.
)

// A shape lists, for each of the first offsets, the bytes that one spelling of a pattern can have
// there.
type shape [][]byte

// newSmallSet returns the engine for a few patterns: a vector prefilter in the manner of Teddy, in
// front of the dictionary.
func newSmallSet(dict *dictionary, backend SIMD, fallback engine) *filtered {
	columns := chooseColumns(dict.patternSet, exactShape)
	return &filtered{
		label: "vector buckets", dict: dict, budgetPerByte: hashingCostPerByte, fallback: fallback, facts: explainColumns(columns),
		newParts: func() (adaptiveFilter, lookup) { return newBucketFilter(backend, columns), dict.matchAt },
	}
}

func exactShape(pattern []byte, length int) []shape {
	s := make(shape, length)
	for i := range s {
		s[i] = pattern[i : i+1]
	}
	return []shape{s}
}

// chooseColumns deals the shapes of the patterns into buckets, so that similar ones share a bucket. It
// returns the columns that should pass the least text, best first.
func chooseColumns(set *patternSet, shapesOf func(pattern []byte, length int) []shape) []simd.Column {
	patterns := make([][]byte, set.count())
	for i := range patterns {
		patterns[i] = set.pattern(i)
	}
	slices.SortFunc(patterns, bytes.Compare)
	columns := make([]simd.Column, min(set.shortest, shapeLength))
	var shapes []shape
	for _, pattern := range patterns {
		shapes = append(shapes, shapesOf(pattern, len(columns))...)
	}
	for i, s := range shapes {
		for offset, allowed := range s {
			columns[offset].Offset = offset
			for _, b := range allowed {
				columns[offset].Allow(i*simd.BucketCount/len(shapes), b)
			}
		}
	}
	return mostSelective(columns)
}

// passRates holds, for each bucket, the share of a text that it is expected to pass.
type passRates [simd.BucketCount]float64

func mostSelective(columns []simd.Column) []simd.Column {
	rates := make([]passRates, len(columns))
	for offset := range columns {
		for b := range 256 {
			for bucket, allowing := 0, columns[offset].Lookup(byte(b)); allowing != 0; bucket, allowing = bucket+1, allowing>>1 {
				rates[offset][bucket] += float64(allowing&1) * char.Frequency(byte(b))
			}
		}
	}
	soFar := passRates{1, 1, 1, 1, 1, 1, 1, 1}
	passedWith := func(c simd.Column) (sum float64) {
		for bucket, rate := range rates[c.Offset] {
			sum += soFar[bucket] * rate
		}
		return sum
	}
	chosen := columns[:min(len(columns), simd.MaxWidth)]
	for i := range chosen {
		for j := i + 1; j < len(columns); j++ {
			if passedWith(columns[j]) < passedWith(columns[i]) {
				columns[i], columns[j] = columns[j], columns[i]
			}
		}
		for bucket, rate := range rates[columns[i].Offset] {
			soFar[bucket] *= rate
		}
	}
	return chosen
}

func explainColumns(columns []simd.Column) []Fact {
	var offsets []int
	for _, c := range columns {
		offsets = append(offsets, c.Offset)
	}
	return []Fact{{"filter", fmt.Sprintf("the bytes at offsets %v, the later ones only if false candidates are common", offsets)}}
}
