package required

import (
	"slices"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher/syntax"
)

const (
	// maxStrings is the most strings that are kept as the exact matches of a part.
	maxStrings = 16
	// maxClass is the most characters of a class that is taken as alternatives, and maxCopies the most
	// times that a repeat is written out.
	maxClass, maxCopies = 6, 8
)

// Of returns what a regular tree requires.
func Of(tree *syntax.Node) Text { return summarise(tree).condition() }

// A summary is what is known of the matches of a tree: all of them, or else a condition that they meet.
type summary struct {
	isExact bool
	matches []string
	text    Text
}

func exactly(matches ...string) summary {
	slices.Sort(matches)
	return summary{isExact: true, matches: slices.Compact(matches)}
}

func (s summary) condition() Text {
	if !s.isExact {
		return s.text
	}
	literals := make([]Text, len(s.matches))
	for i, match := range s.matches {
		literals[i] = Literal(match)
	}
	return Any(literals...)
}

func summarise(n *syntax.Node) summary {
	switch n.Op {
	case syntax.OpLiteral:
		return exactly(folded(n.Runes...))
	case syntax.OpClass:
		return ofClass(n.Class)
	case syntax.OpAssert:
		return exactly("")
	case syntax.OpCapture:
		return summarise(n.Sub[0])
	case syntax.OpAlternate:
		return ofBranches(n.Sub)
	case syntax.OpConcat, syntax.OpRepeat:
		c := concatenation{last: exactly("")}
		c.add(n)
		return c.summary()
	}
	return summary{}
}

func folded(runes ...rune) string {
	var text []byte
	for _, r := range runes {
		text = char.Append(text, char.Fold(r))
	}
	return string(text)
}

func ofClass(class syntax.Class) summary {
	var members []string
	for pair := range slices.Chunk(class, 2) {
		if len(members)+int(pair[1]-pair[0]) >= maxClass {
			return summary{}
		}
		for r := pair[0]; r <= pair[1]; r++ {
			members = append(members, folded(r))
		}
	}
	return exactly(members...)
}

func ofBranches(branches []*syntax.Node) summary {
	var matches []string
	conditions, isExact := make([]Text, len(branches)), true
	for i, branch := range branches {
		s := summarise(branch)
		matches, conditions[i], isExact = append(matches, s.matches...), s.condition(), isExact && s.isExact
	}
	if isExact && len(matches) <= maxStrings {
		return exactly(matches...)
	}
	return summary{text: Any(conditions...)}
}

// A concatenation summarises parts from left to right. It joins exact parts for as long as their matches are few.
type concatenation struct {
	// earlier holds the conditions on what comes before last, which is exact.
	earlier []Text
	last    summary
}

func (c *concatenation) add(n *syntax.Node) {
	switch {
	case n.Op == syntax.OpConcat || n.Op == syntax.OpCapture:
		for _, sub := range n.Sub {
			c.add(sub)
		}
	case n.Op != syntax.OpRepeat:
		c.join(summarise(n))
	case n.Min == 0 && n.Max == 1:
		c.join(ofBranches([]*syntax.Node{n.Sub[0], syntax.Concat()}))
	case n.Min == 0:
		c.join(summary{})
	default:
		c.repeat(summarise(n.Sub[0]), n.Min, n.Max)
	}
}

// repeat adds a part that comes at least once. Unless the count is fixed and small, only the first and the
// last copies are known, and they may be the same.
func (c *concatenation) repeat(part summary, least, most int) {
	if !part.isExact {
		c.join(part)
		return
	}
	addCopies := func() {
		for range min(least, maxCopies) {
			c.join(part)
		}
	}
	addCopies()
	if least != most || least > maxCopies {
		c.join(summary{})
		addCopies()
	}
}

func (c *concatenation) join(next summary) {
	switch {
	case !next.isExact:
		c.earlier, c.last = append(c.earlier, c.last.condition(), next.text), exactly("")
	case len(c.last.matches)*len(next.matches) > maxStrings:
		c.earlier, c.last = append(c.earlier, c.last.condition()), next
	default:
		var joined []string
		for _, before := range c.last.matches {
			for _, after := range next.matches {
				joined = append(joined, before+after)
			}
		}
		c.last = exactly(joined...)
	}
}

func (c *concatenation) summary() summary {
	if len(c.earlier) == 0 {
		return c.last
	}
	return summary{text: All(append(c.earlier, c.last.condition())...)}
}
