package syntax

import "bmgrep/internal/char"

// An Assertion is a condition on the two characters around a place.
type Assertion uint8

// The assertions.
const (
	LineStart Assertion = iota
	LineEnd
	OutsideEnding // It holds everywhere but between the two bytes of a line ending.
	TextStart     // TextStart and TextEnd occur only where matches may span lines, and are not regular.
	TextEnd
	SearchStart // It holds where the search started, or at the start of a later subject. It is not regular.
	WordStart
	WordEnd
	WordEdge
	NotWordEdge
	NoWordBefore
	NoWordAfter
)

// Node returns the tree of the assertion.
func (a Assertion) Node() *Node { return &Node{Op: OpAssert, Assertion: a} }

// IsAboutWords reports whether the assertion is one that HoldsBetween can judge.
func (a Assertion) IsAboutWords() bool { return a >= WordStart }

// IsWordEdge reports whether the assertion is \b, \B, \< or \>.
func (a Assertion) IsWordEdge() bool { return WordStart <= a && a <= NotWordEdge }

// HoldsBetween reports whether an assertion about words holds, given on which sides there is a word
// character.
func (a Assertion) HoldsBetween(before, after bool) bool {
	switch a {
	case WordStart:
		return !before && after
	case WordEnd:
		return before && !after
	case WordEdge:
		return before != after
	case NotWordEdge:
		return before == after
	case NoWordBefore:
		return !before
	}
	return !after
}

// HoldsAt reports whether the assertion holds at position i of a text. It cannot judge SearchStart.
func (a Assertion) HoldsAt(edges *char.Edges, text []byte, i int) bool {
	switch a {
	case TextStart:
		return i == 0
	case TextEnd:
		return i == len(text)
	case LineStart:
		return edges.AtLineStart(text, i)
	case LineEnd:
		return edges.AtLineEnd(text, i)
	case OutsideEnding:
		return !edges.InsideEnding(text, i)
	case NoWordBefore:
		return !edges.WordBefore(text, i)
	case NoWordAfter:
		return !edges.WordAt(text, i)
	}
	return a.HoldsBetween(edges.WordSides(text, i))
}

// Within returns the tree between the two assertions that a boundary stands for.
func (n *Node) Within(boundary char.Boundary) *Node {
	switch boundary {
	case char.WholeWords:
		return Concat(NoWordBefore.Node(), n, NoWordAfter.Node())
	case char.WholeLines:
		return Concat(LineStart.Node(), n, LineEnd.Node())
	}
	return n
}

// Asserts reports whether the tree has an assertion that passes a test.
func (n *Node) Asserts(test func(Assertion) bool) bool {
	return n.Has(func(n *Node) bool { return n.Op == OpAssert && test(n.Assertion) })
}

// spelledOut returns an assertion about words as look-around, for words of a class of their own.
func (a Assertion) spelledOut(word Class) *Node {
	side := func(behind, isWord bool) *Node {
		return &Node{Op: OpLook, Behind: behind, Negated: !isWord, Sub: []*Node{word.Node()}}
	}
	var cases []*Node
	for _, before := range []bool{true, false} {
		for _, after := range []bool{true, false} {
			if a.HoldsBetween(before, after) {
				cases = append(cases, Concat(side(true, before), side(false, after)))
			}
		}
	}
	return Alternate(cases...)
}
