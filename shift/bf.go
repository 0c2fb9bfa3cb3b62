package shift

// bruteForce tries every shift at every position until the definition is met.
func (b *Builder) bruteForce(x []byte, table []int32) {
	for i := range x {
		d := 1
		for !b.keepsSuffix(x, i, d) || !changesByte(x, i, d) {
			d++
		}
		table[i] = int32(d)
	}
}

// keepsSuffix is Cond-suf: moved right by d, x agrees with x[i+1:] wherever the two overlap.
func (b *Builder) keepsSuffix(x []byte, i, d int) bool {
	k, first := len(x)-1, max(i+1, d)
	for k >= first && x[k-d] == x[k] {
		k--
	}
	b.steps += len(x) - k
	return k < first
}

// changesByte is Cond-occ: moved right by d, x does not bring the byte x[i] to position i again.
func changesByte(x []byte, i, d int) bool {
	return i < d || x[i-d] != x[i]
}
