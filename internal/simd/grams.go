package simd

import "encoding/binary"

const (
	// CacheLine is the size of a cache line, which has room for two grams.
	CacheLine = 64
	// GramSize is in bytes. Shorter grams recur too often in indented text. Benchmarks: long-english, long-code.
	GramSize = CacheLine / 2

	// A hash has six bits for each of two places in a word, and the rest for the word.
	gramHashBits = 22
	goldenRatio  = 0x9E3779B97F4A7C15
)

// Grams is a Bloom filter of stretches of GramSize bytes. The zero value is empty.
type Grams struct {
	words [1 << (gramHashBits - 12)]uint64
}

// bitsOf returns the two bits that stand for a gram. It mixes the gram's two ends, which tell as much as the whole.
func bitsOf(gram []byte) (word, bits uint64) {
	key := 3*binary.LittleEndian.Uint64(gram) + binary.LittleEndian.Uint64(gram[GramSize-8:])
	hash := key * goldenRatio >> (64 - gramHashBits)
	return hash >> 12, 1<<(hash%64) | 1<<(hash>>6%64)
}

// Add adds the gram that a text starts with.
func (g *Grams) Add(text []byte) {
	word, bits := bitsOf(text)
	g.words[word] |= bits
}

func (g *Grams) mayHave(gram []byte) bool {
	word, bits := bitsOf(gram)
	return g.words[word]&bits == bits
}

// CountAbsent takes count samples of a text, a stride apart. A sample is two grams in a row. CountAbsent
// returns how many samples come before the first that may have a gram of the filter.
func (g *Grams) CountAbsent(text []byte, stride, count int) int {
	if count <= 0 {
		return 0
	}
	if stride < 0 || (count-1)*stride+CacheLine > len(text) {
		panic("simd: samples out of range")
	}
	return g.countAbsent(text, stride, count)
}

func (g *Grams) countAbsentPortably(text []byte, stride, count int) int {
	for i := range count {
		sample := text[i*stride:][:CacheLine]
		if g.mayHave(sample) || g.mayHave(sample[GramSize:]) {
			return i
		}
	}
	return count
}
