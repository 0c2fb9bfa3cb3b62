package regex

import (
	"cmp"
	"slices"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher/syntax"
)

// These limits keep the sets of literals small.
const (
	maxClassSize  = 16  // A class of more characters is not spelled out.
	maxProduct    = 128 // A concatenation with more combinations is not spelled out.
	maxJoinLength = 256 // No literal is joined to a length of more bytes.
	maxCopies     = 16  // A repeated part is copied at most this often.
	// maxHitRate is the most hits for each byte of text that a literal prefilter may be expected to have.
	maxHitRate = 0.1
)

// literals is what is known about the strings that a tree matches. Each of them starts with one of
// the prefixes, ends with one of the suffixes, and holds one of the required. A set with the empty
// string in it says nothing.
type literals struct {
	prefixes, suffixes, required []string
	// exact says that the three sets are equal, and hold every string that the tree matches. asserts
	// says that those strings match only where some assertions hold.
	exact, asserts bool
}

func exactly(all ...string) literals { return literals{all, all, all, true, false} }

func unknown() literals {
	l := exactly("")
	l.exact = false
	return l
}

// An extractor finds the literals of a tree. If case is ignored, it gives each literal in one case
// only.
type extractor struct{ ignoreCase bool }

func (e extractor) of(tree *syntax.Node) literals {
	switch tree.Op {
	case syntax.OpLiteral:
		return exactly(e.spell(tree.Runes...))
	case syntax.OpClass:
		return e.ofClass(tree.Class)
	case syntax.OpRepeat:
		return repeated(e.of(tree.Sub[0]), tree.Min, tree.Max)
	case syntax.OpConcat:
		l := exactly("")
		for _, sub := range tree.Sub {
			l = concatenated(l, e.of(sub))
		}
		return l
	case syntax.OpAlternate:
		var branches []literals
		for _, sub := range tree.Sub {
			branches = append(branches, e.of(sub))
		}
		return alternated(branches...)
	}
	assertion := exactly("")
	assertion.asserts = true
	return assertion
}

func (e extractor) spell(runes ...rune) string {
	var text []byte
	for _, r := range runes {
		if e.ignoreCase {
			r = char.Fold(r)
		}
		text = char.Append(text, r)
	}
	return string(text)
}

func (e extractor) ofClass(ranges []rune) literals {
	var members []string
	for pair := range slices.Chunk(ranges, 2) {
		for r := pair[0]; r <= pair[1]; r++ {
			members = append(members, e.spell(r))
			if len(members) > maxClassSize {
				return unknown()
			}
		}
	}
	return exactly(distinct(members)...)
}

func alternated(branches ...literals) literals {
	l := exactly()
	for _, b := range branches {
		l.prefixes, l.suffixes = append(l.prefixes, b.prefixes...), append(l.suffixes, b.suffixes...)
		l.required = append(l.required, b.required...)
		l.exact, l.asserts = l.exact && b.exact, l.asserts || b.asserts
	}
	l.prefixes = distinct(l.prefixes)
	if l.exact {
		l.suffixes, l.required = l.prefixes, l.prefixes
	} else {
		l.suffixes, l.required = distinct(l.suffixes), distinct(l.required)
	}
	return l
}

// concatenated returns the literals of a followed by b.
func concatenated(a, b literals) literals {
	l := literals{prefixes: a.prefixes, suffixes: b.suffixes, required: cheaper(a.required, b.required), asserts: a.asserts || b.asserts}
	seam, ok := product(a.suffixes, b.prefixes)
	if !ok {
		return l
	}
	if a.exact {
		l.prefixes = seam
	}
	if b.exact {
		l.suffixes = seam
	}
	l.exact = a.exact && b.exact
	if l.exact {
		l.required = seam
	} else {
		l.required = cheaper(l.required, seam)
	}
	return l
}

func repeated(part literals, least, most int) literals {
	if least == 0 && most == 1 {
		return alternated(part, exactly(""))
	}
	l := exactly("")
	for range min(least, maxCopies) {
		l = concatenated(l, part)
	}
	l.exact = l.exact && least == most && least <= maxCopies
	return l
}

func product(lefts, rights []string) (all []string, ok bool) {
	if int64(len(lefts))*int64(len(rights)) > int64(max(maxProduct, len(lefts), len(rights))) {
		return nil, false
	}
	for _, left := range lefts {
		for _, right := range rights {
			if left != "" && right != "" && len(left)+len(right) > maxJoinLength {
				return nil, false
			}
			all = append(all, left+right)
		}
	}
	return distinct(all), true
}

func distinct[T cmp.Ordered](all []T) []T {
	slices.Sort(all)
	return slices.Compact(all)
}

// cheaper returns the set that should make the faster prefilter. Each hit has to be verified, and
// several strings are a little slower to look for than one.
func cheaper(a, b []string) []string {
	// Each of the first few strings counts as one hit in a million bytes, which only breaks ties.
	const ratePerString, maxCounted = 1e-6, 10
	cost := func(set []string) float64 { return hitRate(set) + ratePerString*float64(min(len(set), maxCounted)) }
	if cost(b) < cost(a) {
		return b
	}
	return a
}

// hitRate estimates the share of a text's positions at which one of the strings starts.
func hitRate(set []string) (sum float64) {
	for _, s := range set {
		rate := 1.0
		for i := range min(len(s), 32) {
			rate *= char.Frequency(s[i])
		}
		sum += rate
	}
	return sum
}

// shortened cuts each string to at most maxJoinLength bytes, between two characters.
func shortened(all []string) []string {
	short := slices.Clone(all)
	for i, s := range short {
		if len(s) > maxJoinLength {
			short[i] = s[:char.Start([]byte(s), maxJoinLength)]
		}
	}
	return short
}

func toBytes(strings []string) [][]byte {
	all := make([][]byte, len(strings))
	for i, s := range strings {
		all[i] = []byte(s)
	}
	return all
}
