package xzfilter

import (
	"bytes"
	"slices"
	"testing"

	"bmgrep/internal/testing/sample"
)

func TestEachFilterOfXZIsUndoneInPiecesOfAnySize(t *testing.T) {
	r := sample.Rand(3)
	text := sample.Bytes(r, 256, 100_001)
	for i := range text {
		if r.IntN(2) == 0 { // These bytes make branch instructions common.
			text[i] = "\x00\x00\xff\xff\xe8\xe9\xeb\x48\x01\x40\x7f\xf0\xf8\x94\x90\x16\x50"[r.IntN(17)]
		}
	}
	for _, c := range []struct {
		name       string
		id         int64
		properties []byte
	}{
		{"delta=dist=256", 3, []byte{255}}, {"delta=dist=3", 3, []byte{2}}, {"x86", 4, nil}, {"x86=start=77", 4, []byte{77, 0, 0, 0}},
		{"powerpc", 5, nil}, {"ia64", 6, nil}, {"arm", 7, nil}, {"armthumb", 8, nil}, {"sparc", 9, nil}, {"arm64", 10, nil},
	} {
		filtered := sample.Through(t, "xz -Fraw --"+c.name+" --lzma2=preset=0 | xz -d -Fraw --lzma2=preset=0", text)
		filter, err := New(c.id, c.properties)
		if err != nil {
			t.Fatal(err)
		}
		var got []byte
		chain := NewChain([]Filter{filter}, func(p []byte) error { got = append(got, p...); return nil })
		for piece := range slices.Chunk(filtered, 1+r.IntN(40)) {
			_ = chain.Write(piece)
		}
		_ = chain.Flush()
		if !bytes.Equal(got, text) || bytes.Equal(filtered, text) {
			t.Errorf("%s is not undone", c.name)
		}
	}
}

func TestUnknownFiltersAreRefused(t *testing.T) {
	for id, properties := range map[int64][]byte{2: nil, 3: nil, 4: {1}, 0x21: {0}} {
		if _, err := New(id, properties); err == nil {
			t.Errorf("filter %#x with %v is accepted", id, properties)
		}
	}
}
