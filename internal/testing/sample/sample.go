// Package sample makes the strings that tests and benchmarks share.
package sample

import (
	"flag"
	"math/rand/v2"
	"strings"
)

// Rand returns a generator that always gives the same values for the same seed.
func Rand(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 0)) }

// Pick returns one of the choices.
func Pick[T string | int](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

// Bytes returns n bytes drawn from the first size byte values.
func Bytes(r *rand.Rand, size, n int) []byte {
	word := make([]byte, n)
	for i := range word {
		word[i] = byte(r.IntN(size))
	}
	return word
}

// Word returns n characters drawn from alphabet. One word in five is periodic.
func Word(r *rand.Rand, alphabet string, n int) string {
	letters := strings.Split(alphabet, "")
	period := n
	if r.IntN(5) == 0 {
		period = 1 + r.IntN(3)
	}
	word := make([]string, n)
	for i := range word {
		if i < period {
			word[i] = Pick(r, letters...)
		} else {
			word[i] = word[i-period]
		}
	}
	return strings.Join(word, "")
}

// Fibonacci returns the first n bytes of the Fibonacci word abaababa...
func Fibonacci(n int) string {
	shorter, longer := "a", "ab"
	for len(longer) < n {
		shorter, longer = longer, longer+shorter
	}
	return longer[:n]
}

// Rounds returns how often to repeat a property test: n under the build tag thorough, a tenth of that with -short,
// and otherwise a fifth.
func Rounds(n int) int {
	short := flag.Lookup("test.short")
	switch {
	case short != nil && short.Value.String() == "true":
		return n / 10
	case IsThorough:
		return n
	}
	return n / 5
}
