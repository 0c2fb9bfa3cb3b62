package syntax

import (
	"slices"
	"unicode"
)

// IsRegular reports whether an automaton can tell where the tree matches.
func (n *Node) IsRegular() bool {
	return !n.Has(func(n *Node) bool { return n.Op > OpCapture || n.isTextEdge() })
}

func (n *Node) isTextEdge() bool {
	return n.Op == OpAssert && TextStart <= n.Assertion && n.Assertion <= SearchStart
}

// HasEmptyLoop reports whether a part that may match nothing is repeated without limit. Perl leaves
// such a loop after an empty iteration, which an automaton cannot imitate, so the two may end a match
// differently.
func (n *Node) HasEmptyLoop() bool {
	return n.Has(func(n *Node) bool {
		if n.Op != OpRepeat || n.Max >= 0 {
			return false
		}
		least, _ := n.Sub[0].Length()
		return least == 0
	})
}

// WithoutGroups returns a regular tree without its capture groups.
func (n *Node) WithoutGroups() *Node {
	if n.Op == OpCapture {
		return n.Sub[0].WithoutGroups()
	}
	return n.WithSubs((*Node).WithoutGroups)
}

// A Lead is how many characters before an attempt the match of an approximation starts, for a look-behind.
type Lead struct {
	Length int
	// IsOptional says that a match at the start of a line may have no lead. Length is then 1.
	IsOptional bool
}

// Approximation returns a regular tree that matches wherever this tree does, and maybe elsewhere. For
// (?<=id=)(\d+),\1(?=;) it is id=\d+,\d+; with a lead of 3.
func (n *Node) Approximation() (approximation *Node, lead Lead) {
	approximation, behind := n.withoutLead(), n.leadingLookBehind()
	if behind == nil || !behind.hasFixedLength() {
		return approximation, Lead{}
	}
	lead.Length, _ = behind.Length()
	return Concat(behind, approximation), lead
}

// leadingLookBehind returns what a positive look-behind at the start of the tree holds, if that is regular, or nil.
func (n *Node) leadingLookBehind() *Node {
	items := n.Items()
	i := slices.IndexFunc(items, func(n *Node) bool { return n.Op != OpAssert })
	if i < 0 || !items[i].isLook(true) || !Alternate(items[i].Sub...).IsRegular() {
		return nil
	}
	return Alternate(items[i].Sub...).WithoutGroups()
}

// withoutLead returns the part of the approximation that starts where the attempt does.
func (n *Node) withoutLead() *Node {
	items := n.Items()
	// A look-ahead is more selective than the items after it, if those may all match nothing.
	for i := len(items) - 1; i >= 0 && !items[i].mustRead(); i-- {
		if items[i].isLook(false) {
			items = append(items[:i:i], Alternate(items[i].Sub...))
			break
		}
	}
	approximation, _ := Concat(items...).relaxed()
	return approximation
}

// UpToLookAheads returns, for each look-ahead among the tree's items, the tree that ends with it. Each matches
// wherever this one does. For ^(?=.*a)(?=.*b).+ they are ^(?=.*a) and ^(?=.*a)(?=.*b).
func (n *Node) UpToLookAheads() (trees []*Node) {
	items := n.Items()
	for i, item := range items {
		if item.isLook(false) && i < len(items)-1 {
			trees = append(trees, Concat(items[:i+1]...))
		}
	}
	return trees
}

func (n *Node) isLook(behind bool) bool { return n.Op == OpLook && !n.Negated && n.Behind == behind }

func (n *Node) mustRead() bool {
	least, _ := n.Length()
	return least > 0
}

