package syntax

// An Assertion is a condition on the two characters around a place.
type Assertion uint8

// The assertions.
const (
	LineStart Assertion = iota
	LineEnd
	TextStart // only where matches may span lines, and then not regular
	TextEnd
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

// IsEdge reports whether it is \b, \B, \< or \>.
func (a Assertion) IsEdge() bool { return WordStart <= a && a <= NotWordEdge }

// HoldsBetween reports whether the assertion holds, given on which sides there is a word's character.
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
