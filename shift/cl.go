package shift

import "slices"

// classical is the paper's Suffixes followed by its Good-Suffixes.
func (b *Builder) classical(x []byte, table []int32) {
	m := len(x)
	suff := b.suffixes(x)

	// A suffix that does not occur again moves to the longest border that fits inside it.
	filled := 0
	for j, length := range slices.Backward(suff[:m-1]) {
		if int(length) == j+1 {
			fill(table[filled:m-1-j], m-1-j)
			b.steps += m - 1 - j - filled
			filled = m - 1 - j
		}
	}
	fill(table[filled:], m)
	// One that does moves to its rightmost other occurrence, which is written last.
	for j, length := range suff[:m-1] {
		table[m-1-int(length)] = int32(m - 1 - j)
	}
}

// suffixes fills suff from right to left. Throughout, x[g+1:f+1] is the suffix of x that reaches
// furthest left, so a position inside it can copy from its mirror image near the end of x.
func (b *Builder) suffixes(x []byte) []int32 {
	m := len(x)
	b.suff = resize(b.suff, m)
	suff := b.suff[:m]
	suff[m-1] = int32(m)
	f, g := m-1, m-1
	for i := m - 2; i >= 0; i-- {
		switch {
		case i <= g && x[i] != x[m-1]:
			suff[i] = 0
		case i > g && int(suff[i+m-1-f]) != i-g:
			suff[i] = min(suff[i+m-1-f], int32(i-g))
		default:
			f, g = i, b.extend(x, i, min(i, g))
			suff[i] = int32(f - g)
		}
	}
	return suff
}
