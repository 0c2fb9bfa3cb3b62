package backtrack

import "slices"

// A memoTable remembers the pairs of instruction and position from which there was no match. Without
// back-references that cannot change, so no pair is tried twice, and (a+)+b does not take exponential
// time.
//
// Most lines are done before the table would pay, so it is used only after a number of steps.
type memoTable struct {
	// The table is in use once the machine has fewer steps left than activeFrom.
	activeFrom         int
	first, last, memos int
	bits               []uint64 // bits is empty until the table is in use.
}

// maxMemoBits bounds the table to 32 MB.
const maxMemoBits = 1 << 28

func (f *memoTable) reset(first, last, memos, steps int) {
	// The table is used after this many steps, plus about as many as it takes to clear it. Benchmark:
	// doubled-word.
	const patience = 2000
	if memos == 0 {
		return
	}
	f.first, f.memos, f.bits = first, memos, f.bits[:0]
	f.last = first + min(last-first, maxMemoBits/memos)
	f.activeFrom = steps - patience - (f.last-first)*memos/64
}

func (f *memoTable) bitFor(memo int32, at int) (word *uint64, bit uint64) {
	if at < f.first || at > f.last {
		return new(uint64), 0
	}
	if len(f.bits) == 0 {
		words := (f.last-f.first+1)*f.memos/64 + 1
		f.bits = slices.Grow(f.bits, words)[:words]
		clear(f.bits)
	}
	i := (at-f.first)*f.memos + int(memo)
	return &f.bits[i/64], 1 << (i % 64)
}

func (f *memoTable) has(memo int32, at int) bool {
	word, bit := f.bitFor(memo, at)
	return *word&bit != 0
}

func (f *memoTable) add(memo int32, at int) {
	word, bit := f.bitFor(memo, at)
	*word |= bit
}
