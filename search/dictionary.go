package search

import (
	"maps"
	"math/bits"
	"slices"
)

// A dictionary tells the longest pattern that starts at a given place. A hash of the first bytes
// there says which lengths are worth looking up in the set.
type dictionary struct {
	*patternSet
	tiers  []tier
	bounds bounds
}

// A tier covers the lengths from some width up to, but not including, twice that.
type tier struct {
	lengths []int // those in use, ascending; the first is the width
	group   int   // how many lengths share one bit of an entry
	// The entry for a hash of width bytes has a bit for the length of each pattern that starts
	// with them, or the bit inLaterTier if that pattern belongs to a later tier.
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
	// The table is sparse for as long as it fits the second-level cache.
	entryBits := min(max(bits.Len(uint(count))+1, min(bits.Len(uint(count))+4, 15)), 8*min(width, 3)+2)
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
		if rank, found := slices.BinarySearch(lengths, len(pattern)); found {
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

// lookupCost is the cost of hashing so many bytes and looking them up, roughly in nanoseconds.
func lookupCost(length int) int { return 8 + length/16 }
