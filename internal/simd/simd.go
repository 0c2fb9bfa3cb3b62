// Package simd holds the vector kernels. A kernel tests 64 alignments of a text at once, and reports
// those that pass as a bit mask. Each kernel has a portable twin, and none reads past its slice.
//
// Start reading at probes.go, the simplest kernel. The assembly is in the .s file of the same name.
package simd

// A Backend is an instruction set that the kernels are written for.
type Backend string

// The back ends. Portable runs everywhere.
const (
	Portable Backend = "portable"
	AVX2     Backend = "avx2"
	AVX512   Backend = "avx512"
	NEON     Backend = "neon"
)

// Best returns the fastest back end that this CPU runs.
func Best() Backend { return Supported()[0] }

const (
	// Lanes is the number of alignments in one mask.
	Lanes = 64
	// Span is the most alignments that one call may scan. It is few enough that the text is still in
	// the first-level cache when the caller looks at the hits. Benchmark: frequent-count.
	Span = 8192
	// MaxWidth is the most bytes that a kernel tests at one alignment.
	MaxWidth = 8
)

// A Hit says that alignment At+i passed, for each bit i of Mask.
type Hit struct {
	At   int
	Mask uint64
}

// A Batch has room for the hits of one call. Their masks are not zero, and their alignments ascend. The
// kernels leave two entries spare, for a caller that tests the ends of a text itself.
type Batch [Span/Lanes + 2]Hit

// A kernel tests the bytes at fixed offsets from each alignment.
type kernel interface {
	// vector scans the alignments in [from, to), a positive multiple of Lanes.
	vector(text []byte, from, to int, hits *Hit) int
	// portable returns the mask of the alignments in [from, to), at most Lanes.
	portable(text []byte, from, to int) uint64
}

// scan runs a kernel over the alignments in [from, to). The kernel reads up to reach bytes past each
// alignment.
func scan(k kernel, backend Backend, reach int, text []byte, from, to int, hits *Batch) int {
	if from < 0 || to-from > Span || to+reach > len(text) {
		panic("simd: scan out of range")
	}
	count := 0
	if backend == Portable || to < Lanes {
		for ; from < to; from += Lanes {
			mask := k.portable(text, from, min(from+Lanes, to))
			if mask != 0 {
				hits[count] = Hit{from, mask}
				count++
			}
		}
		return count
	}
	rest := (to - from) % Lanes
	if to-rest > from {
		count = k.vector(text, from, to-rest, &hits[0])
	}
	// The last alignments are scanned as a whole mask that overlaps the one before it.
	if rest > 0 && k.vector(text, to-Lanes, to, &hits[count]) > 0 {
		mask := hits[count].Mask >> (Lanes - rest)
		if mask != 0 {
			hits[count] = Hit{to - rest, mask}
			count++
		}
	}
	return count
}
