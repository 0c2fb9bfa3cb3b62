package required

import (
	"slices"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher/syntax"
)

const (
	// MaxLength is the most bytes that two literals are joined to.
	MaxLength = 256
	// maxCopies is the most times that a repeated part is written out.
	maxCopies = 16
)

// Literals is what is known of the strings that a tree matches. Each of them starts with one of the prefixes,
// ends with one of the suffixes, and holds one of the rarest. A set with the empty string in it says nothing.
type Literals struct {
	Prefixes, Suffixes, Rarest []string
	// IsExact says that the three sets are equal, and hold every string that the tree matches. Asserts says that
	// those strings match only where some assertions hold.
	IsExact, Asserts bool
	// middle is what a match must hold besides its prefix and its suffix, if the extractor keeps that.
	middle Text
}

// An Extractor finds the literals of regular trees.
type Extractor struct {
	// foldsCase gives each literal in one case only.
	foldsCase, keepsMiddle bool
	// A class of more than maxClass characters is not spelled out, nor a concatenation of more than maxProduct strings.
	maxClass, maxProduct int
}

// ForPrefilter returns the extractor of the literals that a search looks for. A vector filter takes many at once.
func ForPrefilter(foldsCase bool) Extractor {
	return Extractor{foldsCase: foldsCase, maxClass: 16, maxProduct: 128}
}

// Of returns what a regular tree requires. An index reads rows for each literal, so the sets are kept small.
func Of(tree *syntax.Node) Text {
	return Extractor{foldsCase: true, keepsMiddle: true, maxClass: 6, maxProduct: 16}.Extract(tree).condition()
}

// condition leaves out each part that another implies.
func (l Literals) condition() Text {
	text := l.middle
	if !text.holdsOneOf(l.Prefixes) {
		text = All(anyOf(l.Prefixes), text)
	}
	if !text.holdsOneOf(l.Suffixes) {
		text = All(text, anyOf(l.Suffixes))
	}
	return text
}

func exactly(all ...string) Literals {
	return Literals{Prefixes: all, Suffixes: all, Rarest: all, IsExact: true}
}

func unknown() Literals {
	l := exactly("")
	l.IsExact = false
	return l
}

// Extract returns the literals of a tree.
func (e Extractor) Extract(tree *syntax.Node) Literals {
	switch tree.Op {
	case syntax.OpLiteral:
		return exactly(e.spell(tree.Runes...))
	case syntax.OpClass:
		return e.ofClass(tree.Class)
	case syntax.OpRepeat:
		return e.repeated(e.Extract(tree.Sub[0]), tree.Min, tree.Max)
	case syntax.OpConcat, syntax.OpCapture:
		l := exactly("")
		for _, sub := range tree.Sub {
			l = e.concatenated(l, e.Extract(sub))
		}
		return l
	case syntax.OpAlternate:
		var branches []Literals
		for _, sub := range tree.Sub {
			branches = append(branches, e.Extract(sub))
		}
		return e.alternated(branches...)
	case syntax.OpAssert:
		assertion := exactly("")
		assertion.Asserts = true
		return assertion
	}
	return unknown()
}

func (e Extractor) spell(runes ...rune) string {
	var text []byte
	for _, r := range runes {
		if e.foldsCase {
			r = char.Fold(r)
		}
		text = char.Append(text, r)
	}
	return string(text)
}

func (e Extractor) ofClass(ranges []rune) Literals {
	var members []string
	for pair := range slices.Chunk(ranges, 2) {
		for r := pair[0]; r <= pair[1]; r++ {
			members = append(members, e.spell(r))
			if len(members) > e.maxClass {
				return unknown()
			}
		}
	}
	return exactly(distinct(members)...)
}

func (e Extractor) alternated(branches ...Literals) Literals {
	l := exactly()
	var conditions []Text
	for _, b := range branches {
		l.Prefixes, l.Suffixes = append(l.Prefixes, b.Prefixes...), append(l.Suffixes, b.Suffixes...)
		l.Rarest = append(l.Rarest, b.Rarest...)
		l.IsExact, l.Asserts = l.IsExact && b.IsExact, l.Asserts || b.Asserts
		if e.keepsMiddle {
			conditions = append(conditions, b.condition())
		}
	}
	l.Prefixes = distinct(l.Prefixes)
	if l.IsExact {
		l.Suffixes, l.Rarest = l.Prefixes, l.Prefixes
		return l
	}
	l.Suffixes, l.Rarest = distinct(l.Suffixes), distinct(l.Rarest)
	if e.keepsMiddle {
		l.middle = Any(conditions...)
	}
	return l
}

// concatenated returns the literals of a followed by b.
func (e Extractor) concatenated(a, b Literals) Literals {
	l := Literals{Prefixes: a.Prefixes, Suffixes: b.Suffixes, Rarest: cheaper(a.Rarest, b.Rarest), Asserts: a.Asserts || b.Asserts}
	seam, isJoined := e.product(a.Suffixes, b.Prefixes)
	if !isJoined {
		l.middle = e.between(a, b, a.Suffixes, b.Prefixes)
		return l
	}
	l.Rarest, l.middle = cheaper(l.Rarest, seam), e.between(a, b)
	switch {
	case a.IsExact && b.IsExact:
		l.Prefixes, l.Suffixes, l.Rarest, l.IsExact = seam, seam, seam, true
	case a.IsExact:
		l.Prefixes = seam
	case b.IsExact:
		l.Suffixes = seam
	default:
		l.middle = e.between(a, b, seam)
	}
	return l
}

// between returns the middle of a concatenation in which one string of each of some sets lies at the seam.
func (e Extractor) between(a, b Literals, sets ...[]string) Text {
	if !e.keepsMiddle {
		return Text{}
	}
	parts := []Text{a.middle}
	for _, set := range sets {
		parts = append(parts, anyOf(set))
	}
	return All(append(parts, b.middle)...)
}

func (e Extractor) repeated(part Literals, least, most int) Literals {
	if least == 0 && most == 1 {
		return e.alternated(part, exactly(""))
	}
	l := exactly("")
	for range min(least, maxCopies) {
		l = e.concatenated(l, part)
	}
	l.IsExact = l.IsExact && least == most && least <= maxCopies
	return l
}

func (e Extractor) product(lefts, rights []string) (all []string, ok bool) {
	if int64(len(lefts))*int64(len(rights)) > int64(max(e.maxProduct, len(lefts), len(rights))) {
		return nil, false
	}
	for _, left := range lefts {
		for _, right := range rights {
			if left != "" && right != "" && len(left)+len(right) > MaxLength {
				return nil, false
			}
			all = append(all, left+right)
		}
	}
	return distinct(all), true
}

func distinct(all []string) []string {
	slices.Sort(all)
	return slices.Compact(all)
}

// cheaper returns the set that should make the faster prefilter. Each hit has to be verified, and
// several strings are a little slower to look for than one.
func cheaper(a, b []string) []string {
	// Each of the first few strings counts as one hit in a million bytes, which only breaks ties.
	const ratePerString, maxCounted = 1e-6, 10
	cost := func(set []string) float64 { return HitRate(set) + ratePerString*float64(min(len(set), maxCounted)) }
	if cost(b) < cost(a) {
		return b
	}
	return a
}

// HitRate estimates the share of a text's positions at which one of the strings starts.
func HitRate(set []string) (sum float64) {
	for _, s := range set {
		rate := 1.0
		for i := range min(len(s), 32) {
			rate *= char.Frequency(s[i])
		}
		sum += rate
	}
	return sum
}
