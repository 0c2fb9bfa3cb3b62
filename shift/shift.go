// Package shift builds the two shift tables of the Boyer-Moore algorithm.
//
// The good-suffix strategies are those of Thierry Lecroq, "A fast implementation of the
// good-suffix array for the Boyer-Moore string matching algorithm", plus one of our own. They all
// give the same table. The code keeps the paper's letters: x is the pattern, m its length, and a
// its last byte.
package shift

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// A Strategy is a way to build the good-suffix table.
type Strategy string

// The strategies.
const (
	BF   Strategy = "bf"   // the definition, by brute force; cubic
	CL   Strategy = "cl"   // the classical method; linear
	FT1  Strategy = "ft1"  // by runs of the last byte; linear
	FT2  Strategy = "ft2"  // by runs, with no scratch memory; quadratic
	FT3  Strategy = "ft3"  // the classical method, at the last byte's places only; linear
	Bits Strategy = "bits" // all places at once, as a bit set; linear

	Default = FT3
)

type method struct {
	name  Strategy
	build func(b *Builder, x []byte, table []int32)
	// maxLength keeps the worst case of a slow strategy to about two seconds.
	maxLength int
}

var methods = []method{
	{BF, (*Builder).bruteForce, 2048},
	{CL, (*Builder).classical, math.MaxInt32},
	{FT1, (*Builder).ft1, math.MaxInt32},
	{FT2, (*Builder).ft2, 1 << 17},
	{FT3, (*Builder).ft3, math.MaxInt32},
	{Bits, (*Builder).bits, math.MaxInt32},
}

// Strategies returns every strategy.
func Strategies() []Strategy {
	all := make([]Strategy, len(methods))
	for i, m := range methods {
		all[i] = m.name
	}
	return all
}

// ParseStrategy returns the strategy with this name, or an error that lists the valid names.
func ParseStrategy(name string) (Strategy, error) {
	if _, err := lookup(Strategy(name)); err != nil {
		return "", err
	}
	return Strategy(name), nil
}

func lookup(s Strategy) (*method, error) {
	for i := range methods {
		if methods[i].name == s {
			return &methods[i], nil
		}
	}
	var names []string
	for _, m := range methods {
		names = append(names, string(m.name))
	}
	return nil, fmt.Errorf("unknown table %q; the tables are %s", s, strings.Join(names, ", "))
}

// A Builder builds good-suffix tables, and keeps its scratch memory from one to the next.
// The zero value is ready to use. It is not safe for concurrent use.
type Builder struct {
	// suff[i] is the length of the longest suffix of x that ends at i.
	// For "abcab" it is 0 2 0 0 5.
	suff []int32
	sets bitSets
	// steps counts the work of the inner loops, so that tests can show that it is linear.
	steps int
}

// GoodSuffix returns the good-suffix table of pattern, in buffer's memory if that is large enough.
//
// Entry i is how far the pattern may move when pattern[i+1:] matched the text and pattern[i] did
// not: the least shift that keeps the matched bytes matching and does not bring the same byte to
// the mismatch. For "abcab" it is 3 3 3 5 1. Entry 0 is also the pattern's period.
//
// BF and FT2 refuse a pattern on which they could take more than a few seconds.
func (b *Builder) GoodSuffix(s Strategy, pattern []byte, buffer []int32) ([]int32, error) {
	method, err := lookup(s)
	if err != nil {
		return nil, err
	}
	if len(pattern) > method.maxLength {
		return nil, fmt.Errorf("table %s takes patterns of up to %d bytes and this one has %d; table %s is linear and takes up to 2 GiB",
			s, method.maxLength, len(pattern), Default)
	}
	table := resize(buffer, len(pattern))
	if len(pattern) > 0 {
		method.build(b, pattern, table)
	}
	return table, nil
}

func resize[T int32 | uint64](buffer []T, n int) []T {
	return slices.Grow(buffer[:0], n)[:n]
}

// fill sets every entry to value. Doubling by copy moves a vector at a time.
func fill(table []int32, value int) {
	done := min(len(table), 16)
	for i := range done {
		table[i] = int32(value)
	}
	for ; done < len(table); done *= 2 {
		copy(table[done:], table[:done])
	}
}

// inside is i >= 0 for an index that is falling, in the form that spares a bounds check.
func inside(x []byte, i int) bool { return uint(i) < uint(len(x)) }

// extend compares leftwards from g, with position f laid over the end of x. It returns the
// position of the first difference, or -1, and adds the bytes that agreed to steps.
func (b *Builder) extend(x []byte, f, g int) int {
	for distance := len(x) - 1 - f; inside(x, g) && x[g] == x[g+distance]; g-- {
		b.steps++
	}
	return g
}
