package search

// A narrowTimer says when a filter that false candidates have widened should try one byte fewer again.
// Each byte tested costs time, and texts change as they go.
type narrowTimer struct {
	elapsed, delay int // Both are in bytes of text.
}

// The delay doubles, between these numbers of bytes, each time that narrowing proves wrong. Benchmarks:
// spaces, alternatives.
const minNarrowDelay, maxNarrowDelay = 512 << 10, 256 << 20

// runsOut counts scanned bytes, and reports whether it is time to narrow.
func (h *narrowTimer) runsOut(scanned int) bool {
	h.elapsed = min(h.elapsed+scanned, h.delay)
	return h.elapsed == h.delay
}

func (h *narrowTimer) narrowed() { h.elapsed = 0 }

func (h *narrowTimer) widened() {
	if h.elapsed < minNarrowDelay { // The text has not changed, so the next try can wait longer.
		h.delay = min(2*h.delay, maxNarrowDelay)
	} else {
		h.delay = minNarrowDelay
	}
	h.elapsed = 0
}
