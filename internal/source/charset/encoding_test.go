package charset

import (
	"strings"
	"testing"

	"bmgrep/internal/testing/sample"
)

func TestEveryAliasNamesAnEncoding(t *testing.T) {
	for line := range strings.Lines(aliases) {
		keys := strings.Fields(line)
		want, err := Lookup(keys[0])
		for _, key := range keys {
			if got, _ := Lookup(key); err != nil || got != want {
				t.Errorf("%s is %v, want %v, %v", key, got, want, err)
			}
		}
	}
}

func TestRandomBytesAreNotTakenForUTF16(t *testing.T) {
	for seed := range 20000 {
		r := sample.Rand(seed)
		data := sample.Bytes(r, sample.Pick(r, 4, 64, 256), 64+r.IntN(SampleSize-64))
		if DetectUTF16(data) != nil || len(data) > 600 && IsText(data, &utf16LE, false) && data[0]|data[1]|data[2] > 63 {
			t.Fatalf("seed %d: %q", seed, data)
		}
	}
}
