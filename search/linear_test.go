package search

import (
	"bytes"
	"strings"
	"testing"

	"bmgrep/internal/testing/sample"
)

// work returns the work of finding all matches, overlapping ones included, for each byte of text.
func work(t *testing.T, patterns [][]byte, text string, opts Options) (comparisons, lookups float64) {
	t.Helper()
	c := compile(t, patterns, opts).NewCursor()
	overlapping(c, []byte(text))
	return float64(c.stats.Comparisons) / float64(len(text)), float64(c.stats.lookupCost) / float64(len(text))
}

func TestComparisonsAreLinearOnHostilePairs(t *testing.T) {
	const m, n = 500, 60_000
	run := strings.Repeat("a", m)
	fill := func(unit string) string { return strings.Repeat(unit, n/len(unit)) }
	patterns := []string{run, "b" + run, run + "b", run + "b" + run, sample.Fibonacci(m), strings.Repeat("ab", m)}
	texts := []string{
		fill("a"), fill(run + "b"), fill(run[1:] + "b"), fill(run + "ab"), sample.Fibonacci(n),
		fill("ab"), fill(strings.Repeat("ab", m-1) + "b"),
	}
	for _, backend := range backends() {
		for _, opts := range []Options{{}, {Boundary: WholeWords}, {IgnoreCase: true}} {
			opts.SIMD = backend
			for _, pattern := range patterns {
				for _, text := range texts {
					if comparisons, lookups := work(t, [][]byte{[]byte(pattern)}, text, opts); comparisons > 3 || lookups > 10 {
						t.Errorf("%+v, %.12q in %.12q: %.1f comparisons and %.1f in look-ups a byte", opts, pattern, text, comparisons, lookups)
					}
				}
			}
		}
	}
}

func TestLookupsAreLinearOnHostileSets(t *testing.T) {
	var almost, prefixes [][]byte
	for k := 1; k <= 400; k++ {
		almost = append(almost, []byte(strings.Repeat("a.", k)+"b"))
		prefixes = append(prefixes, bytes.Repeat([]byte("a."), k))
	}
	shortAndLong := [][]byte{[]byte("a"), []byte(strings.Repeat("a.", 20_000) + "b")}
	text := strings.Repeat("a.", 50_000)
	for _, backend := range backends() {
		for _, opts := range []Options{{}, {Boundary: WholeWords}, {IgnoreCase: true}} {
			opts.SIMD = backend
			for i, patterns := range [][][]byte{almost, almost[:100], prefixes, shortAndLong} {
				if _, lookups := work(t, patterns, text, opts); lookups > 200 {
					t.Errorf("%+v, set %d: %.1f in look-ups a byte", opts, i, lookups)
				}
			}
		}
	}
}

func TestTheTableDrivesTheShiftsOnEveryBackend(t *testing.T) {
	// Every probe of "abcab" but its first byte agrees with "xbcab", whose good suffix moves it by 3.
	for _, backend := range backends() {
		c := compile(t, [][]byte{[]byte("abcab")}, Options{SIMD: backend}).NewCursor()
		overlapping(c, []byte("xbcab"))
		if got := c.Stats(); got != (Stats{Comparisons: 5, Shifts: 1, Distance: 3}) {
			t.Errorf("%s: %+v", backend, got)
		}
	}
}

func TestSkipLoopAdaptsToDNA(t *testing.T) {
	text := sample.Bytes(sample.Rand(1), 4, 1<<20)
	c := compile(t, [][]byte{text[:64]}, Options{}).NewCursor()
	overlapping(c, text)
	if attempts := c.Stats().Shifts; attempts > 3000 {
		t.Errorf("%d attempts; two probes alone would make about 50,000", attempts)
	}
}
