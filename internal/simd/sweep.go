package simd

import "slices"

const (
	// A sweep divides its text into sweepParts, which take turns of sweepTurn alignments. Benchmarks: rare,
	// rare-fresh.
	sweepParts, sweepTurn = 4, 4 * Lanes
	// SweepUnit divides the number of alignments in a sweep.
	SweepUnit = sweepParts * sweepTurn
)

// Sweep is Scan for a long text with few hits, which it appends to hits in order. Memory delivers about a
// fifth more to one core when it is read in several places at once. Sweep gives up if the hits would fill
// room, or if the back end has no such kernel.
func (p *Probes) Sweep(text []byte, from, to int, hits, room []Hit) (_ []Hit, isDone bool) {
	if from < 0 || to <= from || to+p.reach > len(text) || (to-from)%SweepUnit != 0 {
		panic("simd: sweep out of range")
	}
	part := (to - from) / sweepParts
	count := p.sweep(text, from, part, room)
	if count == len(room) {
		return hits, false
	}
	return appendInOrder(hits, room[:count], from, part), true
}

// appendInOrder takes hits that are in order within each part. It stores each one before it knows whether to
// keep it, which leaves no branch to mispredict.
func appendInOrder(hits, mixed []Hit, from, part int) []Hit {
	count := len(hits)
	hits = slices.Grow(hits, len(mixed)+1)[:count+len(mixed)+1]
	for i := range sweepParts {
		start := from + i*part
		for _, hit := range mixed {
			hits[count] = hit
			count += bit(uint(hit.At-start) < uint(part))
		}
	}
	return hits[:count]
}

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}
