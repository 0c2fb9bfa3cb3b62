package search

import (
	"slices"
	"unicode/utf8"

	"bmgrep/internal/char"
)

// newCaselessSet returns the engine for a few case-folded patterns. Its vector prefilter knows every
// spelling of them, and its look-up folds only the text at a candidate.
func newCaselessSet(dict *dictionary, backend SIMD, fallback engine) *filtered {
	columns := chooseColumns(dict.patternSet, speller{dict.bounds.Encoding}.caselessShapes)
	return &filtered{
		label: "vector buckets, ignoring case", dict: dict, budgetPerByte: foldingCostPerByte, fallback: fallback, facts: explainColumns(columns),
		newParts: func() (adaptiveFilter, lookup) {
			return newBucketFilter(backend, columns), (&caselessLookup{dict: dict, folded: foldedText{encoding: dict.bounds.Encoding}}).matchAt
		},
	}
}

type caselessLookup struct {
	dict   *dictionary
	folded foldedText
}

func (l *caselessLookup) matchAt(text []byte, at int) (end, cost int) {
	if !l.dict.bounds.allowStart(text, at) {
		return -1, lookupCost(0)
	}
	l.folded.load(text, at, l.dict.longest+contextLength)
	end, cost = l.dict.longestIn(l.dict.tiers, l.folded.bytes, 0)
	if end >= 0 {
		end = l.folded.toOriginal(end)
	}
	return end, cost + lookupCost(0) + len(l.folded.bytes)/4
}

// A speller lists the spellings of a case-folded pattern.
type speller struct{ encoding char.Encoding }

// caselessShapes returns one shape for the spellings that have the size of the folded pattern. It adds
// one for each character that has a longer case (s has ſ), because such a case moves all that follows.
// Those spellings are rare, and keeping them apart leaves the first shape selective.
func (sp speller) caselessShapes(pattern []byte, length int) []shape {
	usual := make(shape, length)
	var longer []shape
	for at := 0; at < length; {
		same, long := sp.spellings(pattern[at:])
		if len(long) > 0 {
			s := make(shape, length)
			copy(s, usual[:at])
			sp.allowAnySpelling(s, pattern[at+len(same[0]):], s.allow(long, []int{at}))
			longer = append(longer, s)
		}
		at = usual.allow(same, []int{at})[0]
	}
	return append(longer, usual)
}

// spellings returns the cases of the pattern's first character: those of the same size, and the longer
// ones.
func (sp speller) spellings(pattern []byte) (same, longer [][]byte) {
	r, size := sp.encoding.Decode(pattern)
	if !utf8.ValidRune(r) {
		return [][]byte{pattern[:size]}, nil
	}
	for _, c := range char.Cases(r) {
		spelling := utf8.AppendRune(nil, c)
		if len(spelling) == size {
			same = append(same, spelling)
		} else {
			longer = append(longer, spelling)
		}
	}
	return same, longer
}

// allow lets each spelling stand at each start, and returns the offsets at which they can end,
// ascending.
func (s shape) allow(spellings [][]byte, starts []int) (ends []int) {
	for _, start := range starts {
		for _, spelling := range spellings {
			for i := 0; i < len(spelling) && start+i < len(s); i++ {
				s[start+i] = append(s[start+i], spelling[i])
			}
			ends = append(ends, start+len(spelling))
		}
	}
	slices.Sort(ends)
	return slices.Compact(ends)
}

func (sp speller) allowAnySpelling(s shape, pattern []byte, starts []int) {
	for starts[0] < len(s) {
		same, longer := sp.spellings(pattern)
		starts, pattern = s.allow(append(same, longer...), starts), pattern[len(same[0]):]
	}
}
