package simd

import "golang.org/x/sys/cpu"

// Supported returns the back ends that this CPU runs, fastest first.
func Supported() []Backend {
	switch {
	case cpu.X86.HasAVX512F && cpu.X86.HasAVX512BW && cpu.X86.HasAVX2:
		return []Backend{AVX512, AVX2, Portable}
	case cpu.X86.HasAVX2:
		return []Backend{AVX2, Portable}
	}
	return []Backend{Portable}
}

// The work of probes is all loads, which are fastest 32 bytes at a time. See LOOK_UP512.
func (p *Probes) vector(text []byte, from, to int, hits *Hit) int {
	return probesAVX2(p, &text[0], from, to, hits)
}

func (b *Buckets) vector(text []byte, from, to int, hits *Hit) int {
	switch {
	case b.backend == AVX512:
		return bucketsAVX512(b, &text[0], from, to, hits)
	case b.onlyASCII:
		return asciiBucketsAVX2(b, &text[0], from, to, hits)
	}
	return bucketsAVX2(b, &text[0], from, to, hits)
}

//go:noescape
func probesAVX2(p *Probes, text *byte, from, to int, hits *Hit) int

//go:noescape
func bucketsAVX512(b *Buckets, text *byte, from, to int, hits *Hit) int

//go:noescape
func bucketsAVX2(b *Buckets, text *byte, from, to int, hits *Hit) int

//go:noescape
func asciiBucketsAVX2(b *Buckets, text *byte, from, to int, hits *Hit) int

func (c *Classes) vector(text []byte, from, to int, hits *Hit) int {
	if c.backend == AVX512 {
		return classesAVX512((*Buckets)(c), &text[0], from, to, hits)
	}
	return classesAVX2((*Buckets)(c), &text[0], from, to, hits)
}

// Runs are mostly short, so wider vectors would gain nothing.
func skipVector(stops *Column, text *byte, size int) int { return skipAVX2(stops, text, size) }

//go:noescape
func classesAVX512(b *Buckets, text *byte, from, to int, hits *Hit) int

//go:noescape
func classesAVX2(b *Buckets, text *byte, from, to int, hits *Hit) int

//go:noescape
func skipAVX2(stops *Column, text *byte, size int) int

func narrowVector(out, units *byte, count int, high uint) int {
	return narrowAVX2(out, units, count, high)
}

//go:noescape
func narrowAVX2(out, units *byte, count int, high uint) int

func placesVector(text *byte, words int, letter byte, masks *uint64) {
	placesAVX2(text, words, letter, masks)
}

//go:noescape
func placesAVX2(text *byte, words int, letter byte, masks *uint64)

func (e *Edits) vector(text *byte, stripe, groups int, passed *uint16) {
	if e.backend == AVX512 {
		editsAVX512(e, text, stripe, groups, passed)
	} else {
		editsAVX2(e, text, stripe, groups, passed)
	}
}

//go:noescape
func editsAVX512(e *Edits, text *byte, stripe, groups int, passed *uint16)

//go:noescape
func editsAVX2(e *Edits, text *byte, stripe, groups int, passed *uint16)
