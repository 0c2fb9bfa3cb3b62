package char

import (
	"sync"
	"unicode"
	"unicode/utf8"
)

// Cases returns r and every character that simple case folding makes equal to it.
func Cases(r rune) []rune {
	cases := []rune{r}
	for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
		cases = append(cases, other)
	}
	return cases
}

// Fold returns the one character that stands for all the cases of r. No other case has a shorter
// encoding.
func Fold(r rune) rune {
	switch {
	case r < twoByteLimit:
		return rune(twoByteFolds()[r])
	case 0x2E00 <= r && r < 0xA640 || 0xAC00 <= r && r < 0xFB00: // CJK and Hangul have no case.
		return r
	}
	return leastCase(r)
}

// FoldTwoByteRun folds the leading characters of text into out, for as long as they take two bytes
// before and after folding, as Greek and Cyrillic letters do. It returns how many bytes it folded.
func FoldTwoByteRun(out, text []byte) (n int) {
	folds := twoByteFolds()
	for ; n+1 < min(len(text), len(out)) && 0xC2 <= text[n] && text[n] <= 0xDF && !utf8.RuneStart(text[n+1]); n += 2 {
		folded := folds[int(text[n]&0x1F)<<6|int(text[n+1]&0x3F)]
		if folded < utf8.RuneSelf {
			break
		}
		out[n], out[n+1] = 0xC0|byte(folded>>6), 0x80|byte(folded&0x3F)
	}
	return n
}

const twoByteLimit = 0x800

var folds struct {
	once  sync.Once
	table [twoByteLimit]uint16
}

func twoByteFolds() *[twoByteLimit]uint16 {
	folds.once.Do(func() {
		for r := range folds.table {
			folds.table[r] = uint16(leastCase(rune(r)))
		}
	})
	return &folds.table
}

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
