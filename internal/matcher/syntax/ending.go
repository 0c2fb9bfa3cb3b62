package syntax

import "slices"

// keepEndingsWhole rewrites a freshly parsed expression so that a line ending of two bytes acts as one
// character: no match starts or ends inside it, and whatever reads the terminator reads the whole ending.
// It changes the nodes in place, since references point to them.
func (e *Expression) keepEndingsWhole() {
	prefix, hasPrefix := e.Prefix()
	if !hasPrefix {
		return
	}
	r := endingRewriter{prefix: rune(prefix), terminator: rune(e.Terminator()), onlyAssertions: e.LiteralEndings}
	if e.Multiline {
		r.rewrite(e.Tree)
	}
	if e.Multiline && e.LiteralEndings {
		return
	}
	// The assertion would keep a pattern from being a plain literal, so it is added only where it can fail.
	mayStopInside := e.Tree.Size() <= MaxSize && (e.Tree.MayRead(r.prefix) || !e.Tree.mustRead())
	if mayStopInside {
		e.Tree = Concat(e.Tree, OutsideEnding.Node())
	}
}

type endingRewriter struct {
	prefix, terminator rune
	// onlyAssertions leaves the parts that read characters as they are.
	onlyAssertions bool
}

func (r endingRewriter) rewrite(n *Node) {
	switch {
	case n.Op == OpAssert && n.Assertion == LineEnd:
		*n = *Concat(LineEnd.Node(), OutsideEnding.Node())
	case r.onlyAssertions && len(n.Sub) == 0:
	case n.Op == OpLook && n.Behind && !r.onlyAssertions:
		n.Sub = r.lookBehindBranches(n.Sub)
	case n.Op == OpRepeat && n.Max < 0 && r.takesBothBytes(n.Sub[0]):
		// A loop such as \s* already reads both bytes, and is faster as it is.
	case n.Op == OpLook && n.Negated && r.takesBothBytes(Alternate(n.Sub...)):
		// A look-ahead such as (?!\s) already fails before either byte.
	case len(n.Sub) == 0:
		*n = *r.mapReaders(n, func(reader *Node) *Node { return Alternate(r.wholeEnding(), r.alone(reader)) })
	default:
		for _, sub := range n.Sub {
			r.rewrite(sub)
		}
	}
}

func (r endingRewriter) takesBothBytes(n *Node) bool {
	return n.Class.Has(r.prefix) && n.Class.Has(r.terminator)
}

func (r endingRewriter) wholeEnding() *Node {
	return &Node{Op: OpLiteral, Runes: []rune{r.prefix, r.terminator}}
}

// alone returns a one-character tree that reads neither half of a two-byte ending.
func (r endingRewriter) alone(reader *Node) *Node {
	if reader.Class.Has(r.prefix) {
		return Concat(OutsideEnding.Node(), reader, OutsideEnding.Node())
	}
	return Concat(OutsideEnding.Node(), reader)
}

// mapReaders returns a copy of a tree in which each character that can be the terminator has been changed.
func (r endingRewriter) mapReaders(n *Node, change func(reader *Node) *Node) *Node {
	if n.Class.Has(r.terminator) {
		return change(n.Class.Node())
	}
	if !slices.Contains(n.Runes, r.terminator) {
		return n.WithSubs(func(sub *Node) *Node { return r.mapReaders(sub, change) })
	}
	var parts []*Node
	for i, c := range n.Runes {
		part := &Node{Op: OpLiteral, Runes: []rune{c}, Fold: n.Fold}
		isAfterPrefix := i > 0 && n.Runes[i-1] == r.prefix
		if c == r.terminator && !isAfterPrefix {
			part = change(Only(c, false).Node())
		}
		parts = appendPart(parts, part)
	}
	return Concat(parts...)
}

// lookBehindBranches gives each branch a copy for every mix of short and long endings, since a branch must
// have a fixed length. A branch with many endings gets copies for mixes that repeat with a period of four.
func (r endingRewriter) lookBehindBranches(branches []*Node) (all []*Node) {
	const period = 4
	for _, branch := range branches {
		for mix, mixes := 0, 1; mix < mixes; mix++ {
			readers := 0
			variant := r.mapReaders(branch, func(reader *Node) *Node {
				readers++
				if mix>>((readers-1)%period)&1 == 1 {
					return r.wholeEnding()
				}
				return r.alone(reader)
			})
			mixes = 1 << min(readers, period)
			if variant.hasFixedLength() {
				all = append(all, variant)
			}
		}
	}
	return all
}
