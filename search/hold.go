package search

// A hold times how long a filter stays as wide as false candidates have made it. Each byte tested
// costs time and texts change as they go, so after a while the filter tries one fewer again.
type hold struct {
	held, length int // in bytes of text
}

const minHold, maxHold = 512 << 10, 256 << 20

// runsOut counts scanned bytes, and reports whether it is time to narrow.
func (h *hold) runsOut(scanned int) bool {
	h.held = min(h.held+scanned, h.length)
	return h.held == h.length
}

func (h *hold) narrowed() { h.held = 0 }

func (h *hold) widened() {
	if h.held < minHold { // the text is as it was, so the next try can wait longer
		h.length = min(2*h.length, maxHold)
	} else {
		h.length = minHold
	}
	h.held = 0
}