// relaxed returns a regular tree that matches everything that this tree does. If isWhole is false, it
// matches only some prefix of each such text.
func (n *Node) relaxed() (relaxed *Node, isWhole bool) {
	switch n.Op {
	case OpLiteral, OpClass:
		return n, true
	case OpAssert, OpLook, OpKeep:
		if n.Op == OpAssert && !n.isTextEdge() {
			return n, true
		}
		return Concat(), true
	case OpCapture, OpAtomic:
		return n.Sub[0].relaxed()
	case OpConcat:
		return relaxedConcat(n.Sub)
	case OpAlternate:
		return relaxedAlternate(n.Sub)
	case OpConditional:
		return relaxedAlternate(n.Sub[1:])
	case OpRepeat:
		return n.relaxedRepeat()
	case OpBackReference:
		return n.relaxedBackReference()
	}
	return Concat(), false
}

func relaxedConcat(parts []*Node) (relaxed *Node, isWhole bool) {
	var all []*Node
	for _, part := range parts {
		relaxed, isWhole = part.relaxed()
		all = append(all, relaxed)
		if !isWhole {
			return Concat(all...), false
		}
	}
	return Concat(all...), true
}

func relaxedAlternate(branches []*Node) (_ *Node, allWhole bool) {
	var all []*Node
	allWhole = true
	for _, branch := range branches {
		relaxed, isWhole := branch.relaxed()
		all, allWhole = append(all, relaxed), allWhole && isWhole
	}
	return Alternate(all...), allWhole
}

func (n *Node) relaxedRepeat() (relaxed *Node, isWhole bool) {
	relaxed, isWhole = n.Sub[0].relaxed()
	switch {
	case isWhole:
		return &Node{Op: OpRepeat, Min: n.Min, Max: n.Max, Sub: []*Node{relaxed}}, true
	case n.Min == 0:
		return Concat(), false
	}
	return relaxed, false
}

// relaxedBackReference returns a copy of the group without its assertions, if the group is small.
func (n *Node) relaxedBackReference() (relaxed *Node, isWhole bool) {
	const largest = 40
	if n.Target == nil || n.Target.Size() > largest || !n.Target.IsRegular() {
		return Concat(), false
	}
	relaxed = n.Target.WithoutGroups().withoutAssertions()
	if n.Fold {
		relaxed = relaxed.inAnyCase()
	}
	return relaxed, true
}

// inAnyCase returns a tree that matches at least all the cases of what this one does.
func (n *Node) inAnyCase() *Node {
	switch n.Op {
	case OpLiteral:
		return &Node{Op: OpLiteral, Runes: n.Runes, Fold: true}
	case OpClass:
		// Folding a large class takes long, so any character beyond ASCII stands for all of them.
		pairs := slices.Concat(withOtherCases(n.Class.intersection(Class{0, unicode.MaxASCII})), n.Class)
		if len(n.Class) > 0 && n.Class[len(n.Class)-1] > unicode.MaxASCII {
			pairs = append(pairs, 'K', 'K', 'k', 'k', 'S', 'S', 's', 's', unicode.MaxASCII+1, unicode.MaxRune)
		}
		return Merged(pairs).Node()
	}
	return n.WithSubs((*Node).inAnyCase)
}

func (n *Node) withoutAssertions() *Node {
	if n.Op == OpAssert {
		return Concat()
	}
	return n.WithSubs((*Node).withoutAssertions)
}

// Footprint returns a regular tree that matches every stretch of text that a match of this tree can
// read, look-around included. It returns nil if no such tree is known.
func (n *Node) Footprint() *Node {
	stretches := []*Node{n}
	dependsOnAll := n.Has(func(n *Node) bool {
		if n.Op == OpLook || n.Op == OpAtomic {
			stretches = append(stretches, n.Sub...)
		}
		return n.isTextEdge()
	})
	footprint, isWhole := relaxedAlternate(stretches)
	if dependsOnAll || !isWhole {
		return nil
	}
	return footprint
}

// MayRead reports whether the tree may read a character, or depends on where the text ends.
func (n *Node) MayRead(r rune) bool {
	return n.Has(func(n *Node) bool { return n.Class.Has(r) || slices.Contains(n.Runes, r) || n.isTextEdge() })
}
