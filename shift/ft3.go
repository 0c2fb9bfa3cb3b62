package shift

// ft3 is Parts I and II-ter. Between the last run (Lemma 1) and the longest border (Lemma 4) it
// is the classical method, taken only to the places that hold a.
func (b *Builder) ft3(x []byte, table []int32) {
	m := len(x)
	d, k1 := lastRun(x, table)
	suff := b.startSuff(m, k1)
	f, g := m-1, m-1
	for i := previousA(x, m-1-k1); i >= 0; i = previousA(x, i-1) {
		if i > g && int(suff[i+m-1-f]) != i-g {
			suff[i] = min(suff[i+m-1-f], int32(i-g))
			d.recurs(i, int(suff[i]))
			continue
		}
		f, g = i, b.extend(x, i, min(g, i-1))
		suff[i] = int32(f - g)
		if g < 0 {
			b.border(&d, f)
			b.innerBorders(&d, x, f)
			return
		}
		d.recurs(i, f-g)
	}
}
