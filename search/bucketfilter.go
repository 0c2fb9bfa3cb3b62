package search

import "bmgrep/internal/simd"

// A bucketFilter uses the best few columns, and more when told to sharpen. Each column costs time
// and texts change as they go, so after a while it tries one fewer again.
type bucketFilter struct {
	buckets simd.Buckets
	backend simd.Backend
	columns []simd.Column
	width   int
	// The width has been kept for held bytes, and is lowered after hold.
	held, hold int
}

const (
	firstWidth       = 3
	minHold, maxHold = 512 << 10, 256 << 20
)

func newBucketFilter(backend SIMD, columns []simd.Column) *bucketFilter {
	f := &bucketFilter{backend: simd.Backend(backend), columns: columns, hold: minHold}
	f.setWidth(firstWidth)
	return f
}

func (f *bucketFilter) Scan(text []byte, from, to int, hits *simd.Batch) int {
	if f.held = min(f.held+to-from, f.hold); f.held == f.hold && f.width > firstWidth {
		f.setWidth(f.width - 1)
	}
	return f.buckets.Scan(text, from, to, hits)
}

func (f *bucketFilter) sharpen() {
	if f.held < minHold { // the text is as it was, so the next try can wait longer
		f.hold = min(2*f.hold, maxHold)
	} else {
		f.hold = minHold
	}
	f.setWidth(f.width + 1)
}

func (f *bucketFilter) setWidth(width int) {
	f.width, f.held = min(width, len(f.columns)), 0
	f.buckets = simd.NewBuckets(f.backend, f.columns[:f.width])
}
