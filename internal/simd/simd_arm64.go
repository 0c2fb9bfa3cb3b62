package simd

var supported = []Backend{NEON, Portable}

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
