package search

import (
	"testing"

	"bmgrep/internal/simd"
)

func TestBucketFilterNarrowsAgainLessOftenWhenThatFails(t *testing.T) {
	f := newBucketFilter(SIMD(simd.Portable), make([]simd.Column, firstWidth+1))
	text, hits := make([]byte, simd.Span), new(simd.Batch)
	for _, step := range []struct{ quiet, wantHeld int }{{minNarrowDelay, minNarrowDelay}, {0, 2 * minNarrowDelay}, {minNarrowDelay, minNarrowDelay}} {
		for range step.quiet / simd.Span {
			f.Scan(text, 0, simd.Span, hits)
		}
		f.widen()
		held := 0
		for ; f.width > firstWidth; held += simd.Span {
			f.Scan(text, 0, simd.Span, hits)
		}
		if held != step.wantHeld {
			t.Errorf("widened after %d quiet bytes: held for %d, want %d", step.quiet, held, step.wantHeld)
		}
	}
}
