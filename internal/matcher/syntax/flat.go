package syntax

import "slices"

// A Flat is a regular tree that reads what another tree only looks at, and matches at just the same places.
// For (?<=id=)\d+(?=;) it is id=\d+; with a Lead of 3 and a Trail of 1.
type Flat struct {
	Tree *Node
	// A match starts Lead characters before an attempt at the other tree, and ends Trail characters after that
	// tree's match.
	Lead, Trail int
	// BeforeKeep is the part of Tree before a \K, or nil if there is none.
	BeforeKeep *Node
}

// Flattened returns nil unless all that is irregular in the tree is one \K, and look-around of a fixed
// length at the two ends.
func (n *Node) Flattened() *Flat {
	if n.Size() > MaxSize {
		return nil
	}
	items, flat := n.Items(), new(Flat)
	// Assertions hold at the same place as a look-around next to them, so the two can change places.
	first := slices.IndexFunc(items, func(n *Node) bool { return n.Op != OpAssert })
	if first >= 0 && items[first].isFixedLook(true) {
		look := Alternate(items[first].Sub...)
		items = slices.Concat([]*Node{look}, items[:first], items[first+1:])
		flat.Lead, _ = look.Length()
	}
	before, ahead := Concat(items...).cutLookAhead()
	if ahead != nil && ahead.isFixedLook(false) {
		look := Alternate(ahead.Sub...)
		items = slices.Concat(before, []*Node{look})
		flat.Trail, _ = look.Length()
	}
	keep := slices.IndexFunc(items, func(n *Node) bool { return n.Op == OpKeep })
	if keep >= 0 {
		flat.BeforeKeep = Concat(slices.Clone(items[:keep])...)
		items = slices.Delete(items, keep, keep+1)
	}
	flat.Tree = Concat(items...)
	if !flat.Tree.IsRegular() || flat.Tree.HasEmptyLoop() {
		return nil
	}
	flat.Tree = flat.Tree.WithoutGroups()
	return flat
}

func (n *Node) isFixedLook(behind bool) bool {
	return n.isLook(behind) && Alternate(n.Sub...).hasFixedLength()
}

// cutLookAhead splits a tree that ends in a look-ahead, and perhaps some assertions. look is nil for any other tree.
func (n *Node) cutLookAhead() (before []*Node, look *Node) {
	items := n.Items()
	last := len(items) - 1
	for last >= 0 && items[last].Op == OpAssert {
		last--
	}
	if last < 0 || items[last].Op != OpLook || items[last].Behind {
		return items, nil
	}
	look = items[last]
	return slices.Delete(items, last, last+1), look
}

// ReadingLookAhead returns a tree that reads what the final look-ahead of this one looks at, whatever its length.
// The two match at the same places, unless the look-ahead meets the end of the text. The result is nil if there is
// no such look-ahead, or if it is negative and longer than a character.
func (n *Node) ReadingLookAhead() *Node {
	before, look := n.cutLookAhead()
	if look == nil {
		return nil
	}
	seen := Alternate(look.Sub...)
	switch {
	case !look.Negated:
	case seen.Op == OpClass:
		seen = seen.Class.inverse().Node()
	case seen.IsOneCharacter():
		seen = Only(seen.Runes[0], seen.Fold).inverse().Node()
	default:
		return nil
	}
	return Concat(append(before, seen)...)
}

// WithoutFinalTextEnd returns the tree without the \z in a final look-ahead such as (?=\n#|\z). The two trees differ
// only in a match that reads the last character of the text.
func (n *Node) WithoutFinalTextEnd() *Node {
	before, look := n.cutLookAhead()
	shortest, _ := Concat(before...).Length()
	if look == nil || look.Negated || shortest == 0 {
		return n
	}
	others := slices.DeleteFunc(slices.Clone(look.Sub), func(sub *Node) bool { return sub.Op == OpAssert && sub.Assertion == TextEnd })
	if len(others) == 0 || len(others) == len(look.Sub) {
		return n
	}
	return Concat(append(before, &Node{Op: OpLook, Sub: others})...)
}
