package prefilter

import (
	"bytes"
	"slices"
	"testing"

	"bmgrep/internal/char"
	"bmgrep/internal/simd"
	"bmgrep/internal/testing/sample"
)

func TestClassesPassEveryAlignmentOfTheirShape(t *testing.T) {
	for seed := range 300 {
		r := sample.Rand(seed)
		var columns []Column
		for _, offset := range r.Perm(100)[:1+r.IntN(12)] {
			columns = append(columns, Column{offset - 50, char.ByteRange('a', byte('a'+r.IntN(3)))})
		}
		text := []byte(sample.Word(r, "aaaabbcd", r.IntN(sample.Pick(r, 200, 3*simd.Span))))
		fits := func(at int) bool {
			return !slices.ContainsFunc(columns, func(c Column) bool { return c.rejects(text, at) })
		}
		for _, backend := range simd.Supported() {
			filter := NewClasses(NewShape(columns), backend)
			c := Candidates{Filter: filter}
			c.Reset(text)
			next := c.Next(0)
			for at := 0; at <= len(text); at++ {
				if at != next && fits(at) {
					t.Fatalf("seed %d, %s: %d was refused", seed, backend, at)
				}
				if at == next && !fits(at) {
					filter.Missed(text, at)
				}
				if at == next {
					next = c.Next(at + 1)
				}
			}
		}
	}
}

func TestClassesLearnTheColumnThatTellsInThisText(t *testing.T) {
	var columns []Column
	for i, b := range []byte("QZJ e") {
		columns = append(columns, Column{i, char.ByteRange(b, b)})
	}
	filter := NewClasses(NewShape(columns), simd.Best())
	text := bytes.Repeat([]byte("QZJ t"), 20_000)
	c := Candidates{Filter: filter, Shortest: len(columns)}
	c.Reset(text)
	misses := 0
	for at := c.Next(0); at >= 0; at = c.Next(at + 1) {
		filter.Missed(text, at)
		misses++
	}
	if misses > simd.Span/5+1 || filter.width != NewShape(columns).firstWidth()+1 {
		t.Errorf("%d false candidates, with %d columns", misses, filter.width)
	}
}
