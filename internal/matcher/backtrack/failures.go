package backtrack

import "slices"

// memoTable remembers the places from which no match was to be had. Without back-references that
// cannot change, so no place is tried twice, and (a+)+b takes a time that is not exponential.
//
// Most lines are done before that would pay, so it sleeps until some steps have been taken.
type memoTable struct {
	// activeFrom is the number of steps left from which it is in use.
	activeFrom         int
	first, last, memos int
	bits               []uint64 // empty until it wakes
}

// maxMemoBits is the most that is remembered: 32 MB.
const maxMemoBits = 1 << 28

func (f *memoTable) reset(first, last, memos, steps int) {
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
