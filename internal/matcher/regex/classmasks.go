package regex

import (
	"math/bits"

	"bmgrep/internal/simd"
)

// classMasks has a bit for each byte of text[base:scanned] that its kernel passes.
type classMasks struct {
	kernel        simd.Classes
	masks         [simd.Span / simd.Lanes]uint64
	base, scanned int
	batch         simd.Batch
}

func newClassMasks(backend simd.Backend, column simd.Column) classMasks {
	return classMasks{kernel: simd.NewClasses(backend, []simd.Column{column})}
}

func (m *classMasks) reset() { m.base, m.scanned = 0, 0 }

func (m *classMasks) scan(text []byte, from int) {
	m.base, m.scanned = from, min(from+simd.Span, len(text))
	clear(m.masks[:])
	for _, hit := range m.batch[:m.kernel.Scan(text, from, m.scanned, &m.batch)] {
		m.masks[uint(hit.At-from)/simd.Lanes%uint(len(m.masks))] = hit.Mask
	}
}

// next returns the first position at or after from whose bit, XORed with flip, is set. If there is none
// it returns scanned.
func (m *classMasks) next(from int, flip uint64) int {
	for i := uint(from - m.base); i < uint(m.scanned-m.base); i = i&^63 + 64 {
		rest := (m.masks[i/64%uint(len(m.masks))] ^ flip) >> (i % 64)
		if rest != 0 {
			return min(m.base+int(i)+bits.TrailingZeros64(rest), m.scanned)
		}
	}
	return m.scanned
}
