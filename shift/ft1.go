package shift

// ft1 is Parts I, II and III. It takes x a run of a at a time, and like the classical method it
// remembers in f and g the suffix that reaches furthest left, which keeps it linear.
func (b *Builder) ft1(x []byte, table []int32) {
	m := len(x)
	d, k1 := lastRun(x, table)
	suff := b.startSuff(m, k1)
	f, g := m-1, m-1
	for r := previousA(x, m-1-k1); r >= 0; {
		l := runStart(x, r)
		if l == 0 {
			b.firstRun(&d, r, k1)
			return
		}
		for i := l; i <= r; i++ {
			suff[i] = int32(min(i-l+1, k1))
		}
		// A run shorter than k1 lowers nothing (Lemma 2). In any other, only its end r and the
		// end e of its first k1 bytes can (Lemma 3).
		e := l + k1 - 1
		if e < r {
			d.recurs(r, k1)
		}
		switch {
		case e > r:
		case e > g && int(suff[e+m-1-f]) != e-g:
			suff[e] = min(suff[e+m-1-f], int32(e-g))
			d.recurs(e, int(suff[e]))
		default:
			f, g = e, b.extend(x, e, min(g, l-1))
			suff[e] = int32(f - g)
			if g < 0 {
				b.border(&d, f)
				b.innerBorders(&d, x, f)
				return
			}
			d.recurs(e, f-g)
		}
		r = previousA(x, l-1)
	}
}
