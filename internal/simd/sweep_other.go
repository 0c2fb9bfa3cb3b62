//go:build !amd64

package simd

// sweep gives up, since its gain has been measured only on amd64.
func (*Probes) sweep(_ []byte, _, _ int, room []Hit) int { return len(room) }

func (g *Grams) countAbsent(text []byte, stride, count int) int {
	return g.countAbsentPortably(text, stride, count)
}
