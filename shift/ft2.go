package shift

// ft2 is Parts I and II-bis. It takes x a run of a at a time and compares afresh at each. That
// needs no suff array, but is quadratic on (ab)^n.
func (b *Builder) ft2(x []byte, table []int32) {
	d, k1 := lastRun(x, table)
	for r := previousA(x, len(x)-1-k1); r >= 0; {
		l := runStart(x, r)
		if l == 0 {
			b.firstRun(&d, r, k1)
			return
		}
		// A run shorter than k1 lowers nothing (Lemma 2). In any other, only its end r and the
		// end e of its first k1 bytes can (Lemma 3).
		e := l + k1 - 1
		if e <= r {
			if e < r {
				d.recurs(r, k1)
			}
			g := b.extend(x, e, l-1)
			if g < 0 {
				b.border(&d, e)
			} else {
				d.recurs(e, e-g)
			}
		}
		r = previousA(x, l-1)
	}
}
