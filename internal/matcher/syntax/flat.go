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
	last := len(items) - 1
	for last >= 0 && items[last].Op == OpAssert {
		last--
	}
	if last >= 0 && items[last].isFixedLook(false) {
		look := Alternate(items[last].Sub...)
		items = append(slices.Delete(items, last, last+1), look)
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
