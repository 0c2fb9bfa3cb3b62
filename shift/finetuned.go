package shift

// A draft is a good-suffix table that a fine-tuned strategy is lowering towards its final values.
// These strategies read x once from right to left, and only the places that hold a, its last
// byte, can lower an entry.
type draft struct {
	table []int32
	// bordered is how many entries have had their border. Borders are met longest first, so each
	// entry needs only the first that reaches it.
	bordered int
}

// lastRun is Part I (Lemma 1). It starts every entry at m, and settles those under the run of a
// that ends x, whose length k1 it returns.
func lastRun(x []byte, table []int32) (d draft, k1 int) {
	m := len(x)
	before := runStart(x, m-1) - 1
	fill(table[:before+1], m)
	for i := before + 1; i < m; i++ {
		table[i] = int32(i - before)
	}
	return draft{table: table}, m - 1 - before
}

// previousA returns the nearest position at or left of i that holds a, or -1.
func previousA(x []byte, i int) int {
	a := x[len(x)-1]
	for inside(x, i) && x[i] != a {
		i--
	}
	return i
}

// runStart returns the first position of the run of a that holds position r.
func runStart(x []byte, r int) int {
	a := x[len(x)-1]
	for r > 0 && x[r-1] == a {
		r--
	}
	return r
}

// recurs records that the longest suffix of x that ends at i has this length.
func (d *draft) recurs(i, length int) {
	last := len(d.table) - 1
	d.table[last-length] = min(d.table[last-length], int32(last-i))
}

// border is the paper's Border: it records that x[:i+1] is a suffix of x.
func (b *Builder) border(d *draft, i int) {
	period := len(d.table) - 1 - i
	for ; d.bordered < period; d.bordered++ {
		d.table[d.bordered] = min(d.table[d.bordered], int32(period))
		b.steps++
	}
}

// firstRun handles a run of a that starts x and ends at r. Each of its prefixes up to length k1
// is a border.
func (b *Builder) firstRun(d *draft, r, k1 int) {
	if r >= k1 {
		d.recurs(r, k1)
	}
	for i := min(k1, r+1) - 1; i >= 0; i-- {
		b.border(d, i)
	}
}

// startSuff sizes suff and fills it under the last run (Lemma 1).
func (b *Builder) startSuff(m, k1 int) []int32 {
	b.suff = resize(b.suff, m)
	for k := 1; k < k1; k++ {
		b.suff[m-1-k1+k] = int32(k)
	}
	return b.suff
}

// innerBorders is Part III (Lemma 4). Once the longest border x[:f+1] is known, only shorter
// borders can lower an entry, and suff at the mirror image of a position tells which they are.
func (b *Builder) innerBorders(d *draft, x []byte, f int) {
	distance := len(x) - 1 - f
	for i := previousA(x, f-1); i >= 0; i = previousA(x, i-1) {
		b.suff[i] = min(b.suff[i+distance], int32(i+1))
		if int(b.suff[i]) == i+1 {
			b.border(d, i)
		}
	}
}
