package regex

import (
	"math/bits"

	"bmgrep/internal/matcher/syntax"
	"bmgrep/internal/simd"
)

// longRuns is the prefilter for a class that is repeated many times, as in \w{20,} or ^.{120}. Its hits are
// the positions from which enough bytes in a row may be of the class. It tests each byte once, where a
// prefilter of columns would test it for each column and still pass much.
type longRuns struct {
	classMasks
	text []byte
	// least is how many bytes a run must have. It is at most half of simd.Span.
	least int
	// lastHit is the last position of the current run from which least bytes of the run remain.
	lastHit int
}

// longRunAt returns the repeat that some items start with, if that is long, or nil.
func longRunAt(items []*syntax.Node) *syntax.Node {
	const shortest = 10 // Columns are as good for fewer characters. Benchmarks: long-words, hashes.
	for len(items) > 0 && items[0].Op == syntax.OpAssert {
		items = items[1:]
	}
	if len(items) == 0 || items[0].Op != syntax.OpRepeat || items[0].Min < shortest || len(items[0].Sub[0].Class) == 0 {
		return nil
	}
	return items[0]
}

func newLongRuns(re *Regexp, repeat *syntax.Node) hitFinder {
	column, _ := runColumn(repeat.Sub[0].Class, re.alphabet.alphabet)
	return &longRuns{classMasks: newClassMasks(re.backend, column), least: min(repeat.Min, simd.Span/2)}
}

func (r *longRuns) Reset(text []byte) {
	r.text, r.lastHit = text, -1
	r.reset()
}

func (*longRuns) Missed(int) {}

func (r *longRuns) Next(from int) int {
	if from <= r.lastHit {
		return from
	}
	for from+r.least <= len(r.text) {
		if from < r.base || from+r.least > r.scanned {
			r.scan(r.text, from)
		}
		start := r.firstRun(from - r.base)
		if start >= 0 {
			r.lastHit = r.next(r.base+start, ^uint64(0)) - r.least
			return r.base + start
		}
		from = r.scanned - r.least + 1
	}
	return -1
}

// firstRun returns the first bit of the masks, at or after from, that starts enough set bits in a row, or -1.
func (r *longRuns) firstRun(from int) int {
	// Each shift doubles the length of the runs that a bit stands for, as far as least allows.
	var shifts [6]uint
	for i, length := 0, 1; i < len(shifts); i++ {
		shifts[i] = uint(min(length, min(r.least, 64)-length))
		length += int(shifts[i])
	}
	before, wanted := 0, ^uint64(0)<<(from%64) // before counts the set bits that end the earlier masks.
	for i := from / 64; i < (r.scanned-r.base+63)/64; i++ {
		mask := r.masks[i] & wanted
		if before+bits.TrailingZeros64(^mask) >= r.least {
			return 64*i - before
		}
		if r.least < 64 {
			starts := mask & (mask >> 1)
			starts &= starts >> 2
			starts &= starts >> 4
			starts &= starts >> (shifts[3] & 63)
			starts &= starts >> (shifts[4] & 63)
			starts &= starts >> (shifts[5] & 63)
			if starts != 0 {
				return 64*i + bits.TrailingZeros64(starts)
			}
		}
		if mask != ^uint64(0) {
			before = 0
		}
		before, wanted = before+bits.LeadingZeros64(^mask), ^uint64(0)
	}
	return -1
}
