package search

import (
	"bytes"
	"testing"

	"bmgrep/internal/testing/sample"
)

func TestSweepsMissNothing(t *testing.T) {
	for seed := range sample.Rounds(60) {
		r := sample.Rand(seed)
		letters := sample.Pick(r, 4, 200, 200)
		pattern := sample.Bytes(r, letters, sample.Pick(r, 2, 2, 185, 250)+r.IntN(sample.Pick(r, 20, 1200)))
		text := sample.Bytes(r, letters, 400_000+r.IntN(400_000))
		for range 80 {
			copy(text[sample.Pick(r, 0, len(text)-len(pattern), r.IntN(len(text))):], pattern)
		}
		m, _ := Compile(pattern, Options{})
		c := m.NewCursor()
		c.Reset(text)
		for from := 0; from >= 0; {
			got, _ := c.Find(from)
			want := bytes.Index(text[from:], pattern)
			if want < 0 && got >= 0 || want >= 0 && got != from+want {
				t.Fatalf("seed %d: from %d, found %d and not %d more", seed, from, got, want)
			}
			if from = got + 1; got < 0 {
				break
			}
		}
	}
}
