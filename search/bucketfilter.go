package search

import "bmgrep/internal/simd"

// A bucketFilter tests the most selective columns of a set of patterns. It tests more columns for a
// while when false candidates are common.
type bucketFilter struct {
	buckets simd.Buckets
	backend simd.Backend
	columns []simd.Column
	width   int
	timer   narrowTimer
}

// firstWidth is how many columns a bucket filter starts with. Benchmarks: ignore-case, alternatives.
const firstWidth = 2

func newBucketFilter(backend SIMD, columns []simd.Column) *bucketFilter {
	f := &bucketFilter{backend: simd.Backend(backend), columns: columns, timer: narrowTimer{delay: minNarrowDelay}}
	f.setWidth(firstWidth)
	return f
}

func (f *bucketFilter) Scan(text []byte, from, to int, hits *simd.Batch) int {
	f.timer.advance(to - from)
	if f.timer.hasRunOut() && f.width > firstWidth {
		f.timer.narrowed()
		f.setWidth(f.width - 1)
	}
	return f.buckets.Scan(text, from, to, hits)
}

func (f *bucketFilter) widen() {
	f.timer.widened()
	f.setWidth(f.width + 1)
}

func (f *bucketFilter) setWidth(width int) {
	f.width = min(width, len(f.columns))
	f.buckets = simd.NewBuckets(f.backend, f.columns[:f.width])
}
