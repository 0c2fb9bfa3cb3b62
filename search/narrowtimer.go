package search

// A narrowTimer says when a filter that false candidates have widened should try one column fewer again.
// Each column costs time, and texts change as they go.
type narrowTimer struct {
	elapsed, delay int // elapsed and delay are in bytes of text.
}

// The delay doubles, between these numbers of bytes, each time that narrowing proves wrong. Benchmarks:
// ignore-case, alternatives.
const minNarrowDelay, maxNarrowDelay = 512 << 10, 256 << 20

// advance counts the bytes that the filter has scanned.
func (t *narrowTimer) advance(scanned int) { t.elapsed = min(t.elapsed+scanned, t.delay) }

func (t *narrowTimer) hasRunOut() bool { return t.elapsed == t.delay }

func (t *narrowTimer) narrowed() { t.elapsed = 0 }

func (t *narrowTimer) widened() {
	if t.elapsed < minNarrowDelay { // The text has not changed, so the next try can wait longer.
		t.delay = min(2*t.delay, maxNarrowDelay)
	} else {
		t.delay = minNarrowDelay
	}
	t.elapsed = 0
}
