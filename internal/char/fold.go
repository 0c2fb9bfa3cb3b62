package char

import (
	"sync"
	"unicode"
)

// Cases returns r and every character that simple case folding makes equal to it.
func Cases(r rune) []rune {
	cases := []rune{r}
	for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
		cases = append(cases, other)
	}
	return cases
}

// Fold returns the one character that stands for all the cases of r. None of them is shorter.
func Fold(r rune) rune {
	switch {
	case r < twoByteLimit:
		return rune(twoByteFolds()[r])
	case 0x2E00 <= r && r < 0xA640 || 0xAC00 <= r && r < 0xFB00: // CJK and Hangul have no case
		return r
	}
	return leastCase(r)
}

const twoByteLimit = 0x800

var twoByteFolds = sync.OnceValue(func() *[twoByteLimit]uint16 {
	var folds [twoByteLimit]uint16
	for r := range folds {
		folds[r] = uint16(leastCase(rune(r)))
	}
	return &folds
})

// leastCase returns the case of r with the least code point, except that ASCII is lower case.
func leastCase(r rune) rune {
	least := r
	for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
		least = min(least, other)
	}
	if 'A' <= least && least <= 'Z' {
		return least + 'a' - 'A'
	}
	return least
}
