package simd

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func randomText(r *rand.Rand, letters, size int) []byte {
	text := make([]byte, size)
	for i := range text {
		text[i] = byte(r.IntN(letters))
	}
	return text
}

func TestASweepGivesTheHitsOfScansOrGivesUp(t *testing.T) {
	r := rand.New(rand.NewPCG(11, 12))
	for range 500 {
		letters, offsets := 2+r.IntN(9), r.Perm(40)[:1+r.IntN(MaxWidth)]
		probes := NewProbes(Best(), randomText(r, letters, 40), offsets...)
		from := r.IntN(100)
		to := from + SweepUnit*(1+r.IntN(Span/SweepUnit))
		text, room := randomText(r, letters, to+slices.Max(offsets)), make([]Hit, 1+r.IntN(200))
		var batch Batch
		want := batch[:probes.Scan(text, from, to, &batch)]
		got, isDone := probes.Sweep(text, from, to, nil, room)
		if isDone && !slices.Equal(got, want) || !isDone && Best() == AVX2 && len(want) < len(room) {
			t.Fatalf("offsets %v over [%d, %d): got %v, %v, want %v", offsets, from, to, got, isDone, want)
		}
	}
}

func TestCountAbsentStopsAtEachGramThatWasAdded(t *testing.T) {
	r := rand.New(rand.NewPCG(13, 14))
	for range 500 {
		stride, count := r.IntN(300), 1+r.IntN(50)
		text := randomText(r, 256, (count-1)*stride+CacheLine)
		var grams Grams
		if got := grams.CountAbsent(text, stride, count); got != count {
			t.Fatalf("an empty filter stopped at %d of %d", got, count)
		}
		for range r.IntN(3000) {
			grams.Add(randomText(r, 256, GramSize))
		}
		added := r.IntN(count)
		grams.Add(text[added*stride+r.IntN(2)*GramSize:])
		got, want := grams.CountAbsent(text, stride, count), grams.countAbsentPortably(text, stride, count)
		if got != want || got > added {
			t.Fatalf("stopped at %d, and portably at %d; sample %d was added", got, want, added)
		}
	}
}
