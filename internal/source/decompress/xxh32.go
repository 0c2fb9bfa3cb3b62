package decompress

import (
	"encoding/binary"
	"math/bits"
)

const (
	xxPrime1, xxPrime2, xxPrime3, xxPrime4, xxPrime5 = 2654435761, 2246822519, 3266489917, 668265263, 374761393

	xxStripe = 16
)

// An xxh32 computes XXH32 with the seed 0. That is the checksum of lz4, whose library does not export
// it.
type xxh32 struct {
	lanes [4]uint32
	size  uint64
	tail  [xxStripe]byte
}

func xxh32Of(data []byte) uint32 {
	var x xxh32
	_, _ = x.Write(data)
	return x.sum()
}

func (x *xxh32) Write(text []byte) (int, error) {
	if x.size == 0 {
		x.lanes = [4]uint32{(xxPrime1 + xxPrime2) % (1 << 32), xxPrime2, 0, 1<<32 - xxPrime1}
	}
	held, rest := int(x.size%xxStripe), text
	x.size += uint64(len(text))
	if held > 0 {
		rest = text[copy(x.tail[held:], text):]
	}
	if held > 0 && held+len(text) >= xxStripe {
		x.mix(x.tail[:])
	}
	copy(x.tail[:], x.mix(rest))
	return len(text), nil
}

// mix hashes the whole stripes of a text, and returns what is left.
func (x *xxh32) mix(text []byte) []byte {
	round := func(lane uint32, word []byte) uint32 {
		return bits.RotateLeft32(lane+binary.LittleEndian.Uint32(word)*xxPrime2, 13) * xxPrime1
	}
	a, b, c, d := x.lanes[0], x.lanes[1], x.lanes[2], x.lanes[3]
	for ; len(text) >= xxStripe; text = text[xxStripe:] {
		a, b, c, d = round(a, text[0:4]), round(b, text[4:8]), round(c, text[8:12]), round(d, text[12:16])
	}
	x.lanes = [4]uint32{a, b, c, d}
	return text
}

func (x *xxh32) sum() uint32 {
	sum := uint32(xxPrime5)
	if x.size >= xxStripe {
		sum = 0
		for i, turn := range [...]int{1, 7, 12, 18} {
			sum += bits.RotateLeft32(x.lanes[i], turn)
		}
	}
	sum += uint32(x.size)
	tail := x.tail[:x.size%xxStripe]
	for ; len(tail) >= 4; tail = tail[4:] {
		sum = bits.RotateLeft32(sum+binary.LittleEndian.Uint32(tail)*xxPrime3, 17) * xxPrime4
	}
	for _, b := range tail {
		sum = bits.RotateLeft32(sum+uint32(b)*xxPrime5, 11) * xxPrime1
	}
	sum = (sum ^ sum>>15) * xxPrime2
	sum = (sum ^ sum>>13) * xxPrime3
	return sum ^ sum>>16
}
