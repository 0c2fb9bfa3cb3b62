package syntax

import (
	"math"
	"slices"
	"unicode/utf8"
)

// ByInitials returns a tree that matches where this one does, as alternatives in which a group that is referred
// to has only a few first characters. (\w+) \1 becomes (a\w*) \1|(b\w*) \1 and so on. The approximation of that
// passes far fewer places. It returns nil if the tree has no such group, or is large.
func (n *Node) ByInitials() *Node {
	const largest = 64
	items := n.Items()
	at := slices.IndexFunc(items, func(group *Node) bool {
		return group.Op == OpCapture && n.Has(func(n *Node) bool { return n.Op == OpBackReference && n.Target == group })
	})
	if at < 0 || n.Size() > largest || n.Has(func(n *Node) bool { return n.Op == OpCall || n.Behind }) {
		return nil
	}
	group := items[at]
	initial, rest := group.Sub[0].splitInitial()
	var branches []*Node
	for _, part := range initial.parts() {
		narrowed := &Node{Op: OpCapture, Group: group.Group, Sub: []*Node{Concat(part.Node(), rest)}}
		branches = append(branches, n.withGroup(group, narrowed))
	}
	if len(branches) < 2 {
		return nil
	}
	return Alternate(branches...)
}

// splitInitial returns the class that a tree starts with, or nil, and what follows one character of it.
func (n *Node) splitInitial() (initial Class, rest *Node) {
	items := n.Items()
	switch {
	case len(items) == 0:
		return nil, nil
	case items[0].Op == OpRepeat && items[0].Min > 0:
		fewer := *items[0]
		fewer.Min, fewer.Max = fewer.Min-1, max(fewer.Max-1, -1)
		return fewer.Sub[0].Class, Concat(append([]*Node{&fewer}, items[1:]...)...)
	}
	return items[0].Class, Concat(items[1:]...)
}

// parts divides a class so that both cases of an ASCII letter stay together. All beyond ASCII is one part.
func (c Class) parts() []Class {
	parts := make([]Class, 32)
	for r := range rune(utf8.RuneSelf) {
		if c.Has(r) {
			parts[r%32] = append(parts[r%32], r, r)
		}
	}
	parts = append(parts, c.intersection(Class{utf8.RuneSelf, math.MaxInt32}))
	return slices.DeleteFunc(parts, func(part Class) bool { return len(part) == 0 })
}

// withGroup returns the tree with one group in place of another, also as the target of references.
func (n *Node) withGroup(old, group *Node) *Node {
	switch {
	case n == old:
		return group
	case n.Target == old:
		reference := *n
		reference.Target = group
		return &reference
	}
	return n.WithSubs(func(sub *Node) *Node { return sub.withGroup(old, group) })
}
