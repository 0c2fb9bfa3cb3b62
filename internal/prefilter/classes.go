package prefilter

import (
	"slices"

	"bmgrep/internal/simd"
)

const (
	maxColumns = simd.MaxWidth
	// The filter adapts after each sample of sampleSize false candidates. If those came within
	// breakEvenSpan bytes, testing one more column costs less than they do. Benchmarks: hashes,
	// dna-motif.
	sampleSize, breakEvenSpan = 32, sampleSize * 2048
	// maxBackoff is the most false candidates that are ignored after a sample that led to no change.
	maxBackoff = 1 << 16
)

// Classes is the filter of a shape. It tests a few columns, and adds those that would have rejected
// most of its false candidates, so it drifts to the columns that suit the text.
type Classes struct {
	columns []Column // The first width columns are tested. The oldest comes first.
	width   int
	backend simd.Backend
	kernel  Filter
	// The tested columns reach this many bytes before and after an alignment.
	before, after int

	// rejections counts, for each column, the false candidates of this sample that it would have
	// rejected.
	rejections []int
	// misses counts the false candidates of this sample in scanned bytes. It is negative while the
	// filter backs off.
	misses, scanned int
	backoff         int // backoff is how many false candidates were last ignored.
}

// NewClasses returns the filter of a shape that has at least one column.
func NewClasses(shape *Shape, backend simd.Backend) *Classes {
	f := &Classes{columns: slices.Clone(shape.columns), backend: backend, rejections: make([]int, len(shape.columns))}
	f.setWidth(shape.firstWidth())
	return f
}

func (f *Classes) setWidth(width int) {
	f.width, f.before, f.after = width, 0, 0
	for _, c := range f.columns[:width] {
		f.before, f.after = max(f.before, -c.Offset), max(f.after, c.Offset)
	}
	var columns []simd.Column
	var offsets []int
	var bytes [2*simd.Lanes + 1]byte
	for _, c := range f.columns[:width] {
		offset := c.Offset + f.before
		columns = append(columns, simd.ClassColumn(c.Bytes, offset))
		b, ok := c.Bytes.Single()
		if ok {
			offsets, bytes[offset] = append(offsets, offset), b
		}
	}
	if len(offsets) == width { // Comparing a byte takes a third of the work of looking up a class.
		probes := simd.NewProbes(f.backend, bytes[:], offsets...)
		f.kernel = &probes
		return
	}
	classes := simd.NewClasses(f.backend, columns)
	f.kernel = &classes
}

// Lookups returns how many columns are looked up in tables at each alignment. That is none while every column
// is one byte, and otherwise all of them.
func (f *Classes) Lookups() int {
	_, comparesBytes := f.kernel.(*simd.Probes)
	if comparesBytes {
		return 0
	}
	return f.width
}

// Scan fills hits for the alignments in [from, to), at most simd.Span, and returns how many it
// filled. No column may be more than simd.Lanes from its alignment.
func (f *Classes) Scan(text []byte, from, to int, hits *simd.Batch) int {
	f.scanned += to - from
	inner := min(max(from, f.before), to)
	outer := max(min(to, len(text)-f.after), inner)
	count := 0
	if inner < outer {
		count = f.kernel.Scan(text, inner-f.before, outer-f.before, hits)
	}
	for i := range hits[:count] {
		hits[i].At += f.before
	}
	mask := f.scanEnd(text, from, inner)
	if mask != 0 {
		copy(hits[1:], hits[:count])
		hits[0] = simd.Hit{At: from, Mask: mask}
		count++
	}
	mask = f.scanEnd(text, outer, to)
	if mask != 0 {
		hits[count] = simd.Hit{At: outer, Mask: mask}
		count++
	}
	return count
}

// scanEnd tests alignments at which some column is outside the text.
func (f *Classes) scanEnd(text []byte, from, to int) (mask uint64) {
	for at := from; at < to; at++ {
		if f.passes(text, at) {
			mask |= 1 << (at - from)
		}
	}
	return mask
}

func (f *Classes) passes(text []byte, at int) bool {
	for i := range f.columns[:f.width] {
		if f.columns[i].rejects(text, at) {
			return false
		}
	}
	return true
}

func (c *Column) rejects(text []byte, at int) bool {
	at += c.Offset
	return uint(at) < uint(len(text)) && !c.Bytes.Has(text[at])
}

// WantsMisses reports whether the filter wants to be told of the false candidates of the next span.
// While it backs off, it counts each span as one sample, which spares the caller a branch on each
// candidate.
func (f *Classes) WantsMisses() (isWanted bool) {
	if f.isBackingOff() {
		f.ignore(sampleSize)
		return false
	}
	return true
}

func (f *Classes) isBackingOff() bool { return f.misses < 0 || f.width == len(f.columns) }

func (f *Classes) ignore(misses int) { f.misses, f.scanned = min(f.misses+misses, 0), 0 }

// Missed tells the filter of a candidate at which there was no match.
func (f *Classes) Missed(text []byte, at int) {
	if f.isBackingOff() {
		f.ignore(1)
		return
	}
	if !f.passes(text, at) { // The candidate is from before the last change of columns.
		return
	}
	for i := f.width; i < len(f.columns); i++ {
		if f.columns[i].rejects(text, at) {
			f.rejections[i]++
		}
	}
	f.misses++
	if f.misses == sampleSize {
		f.adapt()
	}
}

func (f *Classes) adapt() {
	most := slices.Max(f.rejections)
	best := slices.Index(f.rejections, most)
	// A column is added if it would reject an eighth of the sample. To displace another, it needs three quarters.
	const minToAdd, minToDisplace = sampleSize / 8, sampleSize * 3 / 4
	isWorthwhile := f.scanned < breakEvenSpan*most/sampleSize && most >= minToAdd
	clear(f.rejections)
	f.misses, f.scanned = 0, 0
	if !isWorthwhile || f.width == maxColumns {
		f.backoff = min(2*f.backoff+sampleSize, maxBackoff)
		f.misses = -f.backoff
	}
	switch {
	case isWorthwhile && f.width < maxColumns:
		f.columns[f.width], f.columns[best] = f.columns[best], f.columns[f.width]
		f.setWidth(f.width + 1)
	case isWorthwhile && most > minToDisplace:
		oldest := f.columns[0]
		copy(f.columns, f.columns[1:f.width])
		f.columns[f.width-1], f.columns[best] = f.columns[best], oldest
		f.setWidth(f.width)
	}
}
