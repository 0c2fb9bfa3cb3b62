package search

import (
	"maps"
	"math/bits"
	"slices"
)

// A dictionary finds the longest pattern that starts at a given position. A hash of the first bytes
// there says which lengths are worth looking up in the set.
type dictionary struct {
	*patternSet
	tiers  []tier
	bounds bounds
}

// A tier covers the pattern lengths from its width up to, but not including, twice that.
type tier struct {
	lengths []int // lengths holds the lengths in use, ascending. The first is the width.
	group   int   // group is how many lengths share one bit of an entry.
	// entries is indexed by a hash of width bytes. An entry has a bit for the length of each pattern
	// that starts with those bytes, or the bit inLaterTier for a pattern of a later tier.
	entries []uint32
	shift   uint
}

const (
	lengthBits  = 31
	inLaterTier = 1 << lengthBits
)

func newDictionary(set *patternSet, b bounds) *dictionary {
	counts := map[int]int{}
	for i := range set.count() {
		counts[len(set.pattern(i))]++
	}
	d := &dictionary{patternSet: set, bounds: b}
	remaining := set.count()
	for lengths := slices.Sorted(maps.Keys(counts)); len(lengths) > 0; {
		n, _ := slices.BinarySearch(lengths, 2*lengths[0])
		d.tiers = append(d.tiers, newTier(set, lengths[:n], remaining))
		for _, length := range lengths[:n] {
			remaining -= counts[length]
		}
		lengths = lengths[n:]
	}
	return d
}

// newTier returns the tier for these lengths, given how many patterns are that long or longer.
func newTier(set *patternSet, lengths []int, count int) tier {
	width := lengths[0]
	// The table has 16 entries for each pattern while it fits the second-level cache, and otherwise 2.
	// It is never much larger than the number of possible keys. Benchmarks: words-1000, words-38660.
	const cacheBits, sparseBits, denseBits = 15, 4, 1
	countBits, keyBits := bits.Len(uint(count)), 8*min(width, 3)+2
	entryBits := min(max(min(countBits+sparseBits, cacheBits), countBits+denseBits), keyBits)
	t := tier{
		lengths: lengths, group: (len(lengths) + lengthBits - 1) / lengthBits,
		entries: make([]uint32, 1<<entryBits), shift: uint(64 - entryBits),
	}
	for i := range set.count() {
		pattern := set.pattern(i)
		if len(pattern) < width {
			continue
		}
		bit := uint32(inLaterTier)
		rank, found := slices.BinarySearch(lengths, len(pattern))
		if found {
			bit = 1 << (rank / t.group)
		}
		t.entries[set.hash(pattern[:width])>>t.shift] |= bit
	}
	return t
}

// matchAt returns the end of the longest match that starts at text[at], or -1, and what it cost.
func (d *dictionary) matchAt(text []byte, at int) (end, cost int) {
	if !d.bounds.allowStart(text, at) {
		return -1, lookupCost(0)
	}
	return d.longestIn(d.tiers, text, at)
}

func (d *dictionary) longestIn(tiers []tier, text []byte, at int) (end, cost int) {
	t := &tiers[0]
	width := t.lengths[0]
	if width > len(text)-at {
		return -1, 0
	}
	entry := t.entries[d.hash(text[at:at+width])>>t.shift]
	if entry&inLaterTier != 0 {
		end, cost = d.longestIn(tiers[1:], text, at)
		if end >= 0 {
			return end, cost + lookupCost(width)
		}
	}
	cost += lookupCost(width)
	for entry &^= inLaterTier; entry != 0; {
		bit := bits.Len32(entry) - 1
		entry &^= 1 << bit
		for rank := min((bit+1)*t.group, len(t.lengths)) - 1; rank >= bit*t.group; rank-- {
			length := t.lengths[rank]
			cost += lookupCost(length)
			if length <= len(text)-at && d.bounds.allowEnd(text, at+length) && d.has(text[at:at+length]) {
				return at + length, cost
			}
		}
	}
	return -1, cost
}

// lookupCost estimates the nanoseconds that it takes to hash this many bytes and look them up.
func lookupCost(length int) int { return 8 + length/16 }
