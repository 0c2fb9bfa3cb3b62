package simd

import "golang.org/x/sys/cpu"

// asciiVector returns the size of the leading 64-byte groups that are all ASCII.
func asciiVector(text []byte) int {
	if len(text) < Lanes || !cpu.X86.HasAVX2 {
		return 0
	}
	return asciiAVX2(&text[0], len(text)&^(Lanes-1))
}

//go:noescape
func asciiAVX2(text *byte, size int) int
