package search

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/maphash"
	"math/bits"
	"math/rand/v2"
)

// A patternSet is a hash set of patterns, none of them empty, packed to hold millions.
type patternSet struct {
	bytes []byte   // bytes holds the patterns end to end.
	ends  []uint32 // Pattern i is bytes[ends[i]:ends[i+1]].
	// A slot is 0 if it is free, as at least half are. Otherwise its high half is the low half of a
	// pattern's hash, and its low half is the pattern's index plus one.
	slots             []uint64
	shift             uint // shift leaves the bits of a hash that choose a slot.
	seed              maphash.Seed
	salt              uint64 // salt is the seed for short keys.
	shortest, longest int
}

func newPatternSet(count, size int) *patternSet {
	slotBits := bits.Len(uint(2*count + 15))
	return &patternSet{
		bytes: make([]byte, 0, size), ends: make([]uint32, 1, count+1),
		slots: make([]uint64, 1<<slotBits), shift: uint(64 - slotBits),
		seed: maphash.MakeSeed(), salt: rand.Uint64(), shortest: size,
	}
}

func (s *patternSet) count() int { return len(s.ends) - 1 }

func (s *patternSet) pattern(i int) []byte { return s.bytes[s.ends[i]:s.ends[i+1]] }

func (s *patternSet) add(pattern []byte) {
	hash := s.hash(pattern)
	slot := s.slotFor(pattern, hash)
	if *slot == 0 {
		s.bytes = append(s.bytes, pattern...)
		s.ends = append(s.ends, uint32(len(s.bytes)))
		*slot = hash<<32 | uint64(s.count())
		s.shortest, s.longest = min(s.shortest, len(pattern)), max(s.longest, len(pattern))
	}
}

func (s *patternSet) has(text []byte) bool { return *s.slotFor(text, s.hash(text)) != 0 }

// slotFor returns the slot that holds key, or the free one that would.
func (s *patternSet) slotFor(key []byte, hash uint64) *uint64 {
	for i := int(hash >> s.shift); ; i = (i + 1) & (len(s.slots) - 1) {
		slot := s.slots[i]
		if slot == 0 || slot>>32 == hash&0xffffffff && bytes.Equal(s.pattern(int(uint32(slot))-1), key) {
			return &s.slots[i]
		}
	}
}

// golden is 2^64 over the golden ratio. Multiplying by it spreads a word into the top bits.
const golden = 0x9e3779b97f4a7c15

// hash uses maphash only for long keys. For a short key, the call would cost more than the rest of a
// look-up.
func (s *patternSet) hash(key []byte) uint64 {
	var word uint64
	switch n := len(key); {
	case n > 16:
		return maphash.Bytes(s.seed, key)
	case n > 8:
		high, low := bits.Mul64(binary.LittleEndian.Uint64(key)^s.salt, golden)
		word = high ^ low ^ binary.LittleEndian.Uint64(key[n-8:])
	case n >= 4:
		word = uint64(binary.LittleEndian.Uint32(key))<<32 | uint64(binary.LittleEndian.Uint32(key[n-4:]))
	case n > 0:
		word = uint64(key[0])<<16 | uint64(key[n/2])<<8 | uint64(key[n-1])
	}
	high, low := bits.Mul64(word^s.salt, golden)
	return (high ^ low + uint64(len(key))) * golden
}

func (s *patternSet) explain() []Fact {
	return []Fact{{"patterns", fmt.Sprintf("%d, of %d to %d bytes", s.count(), s.shortest, s.longest)}}
}
