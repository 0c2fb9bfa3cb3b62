package search

import (
	"slices"
	"testing"

	"bmgrep/internal/simd"
)

func TestProbeFilterAddsTheRarestByteThatACandidateLacks(t *testing.T) {
	for _, c := range []struct {
		pattern, candidate string
		mismatch, want     int
	}{
		{"eqeeezz", "-----zz", 4, 1},
		{"eqeeezz", "-q---zz", 4, 0},
		{"eqeeezz", "eqe-ezz", 3, 3},
	} {
		f := newProbeFilter(SIMD(simd.Portable), []byte(c.pattern), []int{5, 6})
		f.widen([]byte(c.candidate), c.mismatch)
		if want := []int{5, 6, c.want}; !slices.Equal(f.offsets, want) {
			t.Errorf("%q against %q: probes at %v, want %v", c.pattern, c.candidate, f.offsets, want)
		}
	}
}
