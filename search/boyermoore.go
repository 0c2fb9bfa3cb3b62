package search

import (
	"encoding/binary"
	"fmt"
	"math/bits"
	"strings"

	"bmgrep/internal/prefilter"
	"bmgrep/shift"
)

// boyerMoore finds one pattern. A skip loop moves to an alignment where a few probed bytes agree,
// the pattern is compared from right to left, and a mismatch shifts it by the larger of two rules.
type boyerMoore struct {
	pattern      []byte
	goodSuffix   []int32
	badCharacter [256]int32
	period       int
	probed       []int // probed holds the offsets that the skip loop starts with.
	table        shift.Strategy
	simd         SIMD
	bounds       bounds
}

func newBoyerMoore(pattern []byte, table shift.Strategy, backend SIMD, b bounds) (*boyerMoore, error) {
	goodSuffix, err := new(shift.Builder).GoodSuffix(table, pattern, nil)
	if err != nil {
		return nil, err
	}
	return &boyerMoore{
		pattern: pattern, goodSuffix: goodSuffix, badCharacter: shift.BadCharacter(pattern),
		period: int(goodSuffix[0]), probed: rarestPair(pattern), table: table, simd: backend, bounds: b,
	}, nil
}

type boyerMooreFinder struct {
	*boyerMoore
	stats *Stats
	text  []byte
	// afterMatch is one period past the last occurrence, the nearest place for the next; or -1.
	afterMatch int
	probes     *probeFilter
	skipLoop   *prefilter.Candidates // skipLoop is nil for the textbook algorithm.
}

func (bm *boyerMoore) newFinder(stats *Stats) finder {
	f := &boyerMooreFinder{boyerMoore: bm, stats: stats}
	if bm.simd != Off {
		f.probes = newProbeFilter(bm.simd, bm.pattern, bm.probed)
		f.skipLoop = &prefilter.Candidates{Filter: f.probes, Shortest: len(bm.pattern)}
	}
	return f
}

func (f *boyerMooreFinder) reset(text []byte) {
	f.text, f.afterMatch = text, -1
	if f.skipLoop != nil {
		f.skipLoop.Reset(text)
	}
}

func (f *boyerMooreFinder) find(from int) (start, end int) {
	text, m := f.text, len(f.pattern)
	for at := max(from, f.afterMatch); at <= len(text)-m; {
		// Galil's rule: one period after an occurrence, all but the last period is known to match.
		known := 0
		if at == f.afterMatch {
			known = m - f.period
		}
		if known == 0 && f.skipLoop != nil {
			at = f.skipLoop.Next(at)
			if at < 0 {
				break
			}
		}
		i := lastMismatch(f.pattern, text[at:at+m], known)
		if i >= known {
			at += f.shiftAfterMismatch(text[at:at+m], i)
			continue
		}
		f.count(m-known, f.period)
		f.afterMatch = at + f.period
		if f.bounds.allowStart(text, at) && f.bounds.allowEnd(text, at+m) {
			return at, at + m
		}
		at = f.afterMatch
	}
	return -1, -1
}

// lastMismatch returns the last position from known on at which the two differ, or known-1.
func lastMismatch(pattern, window []byte, known int) int {
	n := len(pattern)
	for ; n-8 >= known; n -= 8 {
		differ := binary.LittleEndian.Uint64(pattern[n-8:]) ^ binary.LittleEndian.Uint64(window[n-8:])
		if differ != 0 {
			return n - 1 - bits.LeadingZeros64(differ)/8
		}
	}
	for n > known && pattern[n-1] == window[n-1] {
		n--
	}
	return n - 1
}

// shiftAfterMismatch returns how far to move when the window last differs from the pattern at i.
func (f *boyerMooreFinder) shiftAfterMismatch(window []byte, i int) int {
	matched := len(f.pattern) - 1 - i
	distance := max(int(f.goodSuffix[i]), int(f.badCharacter[window[i]])-matched)
	f.count(matched+1, distance)
	if f.skipLoop != nil && f.skipLoop.Missed() {
		f.probes.widen(window, i)
	}
	return distance
}

func (f *boyerMooreFinder) count(comparisons, distance int) {
	f.stats.Comparisons += int64(comparisons)
	f.stats.Shifts++
	f.stats.Distance += int64(distance)
}

func (bm *boyerMoore) name() string { return "Boyer-Moore" }

func (bm *boyerMoore) explain() []Fact {
	m := len(bm.pattern)
	skipLoop := "none"
	if bm.simd != Off {
		var probes []string
		for _, offset := range bm.probed {
			probes = append(probes, fmt.Sprintf("%q at %d", bm.pattern[offset:offset+1], offset))
		}
		skipLoop = strings.Join(probes, ", ") + "; more bytes if false candidates are common"
	}
	var badCharacter strings.Builder
	for b, distance := range bm.badCharacter {
		if int(distance) < m {
			fmt.Fprintf(&badCharacter, "%q=%d ", []byte{byte(b)}, distance)
		}
	}
	return []Fact{
		{"strategy", string(bm.table)},
		{"length", fmt.Sprint(m)},
		{"period", fmt.Sprint(bm.period)},
		{"skip loop", skipLoop},
		{"bad-character", fmt.Sprintf("%sothers=%d", &badCharacter, m)},
		{"good-suffix", strings.Trim(fmt.Sprint(bm.goodSuffix), "[]")},
	}
}
