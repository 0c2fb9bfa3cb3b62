// Package syntax turns regular expressions into trees. It may not know how they are searched for.
package syntax

import (
	"fmt"
	"slices"
	"unicode/utf8"
)

// The limits on a pattern.
const (
	MaxRepeat = 32767
	MaxDepth  = 1000
	MaxSize   = 2_000_000 // characters, classes and operators, with the repeats written out
)

// An Op is a kind of node.
type Op uint8

// The kinds of node, and the fields that they use.
const (
	OpLiteral   Op = iota // Runes, in any case if Fold
	OpClass               // one character of Class
	OpAssert              // no text, where Assertion holds
	OpConcat              // each of Sub in turn; with none, the empty text
	OpAlternate           // one of Sub; with none, nothing
	OpRepeat              // Sub[0], Min to Max times, or with no limit if Max is -1; as few as will do if Lazy
	OpCapture             // Sub[0], as Group

	// The rest are not regular.

	OpBackReference // the text of Group, in any case if Fold; Target, if not nil, is that group
	OpLook          // no text, where one of Sub matches, or if Negated none; or where it ends, if Behind
	OpAtomic        // the first match of Sub[0], and no other
	OpKeep          // no text; the match is taken to start here
	OpConditional   // Sub[1] if Sub[0] matches, else Sub[2]
	OpIsSet         // no text, if Group has matched
	OpInCall        // no text, inside an OpCall
	OpCall          // Target, which is Group; what it captures is then forgotten
	OpSkip          // no text; if what follows fails, so does the attempt, and the next starts here
)

// A Node is a regular expression. Trees share nodes, and never change them.
type Node struct {
	Op                          Op
	Fold, Lazy, Behind, Negated bool
	Assertion                   Assertion
	Runes                       []rune
	Class                       Class
	Min, Max                    int
	Group                       int
	Sub                         []*Node
	Target                      *Node
}

// Concat returns the tree that matches the parts in turn.
func Concat(parts ...*Node) *Node { return combine(OpConcat, parts) }

// Alternate returns the tree that matches any of the parts.
func Alternate(parts ...*Node) *Node { return combine(OpAlternate, parts) }

func combine(op Op, parts []*Node) *Node {
	if len(parts) == 1 {
		return parts[0]
	}
	return &Node{Op: op, Sub: parts}
}

// IsEmpty reports whether the node is the concatenation of nothing.
func (n *Node) IsEmpty() bool { return n.Op == OpConcat && len(n.Sub) == 0 }

// IsOneCharacter reports whether the node is a class, or a literal of one.
func (n *Node) IsOneCharacter() bool { return n.Op == OpClass || len(n.Runes) == 1 }

// Has reports whether a test is true of some node of the tree.
func (n *Node) Has(test func(*Node) bool) bool {
	return test(n) || slices.ContainsFunc(n.Sub, func(sub *Node) bool { return sub.Has(test) })
}

// WithSubs returns a copy of the node with a change made to each of its children.
func (n *Node) WithSubs(change func(*Node) *Node) *Node {
	if len(n.Sub) == 0 {
		return n
	}
	changed := *n
	changed.Sub = make([]*Node, len(n.Sub))
	for i, sub := range n.Sub {
		changed.Sub[i] = change(sub)
	}
	return &changed
}

// Items returns the trees that this one is a concatenation of.
func (n *Node) Items() []*Node {
	if n.Op != OpConcat {
		return []*Node{n}
	}
	var items []*Node
	for _, sub := range n.Sub {
		items = append(items, sub.Items()...)
	}
	return items
}

// Size counts the parts of a tree with its repeats written out, stopping just past MaxSize.
func (n *Node) Size() int64 {
	size := int64(len(n.Runes))
	for _, sub := range n.Sub {
		size += sub.Size()
	}
	if n.Op == OpRepeat {
		size *= int64(max(n.Min, n.Max, 1))
	}
	return min(size+1, MaxSize+1)
}

// CheckSize returns an error of the kind that Parse does if the tree is over MaxSize.
func (n *Node) CheckSize() error {
	if n.Size() <= MaxSize {
		return nil
	}
	message := fmt.Sprintf("the regular expression is too big: with its repeats written out it has over %d parts", MaxSize)
	return Errors{{Diagnostic{message, "Regular expression too big"}, -1}}
}

// Length returns the least and the most characters in a match; the most is -1 if there is no limit.
// The tree is within MaxSize.
func (n *Node) Length() (least, most int) {
	switch n.Op {
	case OpLiteral:
		return len(n.Runes), len(n.Runes)
	case OpClass:
		return 1, 1
	case OpLook:
		return 0, 0
	case OpConditional:
		return Alternate(n.Sub[1:]...).Length()
	case OpBackReference, OpCall:
		if n.Op == OpCall || n.Target == nil || n.Target.Size() > maxPerlRepeat || !n.Target.IsRegular() {
			return 0, -1
		}
		return n.Target.Length()
	case OpRepeat:
		least, most = n.Sub[0].Length()
		if most != 0 && n.Max != 0 && min(most, n.Max) < 0 {
			return least * n.Min, -1
		}
		return least * n.Min, most * n.Max
	}
	isUnbounded := false
	for i, sub := range n.Sub {
		subLeast, subMost := sub.Length()
		isUnbounded = isUnbounded || subMost < 0
		if n.Op == OpAlternate && i > 0 {
			least, most = min(least, subLeast), max(most, subMost)
		} else {
			least, most = least+subLeast, most+subMost
		}
	}
	if isUnbounded {
		return least, -1
	}
	return least, most
}

// MaxBytes returns a bound on the bytes in a match, or -1.
func (n *Node) MaxBytes() int {
	_, most := n.Length()
	return max(most*utf8.UTFMax, -1)
}
