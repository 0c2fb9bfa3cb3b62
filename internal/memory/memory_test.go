package memory

import (
	"runtime/debug"
	"testing"

	"bmgrep/internal/testing/sample"
)

func TestListsThatGrowAndGoNeverShareMemory(t *testing.T) {
	type element struct{ list, index, _ int64 }
	r := sample.Rand(1)
	lists := make([][]element, 20)
	for range 400 {
		i := r.IntN(len(lists))
		for index, e := range lists[i] {
			if e.list != int64(i) || e.index != int64(index) {
				t.Fatalf("list %d has %v at %d", i, e, index)
			}
		}
		if r.IntN(3) == 0 {
			Free(lists[i])
			lists[i] = nil
		}
		for range r.IntN(sample.Pick(r, 10, 3000, 60_000)) {
			lists[i] = Append(lists[i], element{list: int64(i), index: int64(len(lists[i]))})
		}
	}
}

func TestWhatIsPutBackComesNext(t *testing.T) {
	first := Get(100_000)
	Put(first)
	if second := Get(70_000); &second[0] != &first[0] || len(second) != 128<<10 {
		t.Errorf("got %d other bytes", len(second))
	}
}

func TestRaiseGCPercentKeepsAMoreLenientChoice(t *testing.T) {
	defer debug.SetGCPercent(debug.SetGCPercent(100))
	for chosen, want := range map[int]int{100: 400, 1000: 1000, -1: -1} {
		debug.SetGCPercent(chosen)
		raiseGCPercent()
		got := debug.SetGCPercent(100)
		if got != want {
			t.Errorf("from %d%%: %d%%, want %d%%", chosen, got, want)
		}
	}
}
