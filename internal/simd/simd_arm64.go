package simd

// Supported returns the back ends that this CPU runs, fastest first.
func Supported() []Backend { return []Backend{NEON, Portable} }

func (p *Probes) vector(text []byte, from, to int, hits *Hit) int {
	return probesNEON(p, &text[0], from, to, hits)
}

func (b *Buckets) vector(text []byte, from, to int, hits *Hit) int {
	return bucketsNEON(b, &text[0], from, to, hits)
}

//go:noescape
func probesNEON(p *Probes, text *byte, from, to int, hits *Hit) int

//go:noescape
func bucketsNEON(b *Buckets, text *byte, from, to int, hits *Hit) int

func (c *Classes) vector(text []byte, from, to int, hits *Hit) int {
	return classesNEON((*Buckets)(c), &text[0], from, to, hits)
}

func skipVector(stops *Column, text *byte, size int) int { return skipNEON(stops, text, size) }

//go:noescape
func classesNEON(b *Buckets, text *byte, from, to int, hits *Hit) int

//go:noescape
func skipNEON(stops *Column, text *byte, size int) int

func narrowVector(out, units *byte, count int, high uint) int {
	return narrowNEON(out, units, count, high)
}

//go:noescape
func narrowNEON(out, units *byte, count int, high uint) int

func placesVector(text *byte, words int, letter byte, masks *uint64) {
	placesNEON(text, words, letter, masks)
}

//go:noescape
func placesNEON(text *byte, words int, letter byte, masks *uint64)

func (e *Edits) vector(text *byte, stripe, groups int, passed *uint16) {
	editsNEON(e, text, stripe, groups, passed)
}

//go:noescape
func editsNEON(e *Edits, text *byte, stripe, groups int, passed *uint16)
