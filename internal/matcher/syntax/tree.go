// Package syntax parses regular expressions into trees. It knows nothing of how they are searched for.
//
// Start reading here, at Node. parse.go is the entry, and posix.go, perl.go and rust.go are the parsers.
// approximate.go derives regular trees from those that are not.
package syntax

import (
	"fmt"
	"slices"
	"unicode"
	"unicode/utf8"
)

// The limits on a pattern.
const (
	MaxRepeat = 32767
	MaxDepth  = 1000
	MaxSize   = 2_000_000 // MaxSize counts characters, classes and operators, with the repeats written out.
)

// An Op is a kind of node.
type Op uint8

// The kinds of node. Each comment says what the node matches.
const (
	OpLiteral   Op = iota // It matches Runes, in any case if Fold is set.
	OpClass               // It matches one character of Class.
	OpAssert              // It matches no text, where Assertion holds.
	OpConcat              // It matches each of Sub in turn. With no Sub it matches the empty text.
	OpAlternate           // It matches one of Sub. With no Sub it never matches.
	OpRepeat              // It matches Sub[0] Min to Max times, as few as possible if Lazy. A Max of -1 is no limit.
	OpCapture             // It matches Sub[0], and captures that as Group.

	// The remaining kinds are not regular.
	OpBackReference // It matches the text of Group, in any case if Fold is set. Target is that group, or nil.
	OpLook          // It matches no text, where one of Sub starts, or ends if Behind. Negated inverts that.
	OpAtomic        // It matches the first match of Sub[0], and no other.
	OpKeep          // It matches no text, and the reported match starts here.
	OpConditional   // It matches Sub[1] if Sub[0] matches, and otherwise Sub[2].
	OpIsSet         // It matches no text, if Group has matched.
	OpInCall        // It matches no text, inside an OpCall.
	OpCall          // It matches Target, which is Group, and then forgets what that captured.
	OpSkip          // It matches no text. If what follows fails, the next attempt starts here.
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

// Length returns the least and the most characters in a match. The most is -1 if there is no limit. The
// tree must be within MaxSize.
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

// MaxBytes returns a bound on the bytes in a match, or -1 if there is none.
func (n *Node) MaxBytes() int {
	_, most := n.Length()
	return max(most*utf8.UTFMax, -1)
}

// ReadsAnything reports whether a node is an unbounded loop over all of ASCII and more, as (?s).* is.
func (n *Node) ReadsAnything() bool {
	if n.Op != OpRepeat || n.Max >= 0 || n.Sub[0].Op != OpClass {
		return false
	}
	class := n.Sub[0].Class
	hasAllASCII := len(class) > 0 && class[0] == 0 && class[1] >= unicode.MaxASCII
	return hasAllASCII && class[len(class)-1] > unicode.MaxASCII
}
