package index

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"unicode/utf8"

	"bmgrep/internal/char"
	"bmgrep/internal/simd"
)

// A gram is a substring of a text's normal form, in which letters are folded to one case, and NUL, CR and LF
// are left out. So no choice of case or line ending changes the grams of a match, and ASCII that is stored as
// UTF-16 has them too.
//
// Short grams serve short patterns, and long ones tell apart phrases of common parts. The lengths are in bytes.
// Benchmarks: indexed-rare, indexed-folded, indexed-regex.
const shortestGram, longestGram = 3, 5

// A filter is a Bloom filter in which each gram sets one bit. It has 1<<order bits.
type filter []uint64

const (
	minOrder, maxOrder = 8, 25
	// A filter is halved for as long as at most this share of its bits is then set. That gives an index
	// under a tenth of the size of source code. Benchmark: the size that indexed-rare reports.
	maxDensity = 0.6
	// A large text that repeats itself would get a tiny filter by that rule, although it costs most to read in
	// vain. So a filter that is under a sparseShare of its text's size keeps to sparseDensity.
	sparseShare, sparseDensity = 1.0 / 16, 0.1
)

// hashOf returns the hash of the gram in the last bytes of a window. A filter uses its low bits.
func hashOf(window uint64, length int) uint64 {
	const goldenRatio = 0x9E3779B97F4A7C15
	return window & (1<<(8*length) - 1) * goldenRatio >> (64 - maxOrder)
}

func (f filter) order() int64 { return int64(bits.TrailingZeros(uint(len(f) * 64))) }

func (f filter) set(bit uint64) { f[bit/64&uint64(len(f)-1)] |= 1 << (bit % 64) }

// add adds the grams that end in some normal text. window holds the bytes before it, and is returned for the
// text that follows.
func (f filter) add(window uint64, normal []byte) uint64 {
	for _, b := range normal {
		window = window<<8 | uint64(b)
		f.set(hashOf(window, shortestGram))
		f.set(hashOf(window, shortestGram+1))
		f.set(hashOf(window, longestGram))
	}
	return window
}

// shrunk halves the filter in place while it stays sparse enough. A bit's place in the smaller filter is still
// given by the low bits of its hash.
func (f filter) shrunk(textSize int64) filter {
	for f.order() > minOrder {
		low, high := f[:len(f)/2], f[len(f)/2:]
		set := 0
		for i := range low {
			set += bits.OnesCount64(low[i] | high[i])
		}
		density := float64(set) / float64(64*len(low))
		isSmall := float64(8*len(f)) < sparseShare*float64(textSize)
		if density > maxDensity || isSmall && density > sparseDensity {
			break
		}
		for i := range low {
			low[i] |= high[i]
		}
		f = low
	}
	return f
}

// appendNormal appends the normal form of a text. A byte that is not UTF-8 stays as it is.
func appendNormal(normal, text []byte) []byte {
	for len(text) > 0 {
		ascii := simd.ASCIIPrefix(text)
		normal, text = appendNormalASCII(normal, text[:ascii]), text[ascii:]
		for len(text) > 0 && text[0] >= utf8.RuneSelf {
			r, size := char.Decode(text)
			normal, text = char.Append(normal, char.Fold(r)), text[size:]
		}
	}
	return normal
}

func appendNormalASCII(normal, text []byte) []byte {
	const ones, word = 0x0101010101010101, 8
	size := len(normal)
	normal = slices.Grow(normal, len(text))[:size+len(text)]
	// Each round copies the bytes of a word up to its first control character, and then judges that one.
	for len(text) > word {
		bytes := binary.LittleEndian.Uint64(text)
		isUpper := (bytes + (0x80-'A')*ones) &^ (bytes + (0x7F-'Z')*ones) & (0x80 * ones)
		binary.LittleEndian.PutUint64(normal[size:], bytes|isUpper>>2)
		isControl := ^(bytes + (0x7F-'\r')*ones) & (0x80 * ones)
		last := bits.TrailingZeros64(isControl|1<<63) / 8
		size, text = size+last+normalSize(text[last]), text[last+1:]
	}
	for _, b := range text {
		normal[size] = byte(char.Fold(rune(b)))
		size += normalSize(b)
	}
	return normal[:size]
}

// normalSize returns 0 for a byte that is left out, and otherwise 1.
func normalSize(b byte) int {
	const leftOut uint64 = 1<<0 | 1<<'\n' | 1<<'\r'
	return int(^(leftOut >> b) & 1)
}
