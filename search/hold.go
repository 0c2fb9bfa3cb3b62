package search

// A narrowTimer times how long a filter stays as wide as false candidates have made it. Each byte tested
// costs time and texts change as they go, so after a while the filter tries one fewer again.
type narrowTimer struct {
	elapsed, delay int // in bytes of text
}

const minNarrowDelay, maxNarrowDelay = 512 << 10, 256 << 20

// runsOut counts scanned bytes, and reports whether it is time to narrow.
func (h *narrowTimer) runsOut(scanned int) bool {
	h.elapsed = min(h.elapsed+scanned, h.delay)
	return h.elapsed == h.delay
}

func (h *narrowTimer) narrowed() { h.elapsed = 0 }

func (h *narrowTimer) widened() {
	if h.elapsed < minNarrowDelay { // the text is as it was, so the next try can wait longer
		h.delay = min(2*h.delay, maxNarrowDelay)
	} else {
		h.delay = minNarrowDelay
	}
	h.elapsed = 0
}
