package search

import (
	"fmt"
	"slices"

	"bmgrep/internal/simd"
	"bmgrep/shift"
)

// Options says what counts as a match and how to look for it. The zero value finds the exact bytes
// anywhere, as fast as the CPU allows.
type Options struct {
	// IgnoreCase compares by Unicode simple case folding. Bytes that are not UTF-8 match themselves.
	IgnoreCase bool
	// Bytes makes each byte a character, as in the C locale: only ASCII has case or makes words.
	Bytes    bool
	Boundary Boundary
	// MarksInWords makes combining marks, joiners and connectors part of the words of WholeWords.
	MarksInWords bool
	// NULLines makes NUL, not newline, end the lines of WholeLines.
	NULLines bool
	// CRLF lets a WholeLines match stop at a carriage return that ends its line.
	CRLF bool

	Table shift.Strategy // If it is empty, shift.Default is used.
	SIMD  SIMD           // If it is empty, Auto is used.
}

// A Boundary is what must lie on both sides of a match.
type Boundary int

// The boundaries.
const (
	Anywhere   Boundary = iota
	WholeWords          // Neither neighbour is a letter, a digit or an underscore.
	WholeLines          // The match is a whole line, so a pattern that holds a line end never matches.
)

// SIMD names the instructions that the skip loop uses.
type SIMD string

// The choices of SIMD.
const (
	Auto     SIMD = "auto"
	AVX512        = SIMD(simd.AVX512)
	AVX2          = SIMD(simd.AVX2)
	NEON          = SIMD(simd.NEON)
	Portable      = SIMD(simd.Portable) // The skip loop is plain Go.
	Off      SIMD = "off"               // There is no skip loop, as in the textbook algorithm.
)

// Resolve returns the back end that s stands for on this CPU, or an error if it cannot run here.
func (s SIMD) Resolve() (SIMD, error) {
	switch {
	case s == "" || s == Auto:
		return SIMD(simd.Best()), nil
	case s == Off || slices.Contains(simd.Supported(), simd.Backend(s)):
		return s, nil
	case s == AVX512 || s == AVX2 || s == NEON:
		return "", fmt.Errorf("this CPU has no %s; its best back end is %s", s, simd.Best())
	}
	return "", fmt.Errorf("unknown SIMD back end %q; the choices are auto, avx512, avx2, neon, portable, off", s)
}

func (s SIMD) isVector() bool { return s != Off && s != Portable }
